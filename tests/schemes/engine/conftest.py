import numpy as np
import pytest

from paperlib.actuarial import death_probability, gompertz_rate, survival
from paperlib.schemes import Economy, Population, stable_population


@pytest.fixture(scope="session")
def world():
    """A random economy from 1900 to 2100: steady, or with waves of births and longer lives."""

    def make(seed, *, steady=False, steps=1, classes=1):
        random = np.random.default_rng(seed)
        ages, years = np.arange(20, 100, 1 / steps), np.arange(200 * steps + 1) / steps
        growth = (1 + random.uniform(-0.01, 0.02)) ** (1 / steps) - 1
        modes = random.uniform(75, 88) + 2 * np.arange(classes)[:, None]
        gain = 0 if steady else random.uniform(0.03, 0.06)
        rates = gompertz_rate(ages, modes + gain * years[:, None, None], 0.09)
        q = death_probability(rates / steps)
        entrants = (1 + growth) ** (years * steps) * (1 + (not steady) * 0.1 * np.sin(years / 7))
        people = entrants[:, None, None] * stable_population(survival(q[0]), growth)
        profile = (1 + np.arange(classes)[:, None]) * np.exp(random.uniform(0, 0.02) * ages)
        return Economy(
            Population(people, q, 1900, 20, steps).closed(1900),
            profile,
            random.uniform(0, 0.03),
            int(random.integers(60, 68)),
        )

    return make
