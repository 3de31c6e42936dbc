"""The propositions of Alonso-García, Boado-Penas and Devolder, on random economies."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from paperlib import InputError
from paperlib.schemes import (
    DefinedBenefit,
    Design,
    Musgrave,
    NotionalAccounts,
    Points,
    RiskSharing,
    balanced_rate,
    linked_retirement_age,
    simulate,
)

DB = Design(DefinedBenefit(0.6))
RULES = [
    DefinedBenefit(0.6),
    DefinedBenefit(0.5, "last"),
    Points(0.6, 45),
    NotionalAccounts("none"),
    NotionalAccounts("cohort", "period"),
]
pytestmark = pytest.mark.parametrize("seed", range(4))


@pytest.mark.parametrize("steps", [1, 4])
@pytest.mark.parametrize("dividend", ["deaths", "cohort"])
def test_proposition_1_steady_db_equals_accounts_with_the_dividend(world, seed, steps, dividend):
    economy = world(seed, steady=True, steps=steps)
    rate = balanced_rate(economy, DB, 2000)
    db, shared, kept = (
        simulate(economy, design, rate, 2000)
        for design in (DB, Design(NotionalAccounts(dividend)), Design(NotionalAccounts("none")))
    )
    np.testing.assert_allclose(shared.paid_out[db.start :], db.paid_out[db.start :], rtol=1e-9)
    assert kept.liquidity[2000] > 1.01  # the accounts of the dead are its surplus


@pytest.mark.parametrize("rule", RULES)
def test_proposition_2_any_beta_balances_every_quarter(world, seed, rule):
    economy = world(seed, steps=4, classes=2)
    economy = replace(economy, retirement_age=linked_retirement_age(economy.population, 65, 2000))
    random = np.random.default_rng(seed)
    beta = [0.0, 1.0, random.uniform(), random.uniform(size=801)][seed]
    design = Design(rule, balancing=RiskSharing(beta))
    outcome = simulate(economy, design, balanced_rate(economy, DB, 2000), 2000)
    assert np.diff(economy.first_retired[outcome.start :, 0]).any()
    assert np.abs(outcome.liquidity.loc[2000:] - 1).max() < 1e-12


def test_beta_says_who_bears_the_gap(world, seed):
    economy = world(seed)
    needed = 0.2 / simulate(economy, DB, 0.2, 2000).liquidity
    rates = {
        beta: simulate(
            economy, replace(DB, balancing=RiskSharing(beta)), 0.2, 2000
        ).contribution_rate
        for beta in (0, 0.3, 1)
    }
    assert rates[0].to_numpy() == approx(0.2)
    assert rates[0.3][2000] == approx(0.7 * 0.2 + 0.3 * needed[2000])
    assert rates[1].loc[2000:].to_numpy() == approx(needed.loc[2000:].to_numpy())


def test_the_fund_gains_interest_and_contributions_and_loses_pensions(world, seed):
    economy = world(seed, steps=4, classes=2)
    outcome = simulate(economy, DB, 0.2, 2000)
    fund = outcome.fund(0.03).to_numpy()
    net = np.sum((0.2 * economy.wages - outcome.paid_out) * economy.population.people, axis=(1, 2))
    assert fund - np.append(0, fund[:-1]) * 1.03**0.25 == approx(net[outcome.start :])


def test_a_first_pension_is_the_promised_share_and_then_follows_its_index(world, seed):
    economy = world(seed)
    age, slower = economy.retirement_age, 1.01 / (1 + economy.wage_growth)
    outcome = simulate(economy, Design(DefinedBenefit(0.6), 0.01), 0.2, 2000)
    assert outcome.replacement()[0][2000] == approx(0.6)
    assert outcome.replacement(85)[0][2000] == approx(0.6 * slower ** (85 - age))
    assert outcome.replacement(40).isna().all(axis=None)


def test_accounts_without_the_dividend_are_fair_to_those_who_retire(world, seed):
    outcome = simulate(world(seed), Design(NotionalAccounts("none")), 0.2, 1900)
    assert outcome.fairness().to_numpy() == approx(1)


def test_the_musgrave_rule_keeps_pensions_in_step_with_net_wages(world, seed):
    economy = world(seed, classes=2)
    outcome = simulate(economy, Design(Points(0.6, 45), "wages", Musgrave()), 0.2, 2000)
    retirees = np.sum(economy.population.people * economy.retired, axis=(1, 2))
    ratio = outcome.expenditure / retirees / economy.average_wage / (1 - outcome.contribution_rate)
    assert np.ptp(ratio.loc[2000:]) < 1e-12
    assert np.ptp(outcome.contribution_rate) > 0.005


def test_impossible_settings_are_named(world, seed):
    with pytest.raises(InputError, match="beta"):
        simulate(world(seed), replace(DB, balancing=RiskSharing(1.5)), 0.2, 2000)
    with pytest.raises(InputError, match="retirement age"):
        simulate(replace(world(seed), retirement_age=120), DB, 0.2, 2000)
    with pytest.raises(InputError, match="do not even cover"):
        simulate(world(seed), replace(DB, balancing=RiskSharing(0.0)), 0.001, 2000)
