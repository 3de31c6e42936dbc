"""Poisson maximum likelihood for any model that is bilinear in age and time.

    log m[p, t, x] = sum over i, j of  age[x, i] * links[p, i, j] * period[t, j]

``links`` holds zeros and ones, and ``period[:, 0]`` is fixed at 1 to carry the levels. The
parameters of different ages never meet, so each Newton step eliminates them age by age and solves
one small system in the period parameters.
"""

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve

from paperlib.arrays import Floats, floats

_TOLERANCE = 1e-7  # on each score, in standard errors


def log_rates(age: Floats, links: Floats, period: Floats) -> Floats:
    """The model's log death rates, ``[population, year, age]``."""
    return period @ links.transpose(0, 2, 1) @ age.T


def maximise(
    deaths: Floats,
    exposures: Floats,
    links: Floats,
    age: Floats,
    period: Floats,
    max_iterations: int,
) -> tuple[Floats, Floats, bool]:
    """Damped Newton steps from a starting point; returns both arrays and whether they converged."""

    def evaluate(age: Floats, period: Floats) -> tuple[Floats, Floats]:
        logs = log_rates(age, links, period)
        return logs, exposures * np.exp(np.minimum(logs, 50))

    logs, expected = evaluate(age, period)
    damping = 1e-6
    for _ in range(max_iterations):
        system = _System(deaths - expected, expected, links, age, period)
        if system.largest_score() < _TOLERANCE:
            return age, period, True
        while damping < 1e12:
            try:
                age_step, period_step = system.step(damping)
                new_logs, new_expected = evaluate(age + age_step, period + period_step)
                # Summing differences keeps the digits that two large likelihoods would cancel.
                gain = np.sum(deaths * (new_logs - logs) - (new_expected - expected))
                if gain > -1e-14 * deaths.sum():
                    break
            except LinAlgError:
                pass  # not yet where the likelihood is concave
            damping = max(damping * 8, 1e-7)
        else:
            break
        age = age + age_step
        period = period + period_step
        logs = new_logs
        expected = new_expected
        damping = max(damping / 10, 1e-12)
    return age, period, False


class _System:
    """Scores and information at one point. Period parameters are ordered by year, then slot."""

    def __init__(
        self, surplus: Floats, expected: Floats, links: Floats, age: Floats, period: Floats
    ) -> None:
        self.links, self.period = links[:, :, 1:], period[:, 1:]
        self.surplus, self.expected = surplus, expected
        self.by_age = period @ links.transpose(0, 2, 1)  # d log m / d age parameter: [p, t, i]
        self.by_period = age @ self.links  # d log m / d period parameter: [p, x, j]
        self.age_score = (surplus.transpose(0, 2, 1) @ self.by_age).sum(0)
        self.period_score = (surplus @ self.by_period).sum(0)
        self.age_blocks = _blocks(expected.transpose(0, 2, 1), self.by_age)
        self.period_blocks = _blocks(expected, self.by_period)

    def largest_score(self) -> float:
        pairs = [(self.age_score, self.age_blocks), (self.period_score, self.period_blocks)]
        return max(
            float(np.max(np.abs(score) / np.sqrt(_diagonal(blocks)))) for score, blocks in pairs
        )

    def _cross_information(self) -> Floats:
        """The information between age and period parameters, ``[age, i, year, j]``."""
        cross = np.zeros((*self.age_score.shape, *self.period_score.shape))
        for p, links in enumerate(self.links):
            # A population uses few of the slots, and the others would only add zeros.
            for i in np.flatnonzero(self.by_age[p].any(axis=0)):
                weighted = self.expected[p].T * self.by_age[p, :, i]
                for j in np.flatnonzero(links.any(axis=0)):
                    part = weighted * self.by_period[p][:, [j]]
                    if links[i, j]:
                        part -= self.surplus[p].T
                    cross[:, i, :, j] += part
        return cross

    def step(self, damping: float) -> tuple[Floats, Floats]:
        ages, age_slots = self.age_score.shape
        years, slots = self.period_score.shape
        cross = self._cross_information().reshape(ages, age_slots, -1)
        inverse = np.linalg.inv(_damped(self.age_blocks, damping))
        solved = (inverse @ cross).reshape(ages * age_slots, -1)
        reduced = -cross.reshape(solved.shape).T @ solved
        every = np.arange(years)
        reduced.reshape(years, slots, years, slots)[every, :, every, :] += _damped(
            self.period_blocks, damping
        )
        # Shifting or rescaling an index changes no rate. Penalising those moves pins them down.
        scalings = [(self.period * row).ravel() for row in self.links.max(0) if row.any()]
        moves = np.vstack([np.tile(np.eye(slots), years), *scalings])
        moves /= np.sqrt(
            np.maximum(
                (moves**2 / _diagonal(self.period_blocks).ravel()).sum(1, keepdims=True), 1e-300
            )
        )
        right = self.period_score.ravel() - self.age_score.ravel() @ solved
        period_step = cho_solve(
            cho_factor(reduced + moves.T @ moves, check_finite=False), right, check_finite=False
        )
        age_step = (inverse @ self.age_score[..., None])[..., 0] - (solved @ period_step).reshape(
            ages, -1
        )
        return age_step, np.column_stack([np.zeros(years), period_step.reshape(years, slots)])


def _blocks(weights: Floats, design: Floats) -> Floats:
    size = design.shape[-1]
    products = (design[..., :, None] * design[..., None, :]).reshape(*design.shape[:2], -1)
    return floats((weights @ products).sum(0).reshape(-1, size, size))


def _diagonal(blocks: Floats) -> Floats:
    return floats(np.einsum("nii->ni", blocks) + 1e-12)  # the floor covers an age without data


def _damped(blocks: Floats, damping: float) -> Floats:
    return blocks + (damping * _diagonal(blocks) + 1e-14)[..., None] * np.eye(blocks.shape[-1])
