"""The three US income classes of chapters 4 and 5.

The thesis's death rates by class are not to be had. We derive them from national rates and from
Table 4.3, and infer several conventions from Tables 4.1, 4.4, 4.6, 4.10, 4.13 and 4.17.
"""

from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from paperlib.actuarial import annuity, death_probability, survival
from paperlib.arrays import Floats, Integers, floats
from paperlib.errors import require_between, require_choice, require_rate
from paperlib.ledger.printed import printed_table
from paperlib.mortality import loaded_rates, rebased_rates, solve_loading
from paperlib.readers import Options, read_life_table, us_death_rates
from paperlib.schemes import ClassScheme, banded_salary

BASELINE = {
    "replacement_rate": 0.6,
    "alpha": 0.0,
    "longevity_gap": 1.0,
    "salary_base": "final",
    "life_table": "",
}
CLASSES = ["Class 1", "Class 2", "Class 3"]
ENTRY_AGE, RETIREMENT_AGE = 25, 65
AGES = np.arange(ENTRY_AGE, 111)
SHARES = np.array([0.2, 0.6, 0.2])
STARTING_SALARIES = np.array([4790.0, 20675.0, 54720.0])
CAREER_GROWTH = np.array([0.001, 0.015, 0.02])  # the last two are printed ten times too small
INDEXATION = 0.025
DISCOUNT_RATE = 0.02  # not printed; inferred from Table 4.10
# The thesis states 2.5%. Table 4.4 implies 1.2%, the mean of the three career growth rates.
SALARY_DRIFT = float(CAREER_GROWTH.mean())


def check(replacement_rate: float, alpha: float, longevity_gap: float, salary_base: str) -> None:
    """Refuse settings that the model cannot take."""
    require_rate("replacement_rate", replacement_rate, 0.05, 1.2)
    require_between("alpha", alpha, 0, 1)
    require_between("longevity_gap", longevity_gap, 0, 4, "It is a multiple of the thesis's gap.")
    require_choice("salary_base", salary_base, ["final", "average"])


def wages(growth: ArrayLike = CAREER_GROWTH) -> Floats:
    """Wages by class and working age within one year."""
    return floats(
        STARTING_SALARIES[:, None]
        * (1 + floats(growth)[:, None]) ** np.arange(RETIREMENT_AGE - ENTRY_AGE)
    )


def scheme(
    salary_base: str = "final", ages: Integers = AGES, drift: float = SALARY_DRIFT
) -> ClassScheme:
    """The classes' salaries. A pension refers to the final or to the average salary.

    Within a year, that salary is higher by ``drift`` for each year in retirement.
    """
    working = wages()
    base = working[:, -1] if salary_base == "final" else working.mean(axis=1)
    notional = base[:, None] * (1 + drift) ** np.arange(ages[-1] - RETIREMENT_AGE + 1)
    return ClassScheme(SHARES, np.hstack([working, notional]), ages >= RETIREMENT_AGE)


def pension_value(death_rates: ArrayLike) -> Floats:
    """The thesis's annuity at 65, from death rates that start at 25.

    Its tables fit a first payment at 66, undiscounted, and not the annuity-due that it prints.
    """
    alive = survival(death_probability(floats(death_rates)[..., RETIREMENT_AGE - ENTRY_AGE :]))
    return floats(
        annuity(alive, DISCOUNT_RATE, indexation=INDEXATION, timing="immediate")
        * (1 + DISCOUNT_RATE)
    )


def national_rates(life_table: str = "", options: str = "") -> tuple[pd.DataFrame, tuple[str, ...]]:
    """Death rates of US men by year and age, and notes on any file read.

    A user's table takes the place of 2019, and earlier years keep the US trend.
    """
    rates = us_death_rates("male")[AGES]
    if not life_table:
        return rates, ()
    reading = read_life_table(life_table, Options.parse(options))
    own = rebased_rates(rates, AGES, rates.iloc[-1], reading.table)
    return pd.DataFrame(own, rates.index, AGES), (
        *reading.notes,
        "the table stands for 2019; earlier years follow the US trend",
    )


def printed_corrections(years: ArrayLike) -> Floats:
    """Each class's correction by year: Table 4.3's factors, joined by straight lines."""
    factors = printed_table("diakite", "table-4-3")
    final = wages()[:, -1]
    corrections = banded_salary(final, final, floats(factors)[:, None, :]) / final
    return np.column_stack(
        [np.interp(floats(years), factors.index.astype(int), column) for column in corrections.T]
    )


def gap_shape(ages: ArrayLike) -> Floats:
    """Our assumption on the class gap in log death rates: 1 at age 65, fading to 0 at 110."""
    return (110 - floats(ages)) / 45


def class_loadings(national: ArrayLike, corrections: ArrayLike) -> Floats:
    """Loadings ``[..., class]`` at which national over class annuities equal ``corrections``."""
    rates = floats(national)[..., None, :]
    shape = gap_shape(AGES[: rates.shape[-1]])
    return solve_loading(rates, shape, pension_value, pension_value(rates) / floats(corrections))


@cache
def loadings_of_2019(longevity_gap: float = 1.0) -> Floats:
    """The loadings of US men in 2019, if their corrections had the power ``longevity_gap``."""
    national, _ = national_rates()
    return class_loadings(national.loc[2019], printed_corrections([2019])[0] ** longevity_gap)


def class_rates(national: ArrayLike, corrections: ArrayLike) -> Floats:
    """Death rates ``[year, class, age]`` that give those corrections."""
    rates = floats(national)
    return loaded_rates(
        rates[..., None, :], class_loadings(rates, corrections), gap_shape(AGES[: rates.shape[-1]])
    )
