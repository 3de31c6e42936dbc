"""Populations, benefit formulas, balancing rules, fairness, transfers and retirement ages."""

from paperlib.schemes.benefits import defined_benefit
from paperlib.schemes.careers import CareerFlows, career_flows
from paperlib.schemes.equilibrium import balancing_rate, cohort_central_age, scheme_central_age, survival_adjustment
from paperlib.schemes.formulas import FittedFormula, fit_formula

__all__ = ['CareerFlows', 'FittedFormula', 'balancing_rate', 'career_flows', 'cohort_central_age', 'defined_benefit', 'fit_formula', 'scheme_central_age', 'survival_adjustment']
