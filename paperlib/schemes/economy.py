"""Who works, who is retired and what they earn: all that a pension design takes as given."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from paperlib.actuarial import annuity_by_age
from paperlib.arrays import Flags, Floats, Integers, floats, growth_factor
from paperlib.errors import InputError
from paperlib.schemes.demography import Population, along_cohorts
from paperlib.schemes.lifetimes import earned_before


def linked_retirement_age(population: Population, age: float, date: float) -> Floats:
    """``age`` plus the gain since ``date`` in period life expectancy at that age, by date.

    The result is rounded down to a whole step and never falls (Alonso-García, Boado-Penas and
    Devolder, section 4.1).
    """
    expectancy, steps = population.period_expectancy(age), population.steps_per_year
    gain = np.where(population.dates > date, expectancy - expectancy[population.step_of(date)], 0)
    return floats(age + np.floor(np.maximum.accumulate(gain) * steps + 1e-9) / steps)[:, None]


@dataclass(frozen=True, eq=False)
class Economy:
    """A population with wages and a retirement age. Everybody below it works.

    Attributes:
        population: People and mortality, ``[date, class, age]``.
        wage_profile: Wage per step by ``[class, age]``, at the first date.
        wage_growth: Yearly growth of all wages; one rate, or one per date.
        retirement_age: When the pension starts: one age, or one by class, or ``[date, class]``.
        work_until: When work ends, if that is a fixed age of its own, as in Jijiie's two-account
            method.
    """

    population: Population
    wage_profile: ArrayLike
    wage_growth: ArrayLike
    retirement_age: ArrayLike
    work_until: float | None = None

    @cached_property
    def first_retired(self) -> Integers:
        """Position of the youngest retired age, ``[date, class]``. Nobody goes back to work."""
        people = self.population
        wanted = np.rint(
            (floats(self.retirement_age) - people.first_age) * people.steps_per_year
        ).astype(int)
        if wanted.min() < 1 or wanted.max() >= len(people.ages):
            raise InputError(
                f"The retirement age must be above {people.first_age:g} and at most "
                f"{people.ages[-1]:g}."
            )
        steps = np.arange(len(people.dates))[:, None]
        return (
            np.minimum.accumulate(np.broadcast_to(wanted, people.people.shape[:2]) - steps, axis=0)
            + steps
        )

    @cached_property
    def retired(self) -> Flags:
        """Who draws a pension."""
        return np.arange(len(self.population.ages)) >= self.first_retired[:, :, None]

    @cached_property
    def working(self) -> Flags:
        """Who earns a wage and contributes."""
        if self.work_until is None:
            return ~self.retired
        return np.broadcast_to(self.population.ages < self.work_until, self.retired.shape)

    @cached_property
    def retiring(self) -> Flags:
        """Who draws a first pension. In a step when the retirement age rises, nobody does."""
        new = self.retired.copy()
        new[0, :, 1:] &= ~self.retired[0, :, :-1]
        new[1:, :, 1:] &= ~self.retired[:-1, :, :-1]
        return new

    @cached_property
    def wage_index(self) -> Floats:
        """The level of wages at each date, from 1."""
        steps = growth_factor(self.wage_growth, "Wage growth") ** (
            1 / self.population.steps_per_year
        )
        index = np.cumprod(np.broadcast_to(steps, len(self.population.dates)))
        return floats(index / index[0])

    @cached_property
    def profile(self) -> Floats:
        """The wage profile, ``[class, age]``."""
        return np.broadcast_to(floats(self.wage_profile), self.population.people.shape[1:])

    @cached_property
    def wages(self) -> Floats:
        """Wage per head; zero in retirement."""
        return self.wage_index[:, None, None] * self.profile * self.working

    @cached_property
    def wage_bill(self) -> Floats:
        """The contribution base at each date."""
        bill = floats(np.sum(self.wages * self.population.people, axis=(1, 2)))
        if not np.all(bill > 0):
            raise InputError("At some date nobody earns a wage.")
        return bill

    @cached_property
    def average_wage(self) -> Floats:
        """The wage bill per worker."""
        return floats(self.wage_bill / np.sum(self.population.people * self.working, axis=(1, 2)))

    @cached_property
    def career_profile(self) -> Floats:
        """A career's revalued mean wage, which is the mean of the profile below each age."""
        means = earned_before(self.profile) / np.maximum(np.arange(self.profile.shape[-1]), 1)
        if self.work_until is None:
            return means
        return np.broadcast_to(means[:, [self.population.age_step(self.work_until)]], means.shape)

    @cached_property
    def career_wage(self) -> Floats:
        """The plain mean of the wages of all working ages, ``[date, class]``."""
        return floats(self.wages.sum(axis=-1) / self.working.sum(axis=-1))

    @cached_property
    def points(self) -> Floats:
        """Each cohort's past wages, each over the average wage of its date."""
        return along_cohorts(self.wages / self.average_wage[:, None, None])

    @cached_property
    def dependency(self) -> Floats:
        """Retirees per worker."""
        retirees, workers = (
            np.sum(self.population.people * flags, axis=(1, 2))
            for flags in (self.retired, self.working)
        )
        return floats(retirees / workers)

    @cached_property
    def notional_growth(self) -> Floats:
        """Growth factor of the wage bill over the step that ends at each date."""
        return step_factors(self.wage_bill)

    def annuities(self, indexation: Floats, *, cohort: bool) -> Floats:
        """Value of 1 per step for life, on the table of all classes together, ``[date, age]``.

        Pensions grow by the factors ``indexation`` and are discounted at the notional rate. A
        cohort table foresees mortality until the last date, and holds it after that.
        """
        q, net = self.population.pooled_q, indexation / self.notional_growth
        if not cohort:
            return annuity_by_age(q, indexation=net - 1)
        values = np.ones(q.shape)
        values[-1] = annuity_by_age(q[-1], indexation=net[-1] - 1)
        for step in range(len(q) - 2, -1, -1):
            values[step, :-1] += (1 - q[step, :-1]) * net[step + 1] * values[step + 1, 1:]
        return values


def step_factors(levels: Floats) -> Floats:
    """Growth factor into each date; the first repeats the second."""
    factors = levels[1:] / levels[:-1]
    return np.concatenate([factors[:1], factors])
