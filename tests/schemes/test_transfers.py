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
