"""Flici's conclusions, under any mortality, wage growth and indexation."""

from dataclasses import replace

import numpy as np

from paperlib.schemes import defined_benefit, fit_formula
from paperlib.studies import flici
from paperlib.studies.findings import countries
from paperlib.studies.flici_results import LEAST_PENSION, Case

LONG_CAREER = 25
TODAYS_RATE = 0.1825


def measures(case: Case) -> dict[str, float]:
    """With his formula L3.1 fitted to the case."""
    years = case.careers["years"]
    is_long = years.to_numpy() >= LONG_CAREER
    variables, _ = flici.MODELS["L3.1"]
    formula = fit_formula(case.fair_rates, case.careers[variables])
    reformed = case.flows.returns(np.maximum(formula.fitted, LEAST_PENSION))
    uncapped = case.flows.returns(defined_benefit(1.0, flici.ACCRUAL_RATE, years))
    distance = np.abs(reformed - case.target)
    return {
        "unequal-careers": float(np.ptp(case.legal_returns)),
        "linear-formula": float(reformed.var() / uncapped.var()),
        "nine-in-ten": float(np.mean(distance <= 0.01)),
        "minimum-career": float(distance[is_long].max()),
        "long careers": float(reformed[is_long].var() / uncapped[is_long].var()),
        "against the law": float(reformed.var() / case.legal_returns.var()),
        "floored": float(np.sum(formula.fitted < LEAST_PENSION)),
        "wage_growth": case.wage_growth,
        "life expectancy": float(case.setting.mortality.period(2020).expectancy(60)),
    }


def own_case() -> dict[str, float]:
    """In Algeria, on the chapter's stand-ins."""
    setting, _, _ = flici.setting()
    return measures(Case(setting))


def elsewhere(
    country: str,
    wage_growth: float = flici.WAGE_GROWTH,
    indexation_share: float = flici.INDEXATION / flici.WAGE_GROWTH,
    flat_contribution: bool = False,
) -> dict[str, float]:
    """On one country's mortality. Pensions rise at ``indexation_share`` of the growth of wages."""
    algeria, _, _ = flici.setting()
    mortality = countries.mortality(country, int(flici.AGES[0]), int(flici.AGES[-1]))
    setting = replace(algeria, mortality=replace(mortality, hold_edges=True))
    if flat_contribution:
        setting = replace(setting, steps=((0, TODAYS_RATE),))
    return measures(Case(setting, wage_growth, indexation_share * wage_growth))
