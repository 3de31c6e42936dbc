import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from paperlib import InputError
from paperlib.actuarial import irr

amounts = st.lists(st.floats(0.01, 1e4), min_size=1, max_size=45)


@given(st.floats(-0.9, 5), st.integers(1, 80))
def test_a_bond_at_par_yields_its_coupon(coupon, years):
    flows = [-1, *[0] * (years - 1), (1 + coupon) ** years]
    assert irr(flows) == approx(coupon, abs=1e-9)
    if coupon > 0:
        assert irr([-1, *[coupon] * (years - 1), 1 + coupon]) == approx(coupon, abs=1e-9)


@given(amounts, amounts)
def test_it_agrees_with_a_bracketing_solver(paid, received):
    flows = np.array([*-np.array(paid), *received])
    dates = np.arange(len(flows)) - len(paid)
    force = brentq(lambda x: flows @ np.exp(-x * dates), -15, 15, xtol=1e-14)
    assert np.log1p(irr(flows)) == approx(force, abs=1e-8)


def test_padding_scale_and_sign_change_nothing():
    flows = np.array([[-100, 60, 60, 0, 0], [0, 0, -100, 60, 60], [0, 1e9, -6e8, -6e8, 0]])
    assert irr(flows) == approx([120 / (np.sqrt(27_600) - 60) - 1] * 3)


def test_a_batch_of_unlike_rows_is_worth_nothing_at_its_rates():
    random, dates = np.random.default_rng(0), np.arange(300)
    paying = dates < random.integers(1, 299, (500, 1))
    flows = random.uniform(0, 1, (500, 300)) * np.where(
        paying, -1, random.lognormal(0, 2, (500, 1))
    )
    values = flows * np.exp(-np.log1p(irr(flows))[:, None] * (dates - paying.sum(1, keepdims=True)))
    assert np.abs(values.sum(1) / np.abs(values).sum(1)).max() < 1e-10


def test_extreme_rates_do_not_overflow():
    assert irr([*[0] * 300, -1, 1e6]) == approx(1e6 - 1)
    assert irr([-1, 1e-6, *[0] * 300]) == approx(1e-6 - 1)


@pytest.mark.parametrize(
    ("flows", "cause"),
    [
        ([1, 2, 3], "never changes sign"),
        ([0, 0, 0], "never changes sign"),
        ([-1, -1, 0], "never changes sign"),
        ([-100, 230, -132], "changes sign 2 times"),
        ([-1, np.nan, 2], "missing"),
        ([-1, 1, np.inf], "infinite"),
    ],
)
def test_a_row_without_one_root_is_reported(flows, cause):
    with pytest.raises(InputError, match=f"row 1 .*{cause}"):
        irr([[-1, 0, 4], flows])
    assert irr([[-1, 0, 4], flows], on_failure="nan") == approx([1, np.nan], nan_ok=True)


def test_a_batch_larger_than_one_chunk_keeps_its_shape_and_order():
    rates = np.linspace(-0.5, 0.5, 40_000).reshape(2, -1)
    np.testing.assert_allclose(irr(np.stack([-np.ones_like(rates), 1 + rates], -1)), rates)
