import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm

from paperlib import InputError
from paperlib.actuarial import gini, quantile_error, value_at_risk


def test_gini_is_half_the_relative_mean_difference():
    incomes, weights = np.random.default_rng(1).uniform(0, 9, (2, 30))
    shares = weights / weights.sum()
    mean_gap = shares @ np.abs(incomes[:, None] - incomes) @ shares
    assert gini(incomes, weights) == approx(mean_gap / 2 / (shares @ incomes))
    assert gini([5, 5, 5]) == approx(0)


def test_gini_refuses_negative_incomes():
    with pytest.raises(InputError):
        gini([-1, 2])


def test_value_at_risk_and_its_error_match_the_normal_law():
    samples = np.random.default_rng(2).standard_normal(200_000)
    error = np.sqrt(0.95 * 0.05 / len(samples)) / norm.pdf(norm.ppf(0.95))
    assert value_at_risk(samples, 0.95) == approx(norm.ppf(0.95), abs=3 * error)
    assert quantile_error(samples, 0.95) == approx(error, rel=0.15)
