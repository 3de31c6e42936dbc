"""A scheme with salary classes, in which each year is its own stationary population."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from paperlib.actuarial import death_probability, survival
from paperlib.arrays import Flags, Floats, floats
from paperlib.schemes.equilibrium import balancing_rate
from paperlib.schemes.populations import dependency_ratio


@dataclass(frozen=True, eq=False)
class ClassScheme:
    """Classes that differ in salary and in mortality (Diakité, section 4.4).

    Arrays end in the axes ``[class, age]``; years and simulated paths go before them.

    Attributes:
        shares: Each class's share of entrants.
        salaries: The wage while working; after that, the salary that the pension refers to.
        retired: Which ages are in retirement.
    """

    shares: Floats
    salaries: Floats
    retired: Flags

    def people(self, death_rates: ArrayLike) -> Floats:
        """Numbers alive per entrant, if these death rates had always applied."""
        return self.shares[:, None] * survival(death_probability(death_rates))

    def dependency(self, people: Floats) -> Floats:
        """Retirees per worker: the thesis's D."""
        return dependency_ratio(people.sum(axis=-2), self.retired)

    def cost(self, people: Floats, corrections: ArrayLike = 1.0) -> Floats:
        """The contribution rate that pays pensions of 100% of salary, times ``corrections``.

        Without corrections it is the thesis's weighted dependency ratio D*.
        """
        by_age = people * self.salaries
        pensions = np.sum(by_age * floats(corrections), axis=-2) * self.retired
        return balancing_rate(1.0, by_age.sum(axis=-2) * ~self.retired, pensions)
