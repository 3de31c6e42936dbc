"""Populations in which the same life table has always applied."""

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats, growth_factor


def stable_population(alive: ArrayLike, growth: float = 0.0) -> Floats:
    """People at each age per entrant of today, if entrants have always grown by ``growth``.

    It is ``alive[k] / (1 + growth)**k``. With no growth the population is stationary.

    >>> stable_population([1.0, 0.9], 0.5)
    array([1. , 0.6])
    """
    curve = floats(alive)
    return floats(curve / growth_factor(growth, "Population growth") ** np.arange(curve.shape[-1]))


def dependency_ratio(people: ArrayLike, retired: ArrayLike) -> Floats:
    """Retirees per worker. The last axis is age, and ``retired`` flags the ages in retirement.

    >>> print(dependency_ratio([3, 3, 2], [False, False, True]).round(3))
    0.333
    """
    heads, flags = floats(people), np.asarray(retired, dtype=bool)
    return floats(np.sum(heads * flags, axis=-1) / np.sum(heads * ~flags, axis=-1))[()]
