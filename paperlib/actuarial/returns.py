"""Internal rates of return, many at once."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats, growth_factor
from paperlib.errors import InputError, require_choice

_CHUNK = 16_384  # rows solved together; bounds the memory


def convert_rate(rate: ArrayLike, periods: float) -> Floats:
    """Compound a rate over ``periods`` of its own period: ``(1 + rate)**periods - 1``.

    >>> print(convert_rate(0.21, 1 / 2).round(6))
    0.1
    """
    return floats(growth_factor(rate, "The rate") ** periods - 1)[()]


def irr(flows: ArrayLike, *, on_failure: Literal["raise", "nan"] = "raise") -> Floats:
    """The rate per period at which flows are worth nothing: ``sum(flows[k] / (1 + i)**k) = 0``.

    Time is the last axis, and zeros may pad either end. A row has exactly one rate if its flows
    change sign once. Any other row (no change, several, a missing value) is never given a number:
    it raises :class:`~paperlib.InputError` or, with ``on_failure="nan"``, yields NaN.

    >>> irr([[-100, 110, 0], [-100, 0, 144]]).round(6)
    array([0.1, 0.2])
    """
    require_choice("on_failure", on_failure, ["raise", "nan"])
    amounts = floats(flows)
    if amounts.ndim == 0 or amounts.shape[-1] < 2:
        raise InputError("A rate of return needs cash flows at two dates or more.")
    rows = amounts.reshape(-1, amounts.shape[-1])
    rates = np.empty(len(rows))
    for start in range(0, len(rows), _CHUNK):
        rates[start : start + _CHUNK] = _solve(rows[start : start + _CHUNK])
    failed = np.flatnonzero(np.isnan(rates))
    if failed.size and on_failure == "raise":
        raise InputError(
            f"{failed.size} of {len(rows)} rows of cash flows have no single rate of return: row "
            f"{failed[0]} {_defect(rows[failed[0]])}. Pass on_failure='nan' to mark such rows."
        )
    return rates.reshape(amounts.shape[:-1])[()]


def _defect(row: Floats) -> str:
    if not np.isfinite(row).all():
        return "holds a missing or infinite value"
    changes = np.count_nonzero(np.diff(np.sign(row[row != 0])))
    return f"changes sign {changes} times" if changes else "never changes sign"


def _solve(rows: Floats) -> Floats:
    """Newton's method on log(value of inflows / value of outflows), which is nearly linear."""
    gains, losses = rows > 0, rows < 0
    last = rows.shape[1] - 1
    # argmax is 0 on a row without the sign, so such a row fails both comparisons.
    single = (last - losses[:, ::-1].argmax(1) < gains.argmax(1)) | (
        last - gains[:, ::-1].argmax(1) < losses.argmax(1)
    )
    single &= np.isfinite(rows).all(axis=1)
    valid = rows if single.all() else rows[single]
    by_date = np.ascontiguousarray(valid.T)
    inflows, outflows = np.maximum(by_date, 0), np.maximum(-by_date, 0)
    force = np.zeros(len(valid))
    with np.errstate(all="ignore"):  # an overflowing row goes to the bracketing solver below
        for _ in range(12):
            discount = np.exp(-force)
            (received, late), (paid, early) = _value(inflows, discount), _value(outflows, discount)
            step = np.log(received / paid) / (late - early)
            force += step
            if not np.any(np.abs(step) > 1e-9):
                break
        stuck = ~(np.abs(step) <= 1e-9) | (np.minimum(received, paid) < 1e-280)
    if stuck.any():
        force[stuck] = _bisect(valid[stuck])
    rates = np.full(len(rows), np.nan)
    rates[single] = np.expm1(force)
    return rates


def _value(by_date: Floats, discount: Floats) -> tuple[Floats, Floats]:
    """Present value and value-weighted mean date, by Horner's rule."""
    value, slope = np.zeros_like(discount), np.zeros_like(discount)
    for amount in by_date[::-1]:
        slope *= discount
        slope += value
        value *= discount
        value += amount
    return value, discount * slope / value


def _bisect(rows: Floats) -> Floats:
    """Force of interest by bisection in logarithms: slow, but it cannot overflow or cycle."""
    with np.errstate(divide="ignore"):
        inflows, outflows = np.log(np.maximum(rows, 0)), np.log(np.maximum(-rows, 0))

    def log_ratio(force: Floats) -> Floats:
        decay = force[:, None] * np.arange(rows.shape[1])
        return floats(
            np.logaddexp.reduce(inflows - decay, 1) - np.logaddexp.reduce(outflows - decay, 1)
        )

    # The log ratio has a slope of at least 1 in size, which bounds the root.
    high = np.abs(log_ratio(np.zeros(len(rows)))) + 1
    low = -high
    sign_low = np.sign(log_ratio(low))
    for _ in range(64):
        middle = (low + high) / 2
        below = np.sign(log_ratio(middle)) == sign_low
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return floats((low + high) / 2)
