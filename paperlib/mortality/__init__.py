"""Poisson fits of Lee-Carter and multi-population models, with forecasts and simulation."""

from paperlib.mortality.classes import loaded_rates, rebased_rates, solve_loading
from paperlib.mortality.experience import Experience
from paperlib.mortality.models import Factor, Fit, ThinDataWarning, fit
from paperlib.mortality.projection import Dynamics, Projection, backtest, forecast, simulate

__all__ = [
    "Dynamics",
    "Experience",
    "Factor",
    "Fit",
    "Projection",
    "ThinDataWarning",
    "backtest",
    "fit",
    "forecast",
    "loaded_rates",
    "rebased_rates",
    "simulate",
    "solve_loading",
]
