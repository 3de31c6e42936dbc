import numpy as np
import pytest
from pytest import approx

from paperlib.mortality import Dynamics, Experience, backtest, fit, forecast, simulate


def test_a_random_walk_continues_the_line_through_the_end_points(synthetic):
    result = fit(synthetic("cae")[0], "cae")
    logs = np.log(result.rates)
    expected = logs[:, -1] + 10 * (logs[:, -1] - logs[:, 0]) / 24
    assert np.log(forecast(result, 10).rates(2024)[0]) == approx(expected)


def test_simulated_walks_have_the_covariance_of_the_past_steps(synthetic):
    result = fit(synthetic("cae", exposure=2e3)[0], "cae")
    final = simulate(result, 9, 40_000, seed=3).kt[:, -1]
    assert np.cov(final.T) == approx(9 * np.cov(np.diff(result.factors[0].kt)), abs=0.25)
    assert final.mean(0) == approx(forecast(result, 9).kt[0, -1], abs=0.05)


@pytest.mark.parametrize(("process", "lags"), [("ar1", [0.6, 0]), ("arima110", [1.6, -0.6])])
def test_autoregressions_recover_their_coefficients(process, lags):
    series = np.random.default_rng(4).normal(0.2, 1, 20_000)
    for year in range(1, len(series)):
        series[year] += 0.6 * series[year - 1]
    index = series if process == "ar1" else series.cumsum()
    found = Dynamics.estimate(index[None], [process])
    assert found.lags[:, 0] == approx(lags, abs=0.02)
    assert (found.constant[0], found.covariance[0, 0]) == approx((0.2, 1), abs=0.03)


def test_an_ar1_forecast_reverts_to_its_mean():
    dynamics = Dynamics(np.array([1.0]), np.array([[0.5], [0.0]]), np.eye(1))
    path = dynamics.paths(np.array([[0.0, 10.0]]), np.zeros((1, 3, 1)))
    assert path.ravel() == approx([6, 4, 3])


@pytest.mark.parametrize("model", ["clc", "cf", "jk", "cae", "acf", "ilc"])
def test_every_model_simulates_repeatably_and_gives_life_tables(synthetic, model):
    result = fit(synthetic("acf")[0], model)
    futures = simulate(result, 25, 4, "arima110", seed=1)
    assert np.array_equal(futures.kt, simulate(result, 25, 4, "arima110", seed=1).kt)
    assert not np.array_equal(futures.kt, simulate(result, 25, 4, "arima110", seed=2).kt)
    q = 1 - np.exp(-futures.rates()[2])
    assert futures.life_table(2020, path=2).q[:, :-1] == approx(q[:, 5, :-1])
    assert futures.surface(2).cohort(1955).q[:, 3] == approx(q[:, 3, 3])


def test_a_backtest_measures_a_break_in_the_trend():
    years = np.arange(2000, 2015)
    rates = np.exp([-4, -3] - np.outer(years - 2000, [0.02, 0.01]))
    rates[years > 2009] *= 1.25
    scores = backtest(Experience(1e6 * rates, 1e6 + 0 * rates, [60, 61], years), "lc", 2009)
    errors = 0.2 * rates[years > 2009]
    assert scores == approx(
        {"ME": errors.mean(), "MSE": np.mean(errors**2), "MPE": 0.2, "MAPE": 0.2}, rel=1e-5
    )
