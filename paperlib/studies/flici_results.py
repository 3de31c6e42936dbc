"""Flici's results in any setting, and the other settings in which the chapter checks them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

import numpy as np
import pandas as pd

from paperlib.arrays import Flags, Floats, floats
from paperlib.readers import Options, find_originals, read_surface
from paperlib.schemes import CareerFlows, FittedFormula, defined_benefit, fit_formula
from paperlib.studies import flici

ORIGINS = {"years": 15, "age": 50, "year": 2015}  # from which section 5's formulas count
LEAST_PENSION = 0.01  # far from the paper's case a fitted formula can turn negative
# Second-hand and unverified.
STEPPED_HISTORY = (
    (1987, 0.07),
    (1991, 0.11),
    (1998, 0.12),
    (1999, 0.14),
    (2000, 0.16),
    (2006, 0.1725),
)


@cache
def _careers() -> pd.DataFrame:
    return flici.possible(flici.combinations())


@dataclass(frozen=True, eq=False)
class Case:
    """Every career's return under each of the paper's rules, in one setting."""

    setting: flici.Setting
    wage_growth: float = flici.WAGE_GROWTH
    indexation: float = flici.INDEXATION

    @property
    def careers(self) -> pd.DataFrame:
        """The 8,120 possible careers."""
        return _careers()

    @cached_property
    def flows(self) -> CareerFlows:
        """Their expected contributions and pensions."""
        return self.setting.flows(self.careers, self.wage_growth, self.indexation)

    @cached_property
    def legal_rates(self) -> Floats:
        """Replacement rates under the current rule."""
        return defined_benefit(1.0, flici.ACCRUAL_RATE, self.careers["years"], flici.MAX_YEARS)

    @cached_property
    def legal_returns(self) -> Floats:
        """Returns under the current rule."""
        return self.flows.returns(self.legal_rates)

    @cached_property
    def target(self) -> float:
        """The return that every career should earn: today's mean."""
        return float(self.legal_returns.mean())

    @cached_property
    def fair_rates(self) -> Floats:
        """The replacement rates that earn the target: the paper's A/B."""
        return self.flows.fair_replacement(self.target)

    def fit(self, name: str) -> FittedFormula:
        """One of the nine formulas, fitted to the fair rates."""
        variables, exponentials = flici.MODELS[name]
        return fit_formula(self.fair_rates, self.careers[variables], exponentials)

    @cached_property
    def fits(self) -> dict[str, FittedFormula]:
        """All nine by name."""
        return {name: self.fit(name) for name in flici.MODELS}

    @cached_property
    def coefficients(self) -> pd.DataFrame:
        """Table 1. As in the paper, a second slope is always in row c."""
        table = pd.DataFrame(np.nan, [*"abcd", "SSE"], list(self.fits))
        for name, fit in self.fits.items():
            table.loc[list("abcd")[: len(fit.coefficients)], name] = fit.coefficients
            table.loc["SSE", name] = fit.squared_error
        return table.replace([np.inf, -np.inf], np.nan)  # a double exponential can overflow

    @cached_property
    def formulas(self) -> dict[str, float]:
        """The three formulas of section 5, whose constants are for the careers at ``ORIGINS``."""
        constant, per_year = self.fits["L1.1"].coefficients
        found = {"l11_constant": constant, "l11_years": per_year}
        for key, name in [("l21", "L2.1"), ("l31", "L3.1")]:
            found[f"{key}_constant"], *slopes = self.fits[name].coefficients
            for variable, slope in zip(flici.MODELS[name][0], slopes, strict=True):
                found[f"{key}_constant"] += slope * ORIGINS[variable]
                found[f"{key}_{variable}"] = slope
        return found

    @cached_property
    def returns(self) -> dict[str, Floats]:
        """Returns under the current rule without its cap (``"0"``), and under three formulas."""
        rates = {"0": defined_benefit(1.0, flici.ACCRUAL_RATE, self.careers["years"])}
        for name in ("L1.1", "L2.1", "L3.1"):
            rates[name] = np.maximum(self.fits[name].fitted, LEAST_PENSION)
        return {name: self.flows.returns(rate) for name, rate in rates.items()}

    @property
    def band_centre(self) -> float:
        """The target to the nearest point, which is the paper's 12%."""
        return round(self.target, 2)

    @cached_property
    def in_band(self) -> Flags:
        """The careers that L3.1* keeps: those within one point of the centre under L3.1."""
        return np.abs(self.returns["L3.1"] - self.band_centre) <= 0.01

    @cached_property
    def statistics(self) -> pd.DataFrame:
        """Table 2."""
        samples = self.returns | {"L3.1*": self.returns["L3.1"][self.in_band]}
        columns = {}
        for name, returns in samples.items():
            values: pd.Series = pd.Series(returns)
            column = {"max": values.max(), "min": values.min(), "mean": values.mean()}
            column["variance"] = values.var()
            for level in (10, 25, 50, 75, 90):
                column[f"q{level}%"] = float(values.quantile(level / 100))
            columns[name] = column
        return pd.DataFrame(columns)


def formula_rates(name: str, coefficients: Mapping[str, float]) -> Floats:
    """Each career's replacement rate under ``"l11"``, ``"l21"`` or ``"l31"`` of section 5."""
    rates = np.full(len(_careers()), coefficients[f"{name}_constant"])
    for variable, origin in ORIGINS.items():
        start = 0 if name == "l11" else origin
        rates += coefficients.get(f"{name}_{variable}", 0) * (floats(_careers()[variable]) - start)
    return rates


def implied_slope(variable: str, known: list[str], fall: float) -> tuple[float, dict[str, float]]:
    """The slope of a variable whose addition to a regression lowers the SSE by ``fall``.

    The fall is the slope squared, times the variation that the ``known`` variables leave
    unexplained in it. The second result says how the variable moves with each of them.
    """
    helper = fit_formula(_careers()[variable], _careers()[known])
    overlap = dict(zip(known, map(float, helper.coefficients[1:]), strict=True))
    return float(np.sqrt(fall / helper.squared_error)), overlap


def repaired_formulas(constant: float, per_year: float, errors: pd.Series) -> dict[str, float]:
    """Section 5's formulas from L1.1 and Table 1's sums of squares, without any mortality."""
    found = {"l11_constant": constant, "l11_years": per_year}
    mean = formula_rates("l11", found).mean()  # every least-squares fit has the data's mean
    slopes = {"years": per_year}
    steps = [("l21", "age", "L1.1", "L2.1"), ("l31", "year", "L2.1", "L3.1")]
    for key, variable, before, after in steps:
        slope, overlap = implied_slope(variable, list(slopes), errors[before] - errors[after])
        slopes = {name: slopes[name] - slope * overlap[name] for name in slopes}
        slopes[variable] = slope
        found[f"{key}_constant"] = 0.0
        found |= {f"{key}_{name}": value for name, value in slopes.items()}
        found[f"{key}_constant"] = float(mean - formula_rates(key, found).mean())
    return found


def _refitted(
    setting: flici.Setting,
    slope: float = flici.GOMPERTZ_SLOPE,
    improvement: float = flici.IMPROVEMENT,
) -> Case:
    """A setting on Gompertz mortality, fitted like the default one."""

    def setting_for(unknowns: Floats) -> flici.Setting:
        mortality = flici.gompertz_surface(unknowns[0], slope, improvement)
        rise_year = setting.rise_year if setting.steps else unknowns[1]
        return replace(setting, mortality=mortality, rise_year=rise_year)

    start = flici.calibrate()[:1] if setting.steps else flici.calibrate()
    return Case(setting_for(flici.solve_stand_ins(setting_for, start)))


def other_stand_ins(case: Case, data_dir: str = "") -> Iterator[Case]:
    """The cases at the ends of a plausible range for each thing that we assumed."""
    originals = find_originals(data_dir, "flici")
    for improvement, rate in product((0.005, 0.025), (0.11, 0.14)):
        setting = replace(case.setting, rate_in_1999=rate)
        if originals:
            observed, _ = read_surface(originals["algeria"], Options(last_age=int(flici.AGES[-1])))
            yield Case(replace(setting, mortality=flici.continued(observed, improvement)))
        else:
            yield from (_refitted(setting, slope, improvement) for slope in (0.08, 0.12))


def other_readings(case: Case, data_dir: str = "") -> dict[str, Case]:
    """The cases for readings that the text does not support."""
    from_entry = replace(case.setting, first_profile_age=18)
    settings = {
        "The wage profile counts x from age 18": from_entry,
        "That, and a contribution rate that rose in steps": replace(
            from_entry, steps=STEPPED_HISTORY
        ),
        "No contribution in the year of retirement": replace(
            case.setting, pays_at_retirement=False
        ),
    }
    fitted = Case if find_originals(data_dir, "flici") else _refitted
    return {name: fitted(setting) for name, setting in settings.items()}
