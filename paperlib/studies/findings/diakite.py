"""Diakité's conclusions on salary classes, under any mortality and any gap between them."""

import numpy as np
import pandas as pd

from paperlib.actuarial import death_rate
from paperlib.mortality import loaded_rates
from paperlib.studies.diakite import united_states as us
from paperlib.studies.diakite.four_schemes import Case
from paperlib.studies.findings import countries

YEARS = np.arange(2020, 2058)
POOREST, RICHEST = us.CLASSES[0], us.CLASSES[-1]


def measures(case: Case) -> dict[str, float]:
    """In the case's last year."""
    lifetime = case.lifetime("DB").iloc[-1]
    musgrave = case.replacement("DM")[POOREST].iloc[-1]
    progressive = case.replacement("PDM")[POOREST].iloc[-1]
    cut = case.replacement_rate - musgrave
    return {
        "rich-draw-longer": lifetime[RICHEST] / lifetime[POOREST] - 1,
        "poorest-cushioned": (progressive - musgrave) / cut,
        "cut": cut,
    }


def own_case() -> dict[str, float]:
    """In the United States from 1982 to 2019, as in the chapter."""
    national, _ = us.national_rates()
    own_rates = us.class_rates(national, us.printed_corrections(national.index))
    return measures(Case(national, own_rates, us.scheme())) | {"longevity_gap": 1.0}


def elsewhere(country: str, longevity_gap: float = 1.0) -> dict[str, float]:
    """In one country, with ``longevity_gap`` times the US gap in log death rates."""
    mortality = countries.mortality(country, int(us.AGES[0]), int(us.AGES[-1]))
    national = death_rate(mortality.at(us.AGES, YEARS[:, None]))
    loadings = longevity_gap * us.loadings_of_2019()
    own_rates = loaded_rates(national[:, None], loadings, us.gap_shape(us.AGES))
    case = Case(pd.DataFrame(national, YEARS, us.AGES), own_rates, us.scheme())
    return measures(case) | {"longevity_gap": longevity_gap}
