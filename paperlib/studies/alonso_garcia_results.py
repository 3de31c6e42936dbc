"""The three Belgian schemes under each of the paper's scenarios, and other cases to check on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd

from paperlib import schemes
from paperlib.arrays import Floats, floats
from paperlib.errors import require_choice
from paperlib.ledger.printed import printed_number
from paperlib.schemes.engine.economy import step_factors
from paperlib.studies import alonso_garcia as study
from paperlib.studies.alonso_garcia import REFORM_YEAR

DB, DIVIDEND, ACCOUNTS = SCHEMES = ("DB", "Accounts + dividend", "Accounts")
SCENARIOS = ("base", "shared", "workers pay", "pensioners pay", "period table", "fixed age")
LAST_YEAR_SHOWN = 2060


def _fairness(outcome: schemes.Outcome) -> pd.Series:
    by_retirement = outcome.fairness()[0].set_axis(outcome.retirement_dates()[0])
    return by_retirement.loc[1981:2026]


MEASURES: dict[str, Callable[[schemes.Outcome], pd.Series]] = {
    "Contribution rate": lambda outcome: outcome.contribution_rate,
    "Indexation": lambda outcome: outcome.indexation,
    "Liquidity": lambda outcome: outcome.liquidity,
    "Fund": lambda outcome: outcome.fund() / outcome.contributions / study.STEPS_PER_YEAR,
    "Dependency": lambda outcome: outcome.dependency,
    "Fairness": _fairness,
    "Replacement at retirement": lambda outcome: outcome.replacement()[0],
    "Replacement at 85": lambda outcome: outcome.replacement(85)[0],
}


class _HeadCountEconomy(schemes.Economy):
    """An economy whose index is wages times the number of workers, whatever their ages."""

    @cached_property
    def notional_growth(self) -> Floats:
        return step_factors(self.wage_index * self.workers)


@dataclass(frozen=True, eq=False)
class Case:
    """One population and one reading of the paper. Each run is made when it is first needed.

    Attributes:
        population: Closed to migration from 2016.
        replacement_rate: What DB pays.
        wage_growth: Yearly growth of all wages.
        beta: The workers' share of the risk in the scenario ``"shared"``.
        wage_slope: The rise of wages with each year of age.
        given_rate: The contribution rate, if it is not to balance DB in 2016.
        past_rate: The contribution rate before 2016, if it is not the same.
        head_count_index: Whether the notional rate follows wages times the number of workers.
        spikes_at_fixed_age: Whether the scenario ``"fixed age"`` keeps the base one's indexation.
    """

    population: schemes.Population
    replacement_rate: float = 0.6
    wage_growth: float = 0.015
    beta: float | str = "workers"
    wage_slope: float = study.WAGE_SLOPE
    given_rate: float | None = None
    past_rate: float | None = None
    head_count_index: bool = False
    spikes_at_fixed_age: bool = False
    _runs: dict[tuple[str, str], schemes.Outcome] = field(default_factory=dict, init=False)

    @cached_property
    def economy(self) -> schemes.Economy:
        """Wages, and a retirement age that rises with life expectancy."""
        people = self.population
        age = schemes.linked_retirement_age(people, study.RETIREMENT_AGE, REFORM_YEAR)
        profile = study.wage_profile(people.ages, self.wage_slope)
        kind = _HeadCountEconomy if self.head_count_index else schemes.Economy
        return kind(people, profile, self.wage_growth, age)

    @cached_property
    def fixed_economy(self) -> schemes.Economy:
        """The same with retirement at 65 for good."""
        return replace(self.economy, retirement_age=study.RETIREMENT_AGE)

    def design(self, scheme: str, scenario: str = "base") -> schemes.Design:
        """The rules of one scheme in one scenario."""
        require_choice("scheme", scheme, SCHEMES)
        require_choice("scenario", scenario, SCENARIOS)
        design = schemes.Design(schemes.DefinedBenefit(self.replacement_rate))
        if scheme != DB:
            accounts = schemes.NotionalAccounts(
                "cohort" if scheme == DIVIDEND else "none",
                "period" if scenario == "period table" else "cohort",
            )
            design = schemes.Design(accounts)
        shares = {
            "shared": study.workers_share(self.beta, self.economy.dependency),
            "workers pay": floats(1.0),
            "pensioners pay": floats(0.0),
        }
        if scenario in shares:
            return replace(design, balancing=schemes.RiskSharing(shares[scenario]))
        if scenario == "fixed age" and self.spikes_at_fixed_age:
            yearly = self.economy.notional_growth**study.STEPS_PER_YEAR - 1
            return replace(design, indexation=yearly)
        return design

    @cached_property
    def contribution_rate(self) -> float:
        """The rate that all schemes charge at first: the one that balances DB in 2016."""
        return self.given_rate or schemes.balanced_rate(self.economy, self.design(DB), REFORM_YEAR)

    def outcome(self, scheme: str, scenario: str = "base") -> schemes.Outcome:
        """The history of one scheme."""
        if (scheme, scenario) not in self._runs:
            self._runs[scheme, scenario] = schemes.simulate(
                self.fixed_economy if scenario == "fixed age" else self.economy,
                self.design(scheme, scenario),
                self.contribution_rate,
                REFORM_YEAR,
                past_rate=self.past_rate,
            )
        return self._runs[scheme, scenario]

    def series(self, measure: str, scheme: str, scenario: str = "base") -> pd.Series:
        """One of the ``MEASURES`` by date from 2016 to 2060; fairness by date of retirement."""
        values = MEASURES[measure](self.outcome(scheme, scenario))
        return values if measure == "Fairness" else values.loc[REFORM_YEAR:LAST_YEAR_SHOWN]

    def table(self, measure: str, scenario: str = "base") -> pd.DataFrame:
        """The same for all three schemes."""
        return pd.DataFrame({name: self.series(measure, name, scenario) for name in SCHEMES})

    def years_to_debt(self, scheme: str, scenario: str = "base") -> float:
        """Years from 2016 until the fund is first negative; NaN if it never is, up to 2060."""
        fund = self.series("Fund", scheme, scenario)
        return float(fund.index[fund < 0].min() - REFORM_YEAR)

    def longer_life(self, age: float) -> float:
        """The years that the retirees of 2026 have left at ``age``, over those of 1981."""
        people = self.population
        retiring = self.outcome(DB, "fixed age").retirement_dates()[0]
        alive = pd.DataFrame(people.lives(people.alive)[:, 0], retiring, people.ages)
        years_left = alive.loc[:, people.ages >= age].sum(axis=1) / alive[age]
        return float(years_left[2026] - years_left[1981]) / study.STEPS_PER_YEAR

    def steady_state(self, growth: float = 0.005) -> dict[str, float]:
        """Each scheme's first pension if mortality stood still and entrants grew steadily."""
        people = self.population
        frozen = np.broadcast_to(people.q[people.step_of(REFORM_YEAR)], people.q.shape)
        steady = replace(people, q=frozen)
        entrants = (1 + growth) ** (steady.dates[:, None, None] - steady.ages)
        calm = replace(
            self.fixed_economy, population=replace(steady, people=steady.alive * entrants)
        )
        rate = schemes.balanced_rate(calm, self.design(DB), 2050)
        return {
            name: float(
                schemes.simulate(calm, self.design(name), rate, 2050).replacement()[0][2050]
            )
            for name in SCHEMES
        }


def _other_future(people: schemes.Population, pace: float, entrants: float) -> schemes.Population:
    """From 2016, mortality falls ``pace`` times as fast, and entrants grow by ``entrants`` more."""
    now = people.step_of(REFORM_YEAR)
    rates = people.rates.copy()
    rates[now:] = rates[now] * (rates[now:] / rates[now]) ** pace
    extra = (1 + entrants) ** np.maximum(people.dates - REFORM_YEAR, 0)
    grown = replace(people, people=people.people * extra[:, None, None])
    return grown.with_rates(rates).closed(REFORM_YEAR)


def other_stand_ins(case: Case) -> Iterator[Case]:
    """The cases at the ends of a plausible range for each thing that we assumed."""
    slow, fast = (-0.005, 0.005), (0.005, 0.025)  # extra growth of entrants, and wage growth
    for pace, (entrants, wage_growth) in product((0.5, 1.5), (slow, fast)):
        population = _other_future(case.population, pace, entrants)
        for slope in (0.0, 0.03):
            yield replace(case, population=population, wage_growth=wage_growth, wage_slope=slope)


def other_readings(case: Case) -> dict[str, Case]:
    """The cases for readings that depart from the text, or that only part of it supports."""
    printed_rate = printed_number("alonso-garcia", "balanced_rate")
    rate_of_2013 = schemes.balanced_rate(case.economy, case.design(DB), 2013)
    return {
        "The index is wages times the head count": replace(case, head_count_index=True),
        "DB balances in 2013": replace(case, given_rate=rate_of_2013),
        "Past contributions were Belgium's 16.86%": replace(case, past_rate=study.LEGAL_RATE),
        "The printed rate is imposed, and Figure 6 has Figure 1's indexation": replace(
            case, given_rate=printed_rate, spikes_at_fixed_age=True
        ),
    }
