"""Rules that turn a career into a first pension."""

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats


def defined_benefit(reference_wage: ArrayLike, accrual_rate: ArrayLike, years: ArrayLike, max_years: float = np.inf) -> Floats:
    """Yearly pension ``accrual_rate * min(years, max_years) * reference_wage``.

    >>> print(defined_benefit(1000, 0.025, 40, max_years=32))
    800.0
    """
    return floats(floats(accrual_rate) * np.minimum(floats(years), max_years) * floats(reference_wage))[()]
