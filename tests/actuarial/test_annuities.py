import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from paperlib import InputError
from paperlib.actuarial import LifeTable, annuity, annuity_by_age

tables = st.lists(st.floats(0, 0.9), min_size=2, max_size=60).map(LifeTable.closed)
rates = st.floats(0.001, 0.2)


def insurance(table, interest):
    deaths = table.survival() * table.q
    return np.sum(deaths / (1 + interest) ** np.arange(1, len(deaths) + 1))


def test_a_constant_death_rate_gives_a_geometric_series():
    ratio = 0.97 * 1.02 / 1.05
    value = annuity(0.97 ** np.arange(40), 0.05, indexation=0.02)
    assert value == approx((1 - ratio**40) / (1 - ratio))


@given(tables, rates)
def test_annuity_and_insurance_add_up_to_one(table, interest):
    discount = interest / (1 + interest)
    assert discount * annuity(table.survival(), interest) + insurance(table, interest) == approx(1)


@given(tables, rates)
def test_monthly_payments_follow_the_uniform_deaths_formula(table, interest):
    force = np.log1p(interest)
    nominal, nominal_discount = 12 * np.expm1(force / 12), -12 * np.expm1(-force / 12)
    alpha = interest**2 / (1 + interest) / (nominal * nominal_discount)
    beta = (interest - nominal) / (nominal * nominal_discount)
    alive = table.survival()
    assert annuity(alive, interest, frequency=12) == approx(alpha * annuity(alive, interest) - beta)


@given(tables, rates)
def test_woolhouse_takes_off_eleven_twenty_fourths(table, interest):
    monthly = annuity(table.survival(), interest, frequency=12, within_year="woolhouse")
    assert monthly == approx(annuity(table.survival(), interest) - 11 / 24)


@given(tables, rates, st.sampled_from([1, 4, 12]))
def test_due_exceeds_immediate_by_one_instalment(table, interest, frequency):
    due, immediate = (
        annuity(table.survival(), interest, frequency=frequency, timing=timing)
        for timing in ("due", "immediate")
    )
    assert due - immediate == approx(1 / frequency)


@given(tables, rates, st.integers(0, 70), st.sampled_from([1, 12]))
def test_temporary_plus_deferred_is_whole_life(table, interest, years, frequency):
    def value(**options):
        return annuity(table.survival(), interest, frequency=frequency, **options)

    assert value(term=years) + value(deferral=years) == approx(value())


def test_a_deferred_pension_is_indexed_only_once_in_payment():
    assert annuity([1, 1, 1], 0.25, indexation=0.5, deferral=1) == approx(0.8 + 1.5 * 0.64)


@given(tables, rates)
def test_the_recursion_agrees_with_the_sum_at_every_age(table, interest):
    sums = [annuity(table.survival(age), interest, indexation=0.01) for age in table.ages]
    assert annuity_by_age(table.q, interest, indexation=0.01) == approx(sums)


def test_the_last_age_keeps_its_payment():
    table = LifeTable([0.5, 1.0], 109)
    assert annuity(table.survival(110), 0.03) == 1
    assert annuity(table.survival(110), 0.03, timing="immediate") == 0
    assert annuity(table.survival(109), 0.0, timing="immediate") == 0.5
    assert annuity(table.survival(110), 0.0, frequency=12) == approx(13 / 24)


def test_each_annuity_may_have_its_own_rate():
    assert annuity([1, 1], [0.0, 1.0]) == approx([2, 1.5])


@pytest.mark.parametrize(
    "options", [{"interest": -1}, {"timing": "late"}, {"deferral": -1}, {"frequency": 0.5}]
)
def test_bad_terms_are_refused(options):
    with pytest.raises(InputError):
        annuity([1, 0.5], **options)
