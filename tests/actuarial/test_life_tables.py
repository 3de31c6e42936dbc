import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from paperlib import InputError
from paperlib.actuarial import (
    LifeTable,
    MortalitySurface,
    death_probability,
    death_rate,
    gompertz_rate,
    life_expectancy,
    survival,
)

tables = st.lists(st.floats(0, 0.99), min_size=2, max_size=60).map(LifeTable.closed)


def test_de_moivre_survival_is_linear_and_expectancy_is_half_the_span():
    table = LifeTable(1 / np.arange(100, 0, -1))
    assert table.survival() == approx(1 - np.arange(100) / 100)
    assert table.expectancy(40) == approx(30)
    assert table.expectancy(40, "curtate") == approx(29.5)


@given(tables)
def test_everybody_dies_exactly_once(table):
    assert np.sum(table.survival() * table.q) == approx(1)


@given(tables)
def test_expectancy_obeys_its_recursion(table):
    later = table.expectancy(1, "curtate")
    assert table.expectancy(0, "curtate") == approx((1 - table.q[0]) * (1 + later))


def test_the_last_age_is_reached_and_not_outlived():
    table = LifeTable.closed([0.5, 0.5, 0.5], first_age=108)
    assert table.last_age == 110
    assert table.survival()[-1] == 0.25
    assert table.expectancy(110) == 0.5
    with pytest.raises(InputError, match="between 108 and 110"):
        table.survival(111)


def test_closing_continues_a_gompertz_table_exactly():
    q = death_probability(gompertz_rate(np.arange(60, 111), 85, 0.1))
    assert LifeTable.closed(q[:25], 60, 110).q[:-1] == approx(q[:-1])
    assert LifeTable.closed(q, 60, 62).q == approx([q[0], q[1], 1])


def test_closing_leaves_the_callers_array_alone():
    q = np.array([0.1, 0.2])
    LifeTable.closed(q)
    assert q[-1] == 0.2


@given(st.floats(0, 10))
def test_rates_and_probabilities_are_inverse(rate):
    assert death_rate(death_probability(rate)) == approx(rate)


def test_leading_axes_broadcast():
    assert life_expectancy(survival([[0.5, 1], [0.0, 1]]), "curtate") == approx([0.5, 1])


@pytest.mark.parametrize("q", [[0.1, 0.5], [1.2, 1], [-0.1, 1], [np.nan, 1], []])
def test_an_open_or_impossible_table_is_refused(q):
    with pytest.raises(InputError):
        LifeTable(q)


def test_a_cohort_is_a_diagonal_and_never_runs_off_the_surface_unasked():
    surface = MortalitySurface(np.arange(12).reshape(4, 3) / 100, 60, 2000)
    assert surface.period(2001).q == approx([0.03, 0.04, 1])
    assert surface.cohort(1941).q == approx([0.03, 0.07, 1])
    with pytest.raises(InputError, match="2000 to 2003"):
        surface.cohort(1943)


@pytest.mark.parametrize("odd_age", [-1, -5, -10])
@pytest.mark.parametrize("factor", [0, 0.5, 3])
def test_one_odd_age_does_not_move_the_closure(odd_age, factor):
    q = death_probability(gompertz_rate(np.arange(60, 111), 85, 0.1))
    given = q[:25].copy()
    given[odd_age] *= factor
    assert LifeTable.closed(given, 60, 110).q[25:-1] == approx(q[25:-1])


def test_closing_skips_ages_without_deaths_and_takes_many_tables():
    q = death_probability(gompertz_rate(np.arange(60, 111), 85, 0.1))
    sparse = np.where(np.arange(25) % 3 == 0, q[:25], 0)
    closed = LifeTable.closed([sparse, q[:25], np.zeros(25)], 60, 110).q[:, 25:-1]
    assert closed == approx(np.array([q[25:-1], q[25:-1], np.zeros(25)]))
