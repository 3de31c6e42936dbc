import numpy as np
import pytest

from paperlib.mortality import Experience


@pytest.fixture(scope="session")
def synthetic():
    """Synthetic Poisson deaths of three populations under a model, and the true parameters."""

    def make(model, exposure=2e4, seed=0):
        random, ages, years = np.random.default_rng(seed), np.arange(60, 80), np.arange(1990, 2015)
        own = np.array([[-1.0], [0.0], [1.0]])
        ax = -4.5 + 0.09 * (ages - 60) + 0.2 * own * (model != "clc")
        bx = (1 + (0.4 + 0.3 * own * (model in ("jk", "ilc"))) * np.linspace(1, -1, 20)) / 20
        own_steps = random.normal(0, 0.3, (3, 25)) * (model in ("cae", "ilc"))
        kt = np.cumsum(random.normal(-0.5, 0.5, 25) + own_steps, axis=1)
        kt -= kt.mean(axis=1, keepdims=True)
        logs = ax[:, None] + kt[:, :, None] * bx[:, None]
        if model == "acf":
            logs += 0.08 * own[:, :, None] * np.sin(years / 2)[:, None] * np.linspace(0.5, 1, 20)
        exposures = np.full(logs.shape, exposure)
        deaths = random.poisson(exposures * np.exp(logs))
        return Experience(deaths, exposures, ages, years, ("a", "b", "c")), ax, bx, kt, logs

    return make
