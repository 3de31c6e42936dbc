import numpy as np
import pandas as pd
import pytest
from pytest import approx

from paperlib import schemes
from paperlib.actuarial import LifeTable
from paperlib.readers import FUND_COLUMNS

NEUTRAL = dict.fromkeys(FUND_COLUMNS, 0.0) | {
    "active_capital": 600.0,
    "pensioner_capital": 400.0,
    "fortune": 1100.0,
    "retiring_capital": 50.0,
    "conversion_rate": 0.05,
    "fair_conversion_rate": 0.05,
    "life_table_year": 2010,
}


@pytest.mark.parametrize(
    ("change", "source", "towards_actives"),
    [
        ({"credited_interest": 0.03, "wage_growth": 0.01}, "Interest", 12 * 0.4),
        ({"indexation": 0.01}, "Indexation", -4 * 0.6),
        ({"conversion_rate": 0.06}, "Conversion", -10 * 0.6),
        ({"retirement_credits": 9, "savings_contributions": 4}, "Savings", 5 * 0.4),
        ({"risk_contributions": 5}, "Risk cover", -5 * 0.4),
        ({"admin_charges": 5}, "Administration", 5 * 0.4),
        ({"technical_rate_cost": 30, "technical_rate_provision": 20}, "Technical rate", -10 * 0.6),
        ({"life_table_cost": 15}, "Life table", -(15 - 5 * 0.005 * 400) * 0.6),
        ({"recovery_from_pensioners": 5}, "Recovery, paid by pensioners", 5 * 0.6),
        ({"recovery_from_actives": 5}, "Recovery, paid by actives", -5 * 0.4),
    ],
)
def test_each_cost_is_borne_by_the_other_groups_share_of_the_pot(change, source, towards_actives):
    transfers = schemes.pot_transfers(pd.DataFrame(NEUTRAL | change, [2015])).loc[2015]
    assert transfers[source] == approx(towards_actives)
    assert not transfers.drop(source).any()


def test_survivors_pensions_add_their_value_to_the_price():
    member, spouse = LifeTable([1.0], 65), LifeTable(np.append(np.zeros(10), 1), 60)
    family = schemes.Family(spouse, married=0.5, age_gap=-2.5, children=2, child_years=3)
    own, widow, orphans = 1 - 11 / 24, 0.5 * 0.6 * (8 - 11 / 24), 2 * 0.2 * 3
    assert 1 / schemes.conversion_rate(member, 65, 0.0, family) == approx(own + widow + orphans)


def life_table_costs(**lines):
    fund = pd.DataFrame(NEUTRAL | {"life_table_cost": [4, 4, 4]} | lines, [2015, 2016, 2017])
    return (-schemes.pot_costs(fund)["Life table"]).tolist()


@pytest.mark.parametrize(
    ("lines", "from_the_pot"),
    [
        ({"life_table_provision": 0}, [4, 4, 4]),
        ({"life_table_provision": [9, np.nan, np.nan]}, [0, 0, 3]),
        ({"life_table_provision": [5, np.nan, np.nan], "life_table_allocation": 2}, [0, 1, 2]),
        ({"life_table_provision": [1, 6, np.nan]}, [3, 0, 2]),
        ({"life_table_provision": [1, np.nan, np.nan], "life_table_cost": [-9, 0, 4]}, [0, 0, 3]),
        # The thesis's rule opens with 10 and adds 2 a year: 10, 6, 4.
        ({}, [0, 0, 0]),
        ({"life_table_cost": 7}, [0, 4, 5]),
    ],
    ids=str,
)
def test_costs_draw_the_provision_down_before_they_reach_the_pot(lines, from_the_pot):
    assert life_table_costs(**lines) == approx(from_the_pot)


def test_a_surplus_outlives_a_new_table():
    history = [2008, 2009, 2010, 2011], [2000, 2000, 2010, 2010], [100] * 4
    assert schemes.longevity_provision(*history, costs=[0, 0, 3, 0]) == approx([4, 4.5, 1.5, 2])
