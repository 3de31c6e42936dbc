from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import poisson

from paperlib import InputError, JobError
from paperlib.mortality import Experience, ThinDataWarning, fit

SIX = ["clc", "cf", "jk", "cae", "acf", "ilc"]


@pytest.mark.parametrize("model", SIX)
def test_the_score_is_zero_at_the_optimum(synthetic, model):
    data = synthetic("ilc")[0]
    result = fit(data, model)
    surplus = data.deaths - data.exposures * result.rates
    last = result.factors[-1]  # the common factor of ACF belongs to the pooled fit
    scores = [
        (result.ax, surplus.sum(1)),
        (last.bx, (surplus * last.kt[:, :, None]).sum(1)),
        (last.kt, (surplus * last.bx[:, None]).sum(2)),
    ]
    assert result.converged
    for parameter, score in scores:
        assert np.abs(score.sum(0) if len(parameter) == 1 else score).max() < 1e-3


def test_the_common_factor_of_acf_is_the_pooled_lee_carter(synthetic):
    data = synthetic("acf")[0]
    assert fit(data, "acf").factors[0].kt == approx(fit(data.pooled()).factors[0].kt)


@pytest.mark.parametrize("truth", ["cf", "ilc", "acf"])
def test_nested_models_order_their_likelihoods(synthetic, truth):
    loglik = {model: fit(synthetic(truth)[0], model).loglik for model in SIX}
    for chain in (["clc", "cf", "jk", "ilc"], ["cf", "cae", "ilc"], ["cf", "acf"]):
        assert np.all(np.diff([loglik[model] for model in chain]) > 0)


@pytest.mark.parametrize("model", SIX)
def test_known_parameters_come_back(synthetic, model):
    data, ax, bx, kt, logs = synthetic(model, exposure=1e9)
    result = fit(data, model)
    assert np.abs(np.log(result.rates) - logs).max() < (0.02 if model == "acf" else 1e-3)
    if model != "acf":  # whose two factors share the truth between them
        assert np.abs(result.ax - ax).max() < 1e-3
        assert np.abs(result.factors[0].bx - bx).max() < 1e-4
        assert np.abs(result.factors[0].kt - kt).max() < 1e-2


@pytest.mark.parametrize("truth", ["cf", "jk", "cae", "ilc"])
def test_bic_finds_the_true_model(synthetic, truth):
    data = synthetic(truth, exposure=1e6)[0]
    assert min(SIX, key=lambda model: fit(data, model).bic) == truth


def test_free_parameters_are_those_left_by_the_constraints(synthetic):
    x, t = 20, 25
    expected = {
        "clc": 2 * x + t - 2,
        "cf": 4 * x + t - 2,
        "jk": 6 * x + t - 2,
        "cae": 4 * x + 3 * t - 4,
        "acf": 7 * x + 4 * t - 8,
        "ilc": 6 * x + 3 * t - 6,
    }
    assert {model: fit(synthetic("cf")[0], model).parameters for model in SIX} == expected


def test_zero_deaths_count_and_empty_cells_do_not(synthetic):
    data = synthetic("cf", exposure=100)[0].pooled()
    deaths, exposures = data.deaths.copy(), data.exposures.copy()
    deaths[0, 3, 4], exposures[0, 5, 6] = np.nan, 0
    result = fit(replace(data, deaths=deaths, exposures=exposures))
    used = result.data.used
    observed, expected = deaths[used], (result.rates * exposures)[used]
    assert (observed == 0).any()
    assert (result.ignored_cells, result.cells) == (2, 498)
    assert np.isnan(result.residuals()).sum() == 2
    assert result.loglik == approx(poisson.logpmf(observed, expected).sum())
    assert result.deviance == approx(2 * (poisson.logpmf(observed, observed).sum() - result.loglik))


def test_failure_to_converge_is_loud(synthetic):
    data = synthetic("ilc")[0]
    with pytest.raises(JobError, match="did not converge"):
        fit(data, "cae", max_iterations=1)
    assert not fit(data, "cae", max_iterations=1, strict=False).converged


def test_an_age_without_deaths_is_flagged(synthetic):
    data = synthetic("cf")[0].pooled()
    with pytest.warns(ThinDataWarning, match="60"):
        fit(replace(data, deaths=data.deaths * (data.ages > 60)))


def test_a_life_table_comes_from_a_fit_in_one_call(synthetic):
    result = fit(synthetic("cf")[0], "cf")
    assert result.life_table(2000).q[:, :-1] == approx(1 - np.exp(-result.rates[:, 10, :-1]))


def test_bad_requests_are_refused(synthetic):
    with pytest.raises(InputError, match="Choose from"):
        fit(synthetic("cf")[0], "cbd")
    with pytest.raises(InputError, match="age 61 in 2000"):
        Experience([[1, -1]], [[9, 9]], [60, 61], [2000])
