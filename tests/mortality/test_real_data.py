"""Against the R package StMoMo, and on real data with empty cells."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from paperlib.mortality import Experience, fit, forecast
from paperlib.readers import read_counts


@pytest.fixture(scope="module")
def folder(originals):
    return originals / "england-wales"


@pytest.fixture(scope="module")
def england(folder):
    return Experience.from_tables(*read_counts(folder / "deaths.csv", folder / "exposures.csv"))


def test_the_command_agrees_with_stmomo(folder, paperlib):
    def theirs(name):
        return pd.read_csv(folder / f"stmomo-lc-55-89-{name}.csv")

    files = folder / "deaths.csv", folder / "exposures.csv"
    ours = json.loads(paperlib("fit", *files, "--ages", "55-89", "--json").stdout)
    summary = theirs("summary").iloc[0]
    for name in ("loglik", "deviance", "aic", "bic"):
        assert ours[name] == approx(summary[name], abs=1e-4)
    assert (ours["parameters"], ours["converged"]) == (summary["npar"], True)
    for name, file in [("ax", "ax-bx"), ("bx", "ax-bx"), ("kt", "kt")]:
        assert ours[name] == approx(theirs(file)[name].tolist(), abs=1e-6)


def test_rates_and_drift_agree_with_stmomo(england, folder):
    result = fit(england.window(ages=(55, 89)))
    rates = pd.read_csv(folder / "stmomo-lc-55-89-fitted-rates.csv", index_col=0)
    drift = pd.read_csv(folder / "stmomo-lc-55-89-summary.csv")["drift"][0]
    assert approx(rates.to_numpy(), rel=1e-6) == result.rates[0].T
    assert np.diff(forecast(result, 2).kt.ravel()) == approx(drift, abs=1e-6)


def one_parameter_at_a_time(deaths, exposures):
    """The slow, classical fit, as an independent implementation."""
    ax = np.log(deaths.sum(0) / exposures.sum(0))
    bx, kt = np.ones(len(ax)), np.zeros(len(deaths))

    def expected():
        return exposures * np.exp(ax + np.outer(kt, bx))

    for _ in range(1500):
        kt += (deaths - expected()) @ bx / (expected() @ bx**2)
        bx += kt @ (deaths - expected()) / (kt**2 @ expected())
        ax += np.log(deaths.sum(0) / expected().sum(0))
    return expected() / exposures, (kt - kt.mean()) * bx.sum()


@pytest.mark.parametrize(
    ("ages", "years"),
    [((0, 100), (1961, 2011)), ((20, 40), (1961, 1985)), ((85, 100), (1995, 2011))],
)
def test_other_windows_agree_with_the_classical_algorithm(england, ages, years):
    window = england.window(ages, years)
    rates, kt = one_parameter_at_a_time(window.deaths[0], window.exposures[0])
    result = fit(window)
    assert result.rates[0] == approx(rates, rel=1e-6)
    assert result.factors[0].kt[0] == approx(kt, abs=1e-6)


@pytest.mark.filterwarnings("ignore::paperlib.mortality.ThinDataWarning")
def test_hungarian_men_and_women_fit_despite_empty_cells(originals):
    files = (originals / f"user-files/hmd-hungary-{n}_1x1.txt" for n in ("Deaths", "Exposures"))
    data = Experience.from_tables(*read_counts(*files))
    fits = {model: fit(data, model) for model in ("clc", "cf", "jk", "cae", "acf", "ilc")}
    assert set(data.populations) == {"male", "female"}
    assert (data.deaths[data.used] == 0).any()
    assert fits["cf"].ignored_cells == np.sum(data.exposures == 0) > 0
    for smaller, larger in [("clc", "cf"), ("cf", "jk"), ("cf", "cae"), ("cae", "ilc")]:
        assert fits[smaller].loglik < fits[larger].loglik
    assert fits["cf"].loglik < fits["acf"].loglik
