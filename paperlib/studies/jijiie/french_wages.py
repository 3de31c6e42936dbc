"""French wages by sex and diploma, which the thesis does not print.

A career has three bands of age. That wages from 50 are 1.1 times those from 30 to 49 is our
assumption. The calibration consumes 34 printed numbers: the men's and women's columns of Table
3.13, Table 3.4, the DB pensions of Table C.1 at time 50, and ages 50 and 75 of Tables 3.2 and 4.2.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from paperlib.arrays import Floats, floats
from paperlib.errors import require_between, require_choice, require_rate
from paperlib.readers.printed import printed_cells, printed_table
from paperlib.schemes import earned_before, fair_pension
from paperlib.studies.jijiie.french_mortality import (
    AGES,
    ALL,
    BASE_YEAR,
    CLASSES,
    UNISEX,
    ClassMortality,
    with_unisex,
)

INTEREST, ACCRUAL_RATE = 0.018, 0.01
CHAPTER_3_RATE, UNISEX_RATE, CHAPTER_4_RATE = 0.143, 0.146, 0.163
WAGE_GROWTH = 0.0139639  # printed as 1.4%; Table C.1 grows at this rate
POPULATION_GROWTH = 0.004
RATES_BASELINE = {"interest": INTEREST, "contribution_rate": CHAPTER_3_RATE, "life_table": ""}
AGES_BASELINE = {
    "interest": INTEREST,
    "contribution_rate": CHAPTER_4_RATE,
    "discounting": "reversed",
    "life_table": "",
}
LEGAL_AGE, AVERAGE_ENTRY_AGE, BIRTH_YEAR = 65, 17, 2001
LEGAL = LEGAL_AGE - int(AGES[0])  # its position among the ages
ENTRY_AGES = np.array([21, 18, 17, 16, 15])
_BAND = np.searchsorted([30, 50], AGES, side="right")
_SENIOR_RATIO = 1.1


def check(interest: float, contribution_rate: float, discounting: str = "reversed") -> None:
    """Refuse settings that the model cannot take."""
    require_rate("interest", interest, -0.02, 0.08)
    require_between("contribution_rate", contribution_rate, 0.02, 0.5, "Rates are fractions.")
    require_choice("discounting", discounting, ["reversed", "printed"])


@dataclass(frozen=True, eq=False)
class Wages:
    """Wages in 2012 by age, with any leading axes, and their yearly growth at each age."""

    level: Floats
    growth: Floats

    def career(self, birth_year: ArrayLike, entry_age: ArrayLike) -> Floats:
        """What one cohort earns at each age; both arguments broadcast with the age axis."""
        return floats(
            self.level
            * (1 + self.growth) ** (floats(birth_year) + AGES - 2012)
            * (floats(entry_age) <= AGES)
        )


def _band_careers(growth: ArrayLike, birth_year: ArrayLike, entry_age: ArrayLike) -> Floats:
    """Three careers, each with a wage of 1 in one band of age and nothing in the others."""
    return np.stack(
        [
            Wages(floats(band == _BAND), floats(growth)).career(birth_year, entry_age)
            for band in range(3)
        ]
    )


def class_wages(model: ClassMortality) -> tuple[Wages, Wages]:
    """Wages ``[sex, class, age]`` of chapter 3 (in minimum pensions) and of chapter 4 (in euros).

    Pensions are linear in wages, so each printed number gives one unknown directly.
    """
    growth = (
        floats(printed_table("jijiie", "table-3a-1")).reshape(2, 3, 5).swapaxes(1, 2)[..., _BAND]
    )
    entry = ENTRY_AGES[:, None]
    bands = _band_careers(growth, BASE_YEAR - entry, entry)
    rates = floats(printed_table("jijiie", "table-3-13")[["Men", "Women"]]).T[..., None]
    # At its own contribution rate, each class's DB pension is fair on the common table.
    common = np.stack([model.born_in(BASE_YEAR - age)[UNISEX, ALL] for age in ENTRY_AGES])
    excess = (fair_pension(bands, common, rates, INTEREST) - ACCRUAL_RATE * earned_before(bands))[
        ..., LEGAL
    ]
    young = -(excess[1] + _SENIOR_RATIO * excess[2]) / excess[0]
    shape = np.stack([young, np.ones_like(young), np.full_like(young, _SENIOR_RATIO)], axis=-1)[
        ..., _BAND
    ]

    own = model.born_in(BIRTH_YEAR)[:UNISEX, :ALL]
    fair = fair_pension(
        Wages(shape, growth).career(BIRTH_YEAR, entry), own, CHAPTER_3_RATE, INTEREST
    )[..., LEGAL]
    third = Wages(shape * (floats(printed_table("jijiie", "table-3-4")) / fair)[..., None], growth)
    uniform = floats(WAGE_GROWTH)
    accrued = (
        ACCRUAL_RATE * earned_before(Wages(shape, uniform).career(BIRTH_YEAR, entry))[..., LEGAL]
    )
    return third, Wages(with_unisex(shape * (_first_db_pensions() / accrued)[..., None]), uniform)


def _first_db_pensions() -> Floats:
    printed = printed_table("jijiie", "table-4c-1")["t = 50"]
    return floats([[printed[f"{name} DB {sex}"] for name in CLASSES] for sex in ("men", "women")])


def average_wages(model: ClassMortality, chapter: int) -> Wages:
    """The average worker's wages, from the penalty at 50 and the bonus at 75 in one chapter."""
    born = BASE_YEAR - AVERAGE_ENTRY_AGE
    q, rate, indexation = (
        (model.born_in(born), CHAPTER_3_RATE, 0.0)
        if chapter == 3
        else (model.in_year(), CHAPTER_4_RATE, WAGE_GROWTH)
    )
    printed = printed_table("jijiie", f"table-{chapter}-2")
    factors = np.array([1 - printed["Penalty"]["50"], 1 + printed["Bonus"]["75"]])
    bands, ends = _band_careers(WAGE_GROWTH, born, AVERAGE_ENTRY_AGE), np.array([50, 75]) - AGES[0]
    excess = (
        fair_pension(bands, q[UNISEX, ALL], rate, INTEREST, indexation)[:, ends]
        - factors * ACCRUAL_RATE * earned_before(bands)[:, ends]
    )
    young, senior = np.linalg.solve(excess[[0, 2]].T, -excess[1])
    shape = Wages(np.array([young, 1, senior])[_BAND], floats(WAGE_GROWTH))
    accrued = ACCRUAL_RATE * earned_before(shape.career(BIRTH_YEAR, AVERAGE_ENTRY_AGE))[LEGAL]
    return Wages(shape.level * _first_db_pensions().mean() / accrued, shape.growth)


def scenarios(table: str) -> list[tuple[float, float, str]]:
    """Risk aversion, time preference and calibrating scheme of each line of Table 4.3 or 4.4."""
    cells = printed_cells("jijiie", table)
    return [(float(row["γ"]), float(row["β"]), str(row["Scheme"])) for _, row in cells.iterrows()]
