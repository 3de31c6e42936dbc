"""Unintended transfers between the active members and the pensioners of a funded scheme."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats
from paperlib.errors import InputError

# Source: the group whose excess benefit or payment it is.
SOURCES = {
    "Interest": "actives",
    "Indexation": "pensioners",
    "Conversion": "pensioners",
    "Savings": "actives",
    "Risk cover": "actives",
    "Administration": "actives",
    "Technical rate": "pensioners",
    "Life table": "pensioners",
    "Recovery, paid by pensioners": "pensioners",
    "Recovery, paid by actives": "actives",
}


def longevity_provision(
    years: ArrayLike, table_years: ArrayLike, pensioner_capital: ArrayLike, rate: float = 0.005
) -> Floats:
    """The provision for a new life table at the end of each year (Jijiie, eq. 2.24).

    It starts at ``rate`` times the capital for each year since the table was published, and gains
    ``rate`` times the capital every year. A new table uses it up, and it restarts the year after.

    >>> longevity_provision([2008, 2009, 2010, 2011], [2000, 2000, 2010, 2010], [100] * 4)
    array([4. , 4.5, 0. , 0.5])
    """
    tables, capital = floats(table_years), floats(pensioner_capital)
    age = floats(years) - tables
    if np.any(age < 0):
        raise InputError(
            "A life table is used before the year in which it was published. Check life_table_year."
        )
    changed = np.diff(tables, prepend=tables[0]) != 0
    provision = np.zeros(len(tables))
    for year in np.flatnonzero(~changed):
        starts = year == 0 or changed[year - 1]
        provision[year] = (
            rate * capital[year] * age[year]
            if starts
            else provision[year - 1] + rate * capital[year]
        )
    return provision


def pot_costs(fund: pd.DataFrame) -> pd.DataFrame:
    """The eight costs of Jijiie's eq. 2.11 to 2.20, by year; the last two have two parts each.

    A positive amount favours the active members. ``fund`` has the columns of the fund template.
    """
    if not np.all(fund[["fortune", "fair_conversion_rate"]] > 0) or not np.all(
        fund["active_capital"] + fund["pensioner_capital"] > 0
    ):
        raise InputError(
            "The fortune, the insured capital and the fair conversion rate must be above zero in "
            "every year."
        )
    provision = longevity_provision(fund.index, fund["life_table_year"], fund["pensioner_capital"])
    # The first year has no earlier balance, so the provision is taken to have been at its target.
    set_aside = np.concatenate([provision[:1], provision[:-1]])
    costs = [
        fund["active_capital"] * (fund["credited_interest"] - fund["wage_growth"]),
        fund["pensioner_capital"] * (fund["inflation"] - fund["indexation"]),
        fund["retiring_capital"] * (1 - fund["conversion_rate"] / fund["fair_conversion_rate"]),
        fund["retirement_credits"] - fund["savings_contributions"],
        fund["risk_charges"] - fund["risk_contributions"],
        fund["admin_charges"] - fund["admin_contributions"],
        (fund["technical_rate_provision"] - fund["technical_rate_cost"]).clip(upper=0),
        (set_aside - fund["life_table_cost"]).clip(upper=0),
        fund["recovery_from_pensioners"],
        -fund["recovery_from_actives"],
    ]
    return pd.DataFrame(dict(zip(SOURCES, costs, strict=True)))


def pot_transfers(fund: pd.DataFrame) -> pd.DataFrame:
    """Transfers by year and source, in money; positive towards the active members.

    Both groups own the common pot in proportion to their capital, so only the other group's share
    of a cost is a transfer (Jijiie, eq. 2.9 and 2.10).
    """
    active_share = fund["active_capital"] / (fund["active_capital"] + fund["pensioner_capital"])
    others = {
        source: 1 - active_share if group == "actives" else active_share
        for source, group in SOURCES.items()
    }
    return pot_costs(fund) * pd.DataFrame(others)
