"""Forecast, simulate and backtest a fitted model."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from paperlib.actuarial import LifeTable, MortalitySurface
from paperlib.arrays import Floats, Integers, floats
from paperlib.errors import InputError, require_between, require_choice
from paperlib.mortality.experience import Experience
from paperlib.mortality.models import Fit, fit, probabilities_of

Process: TypeAlias = Literal["walk", "ar1", "arima110"]
_BLOCK = 256  # rows of log rates that stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Dynamics:
    """``k[t] = constant + lags[0] k[t-1] + lags[1] k[t-2] + shock``, for several indices at once.

    The shocks are normal with the given ``covariance``.
    """

    constant: Floats
    lags: Floats
    covariance: Floats

    @classmethod
    def estimate(cls, indices: Floats, processes: list[Process]) -> "Dynamics":
        """Fit each row of ``indices`` by least squares, and correlate the residuals.

        ``"walk"`` is a random walk with drift, ``"ar1"`` reverts to a mean, and ``"arima110"`` is
        an AR(1) with drift in the yearly changes.

        >>> Dynamics.estimate(np.array([[3.0, 2.5, 1.0, 0.0]]), ["walk"]).constant
        array([-1.])
        """
        constants, lags, residuals = [], [], []
        for index, process in zip(indices, processes, strict=True):
            require_choice("process", process, ["walk", "ar1", "arima110"])
            if len(index) < (3 if process == "walk" else 5):
                raise InputError(
                    f"{len(index)} years are too few to estimate the {process} process."
                )
            series = index if process == "ar1" else np.diff(index)
            if process == "walk":
                slope, constant, left = 0.0, series.mean(), series - series.mean()
            else:
                design = np.column_stack([series[:-1], np.ones(len(series) - 1)])
                slope, constant = np.linalg.lstsq(design, series[1:])[0]
                left = series[1:] - constant - slope * series[:-1]
            constants.append(constant)
            lags.append([slope, 0.0] if process == "ar1" else [1 + slope, -slope])
            residuals.append(left)
        shared = min(map(len, residuals))
        return cls(
            floats(constants),
            floats(lags).T,
            np.atleast_2d(np.cov([left[-shared:] for left in residuals])),
        )

    def paths(self, indices: Floats, noise: Floats) -> Floats:
        """Continue ``indices`` with standard normal ``noise[path, year, index]``."""
        # The symmetric root is unique, so a seed gives the same paths on every machine.
        values, vectors = np.linalg.eigh(self.covariance)
        future = noise @ (vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T)
        last, before = indices[:, -1], indices[:, -2]
        for year in range(future.shape[1]):
            future[:, year] += self.constant + self.lags[0] * last + self.lags[1] * before
            last, before = future[:, year], last
        return floats(future)


@dataclass(frozen=True, eq=False)
class Projection:
    """Future values of a fit's indices, ``kt[path, year, index]``.

    Rates are computed only when asked for, so a year at a time needs little memory.
    """

    fit: Fit
    kt: Floats

    @property
    def years(self) -> Integers:
        """The projected calendar years."""
        return np.arange(1, self.kt.shape[1] + 1) + int(self.fit.data.years[-1])

    def rates(self, year: int | None = None) -> Floats:
        """Central death rates ``[path, population, year, age]``; naming a year drops its axis."""
        if year is None:
            return self._rates(self.kt)
        require_between("The year", year, self.years[0], self.years[-1])
        return self._rates(self.kt[:, [year - self.years[0]]])[:, :, 0]

    def life_table(self, year: int, path: int = 0) -> LifeTable:
        """One year's table on one path, with a row per population."""
        rates = Projection(self.fit, self.kt[[path]]).rates(year)[0]
        return LifeTable.closed(probabilities_of(rates), self.fit.data.ages[0])

    def surface(self, path: int = 0) -> MortalitySurface:
        """Fitted and then projected mortality on one path, for cohort tables."""
        rates = np.concatenate([self.fit.rates, self._rates(self.kt[[path]])[0]], axis=1)
        return MortalitySurface(
            probabilities_of(rates), self.fit.data.ages[0], self.fit.data.years[0]
        )

    def _rates(self, kt: Floats) -> Floats:
        count, ages = len(self.fit.data.populations), len(self.fit.data.ages)
        starts = np.cumsum([0, *(len(factor.kt) for factor in self.fit.factors)])
        drivers = np.column_stack(
            [kt.reshape(-1, kt.shape[-1]), np.ones(kt.shape[0] * kt.shape[1])]
        )
        rates = np.empty((count, len(drivers), ages))
        for population in range(count):
            loadings = np.zeros((drivers.shape[1], ages))
            loadings[-1] = self.fit.ax[population % len(self.fit.ax)]
            for factor, start in zip(self.fit.factors, starts, strict=False):
                loadings[start + population % len(factor.kt)] = factor.bx[
                    population % len(factor.bx)
                ]
            with np.errstate(over="ignore"):  # an infinite rate is a death probability of 1
                for row in range(0, len(drivers), _BLOCK):
                    block = slice(row, row + _BLOCK)
                    np.exp(drivers[block] @ loadings, out=rates[population, block])
        return rates.reshape(count, *kt.shape[:2], ages).swapaxes(0, 1)


def _project(
    fitted: Fit, horizon: int, process: Process, paths: int, random: np.random.Generator | None
) -> Projection:
    require_between("The horizon", horizon, 1, 500)
    require_between("The number of paths", paths, 1, 10**7)
    indices = np.vstack([factor.kt for factor in fitted.factors])
    processes: list[Process] = [process] * len(indices)
    if len(fitted.factors) > 1:
        processes[0] = "walk"
    shape = (paths, horizon, len(indices))
    noise = np.zeros(shape) if random is None else random.standard_normal(shape)
    return Projection(fitted, Dynamics.estimate(indices, processes).paths(indices, noise))


def forecast(fitted: Fit, horizon: int, process: Process = "walk") -> Projection:
    """The central forecast for ``horizon`` years, as a projection with one path.

    ``process`` drives every index, except that ACF's common index is always a random walk. The
    forecast starts from the last fitted rates.
    """
    return _project(fitted, horizon, process, 1, None)


def simulate(
    fitted: Fit, horizon: int, paths: int, process: Process = "walk", *, seed: int = 0
) -> Projection:
    """Random paths of the indices, with correlated shocks. Parameters are taken as known."""
    return _project(fitted, horizon, process, paths, np.random.default_rng(seed))


def backtest(
    data: Experience, model: str, last_year: int, process: Process = "walk"
) -> dict[str, float]:
    """Fit up to ``last_year`` and score the forecast of the later years.

    An error is the observed rate less the forecast. ME and MSE are its mean and mean square; MPE
    and MAPE are the mean and mean size of the error over the observed rate, in cells with deaths.
    """
    require_between("The last fitted year", last_year, data.years[0] + 2, data.years[-1] - 1)
    fitted = fit(data.window(years=(data.years[0], last_year)), model)
    observed = data.window(years=(last_year + 1, data.years[-1])).rates
    errors = observed - forecast(fitted, observed.shape[1], process).rates()[0]
    relative = errors[observed > 0] / observed[observed > 0]
    scores = {"ME": errors, "MSE": errors**2, "MPE": relative, "MAPE": np.abs(relative)}
    return {name: float(np.nanmean(values)) for name, values in scores.items()}
