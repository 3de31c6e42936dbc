"""Array types and conversions used throughout the package."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from paperlib.errors import InputError

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.integer[Any]]
Flags: TypeAlias = NDArray[np.bool_]


def floats(values: ArrayLike) -> Floats:
    """View ``values`` as an array of floats."""
    return np.asarray(values, dtype=np.float64)


def probabilities(values: ArrayLike, name: str) -> Floats:
    """View ``values`` as floats, refusing anything outside [0, 1] or missing."""
    array = floats(values)
    if not (array.min(initial=0) >= 0 and array.max(initial=0) <= 1):  # NaN fails both
        wrong = ~((array >= 0) & (array <= 1))
        raise InputError(f"{name} must lie between 0 and 1, but one is {array[wrong][0]:g}.")
    return array


def growth_factor(rate: ArrayLike, name: str) -> Floats:
    """Return ``1 + rate``, refusing a rate that is missing or not above -100%."""
    factor = 1 + floats(rate)
    if not np.all(np.isfinite(factor) & (factor > 0)):
        raise InputError(f"{name} must be a finite fraction above -1.")
    return factor


def tail_sums(values: ArrayLike) -> Floats:
    """Sum each element with all those after it, along the last axis."""
    return np.cumsum(floats(values)[..., ::-1], axis=-1)[..., ::-1]
