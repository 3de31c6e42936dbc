"""Life tables, annuities, rates of return, and measures of inequality and risk.

Whatever needs neither a pension scheme nor a fitted model belongs here.
"""

from paperlib.actuarial.annuities import annuity, annuity_by_age, present_value
from paperlib.actuarial.life_tables import (
    LifeTable,
    MortalitySurface,
    death_probability,
    death_rate,
    gompertz_rate,
    life_expectancy,
    survival,
)
from paperlib.actuarial.measures import gini, quantile_error, value_at_risk
from paperlib.actuarial.returns import convert_rate, irr

__all__ = [
    "LifeTable",
    "MortalitySurface",
    "annuity",
    "annuity_by_age",
    "convert_rate",
    "death_probability",
    "death_rate",
    "gini",
    "gompertz_rate",
    "irr",
    "life_expectancy",
    "present_value",
    "quantile_error",
    "survival",
    "value_at_risk",
]
