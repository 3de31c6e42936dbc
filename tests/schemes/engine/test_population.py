import numpy as np
import pandas as pd
import pytest
from pytest import approx

from paperlib.actuarial import LifeTable, death_probability, gompertz_rate
from paperlib.schemes import linked_retirement_age, population_from_groups
from paperlib.studies.demography import un_population


@pytest.mark.parametrize("steps", [1, 4])
def test_a_known_stable_population_comes_back_from_its_groups(steps):
    def density(age, date):
        lived = (gompertz_rate(age, 82, 0.1) - gompertz_rate(0, 82, 0.1)) / 0.1
        return np.exp(0.01 * (date - 2000 - age) - lived)

    starts, years = np.arange(0, 105, 5), np.arange(1950, 2051, 10)
    fine = starts[:, None] + np.arange(0.05, 5, 0.1)
    people = pd.DataFrame([0.1 * density(fine, y + 0.5).sum(1) for y in years], years, starts)
    rates = pd.DataFrame([gompertz_rate(starts + 2.5, 82, 0.1)] * len(years), years, starts)
    found = population_from_groups(people, rates, 1960, 2040, steps_per_year=steps)
    ages, dense = found.ages + 0.5 / steps, found.ages < 75
    expected = density(ages, found.dates[:, None] + 0.5 * (steps == 1)) / steps
    np.testing.assert_allclose(found.people[:, 0, dense], expected[:, dense], rtol=0.03)
    retired = found.ages >= 65
    assert found.people[:, 0] @ retired == approx(expected @ retired, rel=0.01)
    assert found.rates[0, 0] == approx(gompertz_rate(ages, 82, 0.1))


@pytest.mark.parametrize("country", ["BEL", "QAT", "NGA"])
def test_after_closing_people_only_enter_and_die(country):
    open_ = un_population(country, 1980, 2060, 4)
    closed, step = open_.closed(2016), open_.step_of(2016)
    people, totals = closed.people, closed.people.sum(axis=(1, 2))
    deaths = np.sum((people * closed.q)[..., :-1], axis=(1, 2)) + people[:, 0, -1]
    unexplained = np.diff(totals) - people[1:, 0, 0] + deaths[:-1]
    assert np.abs(unexplained[step:]).max() < 1e-12 * totals.max()
    assert unexplained[:step] == approx(open_.migration()[:step].sum(axis=(1, 2)), abs=1e-6)
    assert np.abs(unexplained[:step]).max() > 1e-5 * totals[0]


def test_classes_share_out_the_people_and_the_frail_thin_out(world):
    whole = world(0).population
    split = whole.in_classes([0.3, 0.7], [[1.5], [1.0]])
    np.testing.assert_allclose(split.people.sum(1), whole.people[:, 0])
    np.testing.assert_allclose(split.q[:, 0], 1.5 * split.q[:, 1])
    np.testing.assert_allclose(split.people[:, 0, 0], 0.3 * whole.people[:, 0, 0])
    assert np.abs(split.migration()).max() < 1e-12


def test_the_linked_age_trails_life_expectancy_by_less_than_a_step(world):
    people = world(1, steps=4).population
    gain = people.period_expectancy(65) - people.period_expectancy(65)[people.step_of(2000)]
    lag = np.maximum(gain, 0) - (linked_retirement_age(people, 65, 2000)[:, 0] - 65)
    assert gain[-1] > 1
    assert np.all((lag > -1e-9) & (lag < 0.25))


@pytest.mark.parametrize("year", [1960, 1975, 1990, 2005, 2016])
def test_belgian_life_expectancy_at_65_matches_the_hmd(originals, year):
    hmd = pd.read_csv(originals / "belgium-demography/hmd_total_1935_2022.csv")
    rates = hmd.query("year == @year and 65 <= age <= 102")["mx"]
    people = un_population("BEL", 1950, 2020, 4)
    expected = LifeTable.closed(death_probability(rates), 65).expectancy(65)
    assert people.period_expectancy(65)[people.step_of(year + 0.5)] == approx(expected, abs=0.5)
