"""Populations, benefit formulas, balancing rules, fairness, transfers and retirement ages."""

from paperlib.schemes.balancing import musgrave_contribution, reserve_path, share_imbalance
from paperlib.schemes.benefits import accumulated, defined_benefit, points_pension
from paperlib.schemes.careers import CareerFlows, career_flows
from paperlib.schemes.conversion import Family, conversion_rate
from paperlib.schemes.demography import Population, population_from_groups
from paperlib.schemes.designs import (
    Balancing,
    BenefitRule,
    DefinedBenefit,
    Design,
    Musgrave,
    NotionalAccounts,
    Points,
    RiskSharing,
)
from paperlib.schemes.economy import Economy, linked_retirement_age
from paperlib.schemes.equilibrium import (
    balancing_rate,
    cohort_central_age,
    scheme_central_age,
    survival_adjustment,
)
from paperlib.schemes.formulas import FittedFormula, fit_formula
from paperlib.schemes.generations import balanced_rate, simulate
from paperlib.schemes.lifetimes import (
    earned_before,
    equivalent_interest,
    fair_pension,
    interest_for_pension,
    pension_price,
    survival_discount,
)
from paperlib.schemes.outcomes import Outcome
from paperlib.schemes.populations import dependency_ratio, stable_population
from paperlib.schemes.progressive import banded_salary, fair_corrections, progressive_factors
from paperlib.schemes.reforms import (
    fair_replacement_rates,
    fitted_replacement_rates,
    longevity_corrections,
    two_account_ages,
)
from paperlib.schemes.retirement_ages import account_gaps, best_age, consumption_utility
from paperlib.schemes.stationary import ClassScheme
from paperlib.schemes.transfers import longevity_provision, pot_costs, pot_transfers

__all__ = [
    "Balancing",
    "BenefitRule",
    "CareerFlows",
    "ClassScheme",
    "DefinedBenefit",
    "Design",
    "Economy",
    "Family",
    "FittedFormula",
    "Musgrave",
    "NotionalAccounts",
    "Outcome",
    "Points",
    "Population",
    "RiskSharing",
    "account_gaps",
    "accumulated",
    "balanced_rate",
    "balancing_rate",
    "banded_salary",
    "best_age",
    "career_flows",
    "cohort_central_age",
    "consumption_utility",
    "conversion_rate",
    "defined_benefit",
    "dependency_ratio",
    "earned_before",
    "equivalent_interest",
    "fair_corrections",
    "fair_pension",
    "fair_replacement_rates",
    "fit_formula",
    "fitted_replacement_rates",
    "interest_for_pension",
    "linked_retirement_age",
    "longevity_corrections",
    "longevity_provision",
    "musgrave_contribution",
    "pension_price",
    "points_pension",
    "population_from_groups",
    "pot_costs",
    "pot_transfers",
    "progressive_factors",
    "reserve_path",
    "scheme_central_age",
    "share_imbalance",
    "simulate",
    "stable_population",
    "survival_adjustment",
    "survival_discount",
    "two_account_ages",
]
