"""The lab's common setting, its twelve designs, and the measures that judge them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from paperlib import schemes
from paperlib.actuarial import gini
from paperlib.arrays import floats
from paperlib.errors import require_between, require_rate
from paperlib.mortality import loaded_rates
from paperlib.readers import countries
from paperlib.schemes import (
    DefinedBenefit,
    Design,
    Economy,
    Musgrave,
    NotionalAccounts,
    Outcome,
    Population,
    RiskSharing,
)
from paperlib.studies.demography import un_population
from paperlib.studies.diakite import united_states as us

FIRST_YEAR, REFORM_YEAR, LAST_YEAR = 1965, 2025, 2100
ENTRY_AGE = 20


def population(country: str) -> Population:
    """The UN's estimates and projection in yearly steps, migration included."""
    return un_population(country, FIRST_YEAR, LAST_YEAR)


@dataclass(frozen=True)
class Assumptions:
    """What all designs share. The two gaps are multiples of those between Diakité's classes."""

    retirement_age: int = 65
    replacement_rate: float = 0.6
    wage_growth: float = 0.015
    wage_gap: float = 1.0
    longevity_gap: float = 1.0

    def __post_init__(self) -> None:
        require_between("retirement_age", self.retirement_age, 55, 75)
        require_rate("replacement_rate", self.replacement_rate, 0.05, 1)
        require_rate("wage_growth", self.wage_growth, -0.02, 0.15)
        require_between("wage_gap", self.wage_gap, 0, 3, "It is a multiple of Diakité's gap.")
        require_between(
            "longevity_gap", self.longevity_gap, 0, 4, "It is a multiple of Diakité's gap."
        )

    def economy(self, people: Population) -> Economy:
        """Split a population into three classes, and give them wages."""
        loadings = us.loadings_of_2019(self.longevity_gap)
        risks = loaded_rates(1.0, loadings, us.gap_shape(people.ages))
        wages = us.STARTING_SALARIES[:, None] * (1 + us.CAREER_GROWTH[:, None]) ** (
            np.clip(people.ages, 25, 64) - 25
        )
        profile = wages[1] * (wages / wages[1]) ** self.wage_gap
        return Economy(
            people.in_classes(us.SHARES, risks), profile, self.wage_growth, self.retirement_age
        )


@dataclass(frozen=True, eq=False)
class Lab:
    """One economy, with a plain DB scheme until 2025 and a reform from then on."""

    economy: Economy
    assumptions: Assumptions

    @property
    def plain(self) -> Design:
        """The scheme before the reform: DB on the mean wage, indexed to wages."""
        return Design(DefinedBenefit(self.assumptions.replacement_rate), "wages")

    @cached_property
    def opening_rate(self) -> float:
        """The contribution rate that balances it in 2025, and that all past years are given."""
        return schemes.balanced_rate(self.economy, self.plain, REFORM_YEAR)

    @property
    def first_cohort(self) -> int:
        """The year of entry of those who retire at the reform."""
        return REFORM_YEAR - self.assumptions.retirement_age + ENTRY_AGE

    def run(self, design: Design, economy: Economy | None = None) -> Outcome:
        """Apply a design from 2025, on the common economy unless it changes retirement ages."""
        return schemes.simulate(
            economy or self.economy, design, self.opening_rate, REFORM_YEAR, history=self.plain
        )

    @cached_property
    def _unreformed(self) -> Outcome:
        return self.run(self.plain)

    def designs(self) -> dict[str, tuple[Design, Economy]]:
        """The twelve designs, each with the economy that it runs on."""
        economy, plain, people = self.economy, self.plain, self.economy.population
        age, rate, growth = (
            self.assumptions.retirement_age,
            self.assumptions.replacement_rate,
            self.assumptions.wage_growth,
        )
        workers_pay = replace(plain, balancing=RiskSharing(1.0))
        progressive = DefinedBenefit(rate * schemes.longevity_corrections(economy, age))

        # The fair rates and ages aim at the return that the unreformed scheme would give.
        returns, first = (
            self._unreformed.returns(pooled=True)[0].loc[self.first_cohort :],
            people.step_of(self.first_cohort),
        )
        terms = (self.opening_rate, float(returns.iloc[0]), growth)
        class_rates = schemes.fair_replacement_rates(economy, age, *terms)[first]
        class_ages = schemes.two_account_ages(economy, age, rate, *terms)[first]
        equalising = schemes.fair_replacement_rates(
            economy, age, self.opening_rate, float(returns.mean()), growth
        )[first:]
        formula = schemes.fitted_replacement_rates(
            economy, equalising, REFORM_YEAR + floats(range(len(equalising)))
        )

        linked = replace(
            economy, retirement_age=schemes.linked_retirement_age(people, age, REFORM_YEAR)
        )
        by_class = replace(
            economy,
            retirement_age=np.where(people.dates[:, None] > REFORM_YEAR, class_ages, age),
            work_until=age,
        )
        return {
            "Plain DB": (workers_pay, economy),
            "Notional accounts": (Design(NotionalAccounts("none")), economy),
            "Accounts + dividend": (Design(NotionalAccounts("deaths")), economy),
            "Risk sharing": (
                replace(plain, balancing=RiskSharing(1 / (1 + economy.dependency))),
                economy,
            ),
            "Linked age": (workers_pay, linked),
            "Points + Musgrave": (
                Design(schemes.Points(rate, age - ENTRY_AGE), "wages", Musgrave()),
                economy,
            ),
            "Progressive DB": (replace(workers_pay, benefit=progressive), economy),
            "Progressive Musgrave": (Design(progressive, "wages", Musgrave()), economy),
            "Accrual by class": (
                replace(workers_pay, benefit=DefinedBenefit(class_rates)),
                economy,
            ),
            "Ages by class": (workers_pay, by_class),
            "Survival-adjusted": (
                replace(plain, reference_q=people.pooled_q[people.step_of(REFORM_YEAR)]),
                economy,
            ),
            "Fitted formula": (replace(plain, benefit=DefinedBenefit(formula)), economy),
        }

    def paths(self, outcome: Outcome) -> pd.DataFrame:
        """Sustainability and adequacy by year. Replacement rates are means over classes."""
        columns = {
            "Contribution rate": outcome.contributions / outcome.economy.wage_bill,
            "Liquidity": outcome.liquidity,
            "First pension": outcome.replacement() @ us.SHARES,
            "Pension at 85": outcome.replacement(85) @ us.SHARES,
        }
        return pd.DataFrame(columns).rename(index=int).loc[REFORM_YEAR:]

    def scores(self, outcome: Outcome) -> dict[str, float]:
        """The paths in 2100, and fairness for the cohorts that retire from 2025 and die by then."""
        people = outcome.economy.population
        by_class = outcome.returns().loc[self.first_cohort :]
        lifetime_pensions = people.lives(outcome.paid_out * people.alive)[-1].sum(axis=-1)
        return {str(name): float(value) for name, value in self.paths(outcome).iloc[-1].items()} | {
            "Cohort spread": float(
                np.ptp(outcome.returns(pooled=True)[0].loc[self.first_cohort :])
            ),
            "Class gap": float((by_class[2] - by_class[0]).mean()),
            "Gini": float(gini(lifetime_pensions, us.SHARES)),
        }

    def who_pays(self, outcome: Outcome) -> dict[str, float]:
        """Split the unreformed scheme's rise in cost by 2100, as shares of the wage bill."""

        def cost(run: Outcome) -> float:
            return float(run.expenditure.iloc[-1] / run.economy.wage_bill[-1])

        unreformed, at_these_ages = (
            cost(self._unreformed),
            cost(self.run(self.plain, outcome.economy)),
        )
        raised = float(self.paths(outcome)["Contribution rate"].iloc[-1])
        return {
            "Higher contributions": raised - self.opening_rate,
            "Lower pensions": at_these_ages - cost(outcome),
            "Later retirement": unreformed - at_these_ages,
            "Deficit": cost(outcome) - raised,
        }

    def basic_rules(self) -> pd.DataFrame:
        """By year, the rates that ageing forces under DB, DC and the Musgrave rule."""
        rules: dict[str, schemes.Balancing] = {
            "DB": RiskSharing(1.0),
            "DC": RiskSharing(0.0, spares_new_pensions=False),
            "Musgrave": Musgrave(),
        }
        runs = {name: self.run(replace(self.plain, balancing=rule)) for name, rule in rules.items()}
        columns = {f"{name} contribution": run.contribution_rate for name, run in runs.items()}
        columns |= {f"{name} replacement": run.replacement()[1] for name, run in runs.items()}
        return pd.DataFrame(columns).rename(index=int).loc[REFORM_YEAR:]


def atlas(assumptions: Assumptions) -> dict[str, pd.DataFrame]:
    """:meth:`Lab.basic_rules` for all 187 countries, by name."""
    return {
        str(name): Lab(assumptions.economy(population(str(code))), assumptions).basic_rules()
        for code, name in countries().items()
    }
