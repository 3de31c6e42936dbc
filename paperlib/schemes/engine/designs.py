"""The parts of a pension design: how a first pension is set, and how the budget is restored.

Any object with the same methods as these can take their place.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats, growth_factor, probabilities
from paperlib.errors import require_choice
from paperlib.schemes.engine.economy import Economy, step_factors
from paperlib.schemes.engine.population import along_cohorts
from paperlib.schemes.rules.adjustments import musgrave_contribution, share_imbalance
from paperlib.schemes.rules.benefits import points_pension
from paperlib.schemes.rules.budget import survival_adjustment

# From a step and the account balances [class, age]: the pension of whoever retires then.
FirstPensions: TypeAlias = Callable[[int, Floats], Floats]
# From a step, and the contribution rate and pension bill before any adjustment: the new rate.
NewRate: TypeAlias = Callable[[int, float, float], float]


class BenefitRule(Protocol):
    """Sets the first pension."""

    def prepare(self, economy: Economy, indexation: Floats) -> FirstPensions:
        """Work out whatever does not depend on the contribution rate."""


class Balancing(Protocol):
    """Sets the contribution rate. Pensions are then scaled to spend exactly what it raises."""

    @property
    def spares_new_pensions(self) -> bool:
        """Whether only pensions already in payment are scaled."""

    def prepare(self, economy: Economy, start: int, opening_rate: float) -> NewRate:
        """Work out whatever is known in advance."""


@dataclass(frozen=True, eq=False)
class DefinedBenefit:
    """A pension of ``rate`` times the revalued ``"mean"`` or ``"last"`` wage.

    ``rate`` is one number, or one by class, or ``[date, class]`` by date of retirement.
    """

    rate: ArrayLike
    wage: Literal["mean", "last"] = "mean"

    def prepare(self, economy: Economy, indexation: Floats) -> FirstPensions:
        """See :class:`BenefitRule`."""
        require_choice("pensionable wage", self.wage, ["mean", "last"])
        base = (
            economy.career_profile if self.wage == "mean" else np.roll(economy.profile, 1, axis=-1)
        )
        rates = floats(self.rate) * economy.wage_index[:, None]
        return lambda step, accounts: rates[step][:, None] * base


@dataclass(frozen=True, eq=False)
class Points:
    """``rate`` times the average wage, for a career of ``years`` on the average wage."""

    rate: float
    years: float

    def prepare(self, economy: Economy, indexation: Floats) -> FirstPensions:
        """See :class:`BenefitRule`."""
        value = points_pension(
            [1.0],
            1.0,
            self.rate,
            economy.average_wage,
            self.years * economy.population.steps_per_year,
        )
        return lambda step, accounts: economy.points[step] * value[step]


@dataclass(frozen=True, eq=False)
class NotionalAccounts:
    """Contributions earn the growth of the wage bill, and buy an annuity.

    Attributes:
        dividend: What else an account inherits. ``"none"``; ``"deaths"``, the accounts of those of
            its cohort who die; ``"cohort"``, those of all who leave it, net of newcomers.
        table: Whether the annuity uses ``"cohort"`` or ``"period"`` mortality.
    """

    dividend: Literal["none", "deaths", "cohort"] = "none"
    table: Literal["cohort", "period"] = "cohort"

    def prepare(self, economy: Economy, indexation: Floats) -> FirstPensions:
        """See :class:`BenefitRule`."""
        require_choice("annuity table", self.table, ["cohort", "period"])
        prices = economy.annuities(indexation, cohort=self.table == "cohort")
        return lambda step, accounts: accounts / prices[step]

    def retention(self, economy: Economy) -> Floats:
        """The share of a cohort among which its accounts are divided after each step."""
        require_choice("survivor dividend", self.dividend, ["none", "deaths", "cohort"])
        people = economy.population.people
        kept = np.ones(people.shape)
        if self.dividend == "deaths":
            kept -= economy.population.pooled_q[:, None]
        elif self.dividend == "cohort":
            totals = people.sum(axis=1, keepdims=True) + 1e-200
            kept[:-1, :, :-1] = totals[1:, :, 1:] / totals[:-1, :, :-1]
        return np.where(economy.retired, 1, np.maximum(kept, 1e-12))


@dataclass(frozen=True, eq=False)
class RiskSharing:
    """Workers bear the share ``beta`` of each step's surplus or deficit, and pensioners the rest.

    ``beta`` is one number or one per date. By default only pensions in payment move, as in
    Alonso-García, Boado-Penas and Devolder.
    """

    beta: ArrayLike
    spares_new_pensions: bool = True

    def prepare(self, economy: Economy, start: int, opening_rate: float) -> NewRate:
        """See :class:`Balancing`."""
        bill = economy.wage_bill
        beta = np.broadcast_to(probabilities(self.beta, "beta"), bill.shape)
        return lambda step, rate, spending: float(
            share_imbalance(rate, spending / bill[step], beta[step])
        )


@dataclass(frozen=True, eq=False)
class Musgrave:
    """The mean pension keeps its ratio to the mean net wage; all pensions move together."""

    spares_new_pensions: bool = False

    def prepare(self, economy: Economy, start: int, opening_rate: float) -> NewRate:
        """See :class:`Balancing`."""
        rates = musgrave_contribution(economy.dependency, economy.dependency[start], opening_rate)
        return lambda step, rate, spending: float(rates[step])


@dataclass(frozen=True, eq=False)
class Design:
    """A complete set of rules.

    Attributes:
        benefit: How the first pension is set.
        indexation: Pensions in payment follow the ``"wage bill"`` or ``"wages"``, or rise at a
            yearly rate (one, or one per date).
        balancing: How the budget is restored; without it a fund takes every surplus and deficit.
        reference_q: Death probabilities by age. If given, each cohort's contributions and pensions
            are scaled by the survival that this table would have given it since the start, over its
            own (Camacho's dynamic reform).
    """

    benefit: BenefitRule
    indexation: ArrayLike = "wage bill"
    balancing: Balancing | None = None
    reference_q: ArrayLike | None = None

    def indexation_factors(self, economy: Economy) -> Floats:
        """Growth factor of a pension over the step that ends at each date."""
        if isinstance(self.indexation, str):
            require_choice("indexation", self.indexation, ["wage bill", "wages"])
            return (
                economy.notional_growth
                if self.indexation == "wage bill"
                else step_factors(economy.wage_index)
            )
        factors = growth_factor(self.indexation, "The indexation") ** (
            1 / economy.population.steps_per_year
        )
        return np.broadcast_to(factors, economy.wage_index.shape)

    def survival_weights(self, economy: Economy, start: int) -> Floats:
        """The factor on each cohort's flows; 1 unless there is a reference table."""
        people = economy.population
        if self.reference_q is None:
            return np.ones((len(people.q), 1, 1))
        since = (np.arange(len(people.q)) >= start)[:, None, None]

        def alive_since_start(q: Floats) -> Floats:
            log_survival = np.log1p(-np.minimum(q, 1 - 1e-12))
            return np.exp(along_cohorts(np.where(since, log_survival, 0)))

        own_q = people.pooled_q[:, None]
        reference = alive_since_start(np.broadcast_to(floats(self.reference_q), own_q.shape))
        own = alive_since_start(own_q)
        return survival_adjustment(reference, own)
