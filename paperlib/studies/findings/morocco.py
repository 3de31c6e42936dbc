"""Diakité's conclusion on the reserve, for any head counts."""

from functools import cache

import pandas as pd

from paperlib import schemes
from paperlib.arrays import floats
from paperlib.studies.diakite import morocco
from paperlib.studies.findings import countries

FULL_PENSION = morocco.FULL_CAREER * morocco.ACCRUAL_RATE
_illustrative_fund = cache(morocco.fund_figures)


def measures(figures: pd.DataFrame, contribution_rate: float) -> dict[str, float]:
    """Under the Musgrave rule, from a first year's ``contribution_rate``."""
    dependency = floats(figures["pensioners"] / figures["contributors"])
    start = dependency[0]
    contribution = schemes.musgrave_contribution(dependency, start, contribution_rate)
    replacement = (
        schemes.musgrave_contribution(dependency, start, FULL_PENSION * start) / dependency
    )
    income = floats(contribution * figures["contributors"] * figures["average_wage"])
    surplus = income - morocco.pension_bill(figures, replacement)
    opening = morocco.OPENING_RESERVE * income[0]
    reserve = schemes.reserve_path(opening, surplus, morocco.FUND_RETURN)
    return {
        "reserve-restored": reserve[-1] / income[-1],
        "ageing": dependency[-1] / start,
        "opening liquidity": contribution_rate / (FULL_PENSION * start),
    }


def own_case() -> dict[str, float]:
    """In the chapter's illustrative fund, which is not Morocco's."""
    return measures(_illustrative_fund(), morocco.CONTRIBUTION_RATE)


def elsewhere(country: str) -> dict[str, float]:
    """In a fund that covers a whole country, and starts in balance."""
    figures = _illustrative_fund()
    people = countries.population(country).between(figures.index[0], figures.index[-1])
    retired = people.ages >= morocco.RETIREMENT_AGE
    contributors = people.people[:, 0, ~retired].sum(axis=1)
    pensioners = people.people[:, 0, retired].sum(axis=1)
    figures = figures.assign(contributors=contributors, pensioners=pensioners)
    return measures(figures, FULL_PENSION * pensioners[0] / contributors[0])
