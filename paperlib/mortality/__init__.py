"""Poisson fits of Lee-Carter and multi-population models, with forecasts and their errors.

Whatever estimates or extends death rates belongs here.
"""

from paperlib.mortality.classes import loaded_rates, rebased_rates, solve_loading
from paperlib.mortality.dynamics import Dynamics, UnstableProcessWarning
from paperlib.mortality.experience import Experience
from paperlib.mortality.models import Factor, Fit, ThinDataWarning, fit
from paperlib.mortality.projection import Projection, backtest, forecast, simulate
from paperlib.mortality.shocks import shock_years
from paperlib.mortality.uncertainty import Bootstrap, bootstrap

__all__ = [
    "Bootstrap",
    "Dynamics",
    "Experience",
    "Factor",
    "Fit",
    "Projection",
    "ThinDataWarning",
    "UnstableProcessWarning",
    "backtest",
    "bootstrap",
    "fit",
    "forecast",
    "loaded_rates",
    "rebased_rates",
    "shock_years",
    "simulate",
    "solve_loading",
]
