"""The errors that a user is meant to see, and checks that raise them."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """A mistake that the user can mend. The message is one line: the cause, then the cure."""

    names_file = False  # whether the message already says which file it is about


class JobError(RuntimeError):
    """Work that failed on acceptable input: a cell, a page, a fit. The message says where."""


def require_between(name: str, value: float, low: float, high: float, hint: str = "") -> None:
    """Refuse a number outside ``[low, high]``, naming it."""
    if not low <= value <= high:
        raise InputError(
            f"{name} must be between {low:g} and {high:g}, not {value:g}. {hint}".strip()
        )


def require_rate(name: str, value: float, low: float, high: float) -> None:
    """Refuse a rate outside ``[low, high]``, recalling that rates are fractions."""
    require_between(name, value, low, high, "Rates are fractions: write 0.05 for 5%.")


def require_choice(name: str, value: object, choices: Iterable[object]) -> None:
    """Refuse a value that is not among ``choices``, listing them."""
    valid = list(choices)
    if value not in valid:
        names = [str(choice) for choice in valid]
        near = difflib.get_close_matches(str(value), names, n=1)
        guess = f" Did you mean {near[0]}?" if near else ""
        raise InputError(f"Unknown {name} {value!r}.{guess} Choose from: {', '.join(names)}.")
