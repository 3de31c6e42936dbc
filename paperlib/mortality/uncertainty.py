"""Futures that allow for error in the fitted parameters, by the bootstrap."""

import warnings
from dataclasses import dataclass, replace

import numpy as np

from paperlib.arrays import Floats, Integers, floats
from paperlib.errors import require_between
from paperlib.mortality.dynamics import Dynamics, Process
from paperlib.mortality.models import Fit, fit
from paperlib.mortality.projection import JumpOff, Projection, dynamics_of, project


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """The paths of many refitted models, which answer together as one :class:`Projection` does."""

    fit: Fit
    projections: tuple[Projection, ...]

    @property
    def years(self) -> Integers:
        """The projected calendar years."""
        return self.projections[0].years

    def rates(self, year: int | None = None) -> Floats:
        """Central death rates ``[path, population, year, age]``; naming a year drops its axis."""
        return np.concatenate([projection.rates(year) for projection in self.projections])


def bootstrap(
    fitted: Fit,
    horizon: int,
    paths: int,
    process: Process = "walk",
    *,
    samples: int = 100,
    seed: int = 0,
    jump_off: JumpOff = "fitted",
) -> Bootstrap:
    """Like :func:`simulate`, but the paths are shared among ``samples`` other sets of parameters.

    Each set allows for two errors. The deaths could have fallen otherwise, so we draw new ones
    from Poisson laws around them and fit the model again. The indices could have had another
    history, so we simulate one of the same length and estimate their process again from it. For a
    large population the second error, that of the drift, is much the greater.
    """
    require_between("The number of paths", paths, 1, 10**7)
    require_between("The number of samples", samples, 1, 10**4)
    dynamics_of(fitted, process)  # so that any warning about the real data is given once
    random = np.random.default_rng(seed)
    projections = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        for share in np.array_split(np.arange(paths), min(samples, paths)):
            refitted = _refit(fitted, random)
            dynamics = _reestimate(refitted, process, random)
            projections.append(project(refitted, dynamics, horizon, len(share), random, jump_off))
    return Bootstrap(fitted, tuple(projections))


def _refit(fitted: Fit, random: np.random.Generator) -> Fit:
    data = fitted.data
    deaths, _ = data.counts()
    drawn = floats(random.poisson(deaths))
    # A year without any death has no index, so it keeps its observed deaths.
    drawn = np.where(drawn.any(axis=2, keepdims=True), drawn, deaths)
    return fit(replace(data, deaths=np.where(data.used, drawn, np.nan)), fitted.model, strict=False)


def _reestimate(fitted: Fit, process: Process, random: np.random.Generator) -> Dynamics:
    start = fitted.indices[:, :2]
    noise = random.standard_normal((1, len(fitted.data.years) - 2, len(start)))
    later = dynamics_of(fitted, process).paths(start, noise)[0].T
    return dynamics_of(fitted, process, np.hstack([start, later]))
