"""Read a life table as its publisher issued it, and check that it was understood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from paperlib.actuarial import (
    LifeTable,
    MortalitySurface,
    death_probability,
    death_rate,
    gompertz_rate,
)
from paperlib.arrays import Floats, floats
from paperlib.errors import InputError, require_between, require_choice
from paperlib.readers.ages import CLOSING_AGE, band_widths, closed_table, usable
from paperlib.readers.layout import Series
from paperlib.readers.panels import consecutive_years, counts_in, require_same_ages
from paperlib.readers.selection import (
    Entry,
    Options,
    entries,
    in_column,
    listing,
    load,
    naming,
    require_single,
)
from paperlib.readers.vocabulary import unit_in

# In order of preference.
_MEASURES = {
    "q": "death probabilities",
    "m": "death rates, with q = 1 - exp(-m)",
    "rate": "death probabilities (if they are central rates, pass --measure m)",
    "p": "survival probabilities",
    "l": "survivors",
}
_ALL = ("sheet", "year", "sex", "group")


@dataclass(frozen=True)
class Reading:
    """A life table, and what the reader understood of its file, a line for each decision."""

    table: LifeTable
    notes: tuple[str, ...]


def read_life_table(
    path: str | Path, options: Options | None = None, *, exposures: str | Path | None = None
) -> Reading:
    """Read one life table from a text file, a workbook or an XTbML file.

    Args:
        path: A file of death probabilities, death rates or survivors, or else of deaths.
        options: Which table to take, where the file holds several, and any overrides.
        exposures: A file of exposures, if ``path`` holds deaths alone.

    Raises:
        InputError: The file is faulty or ambiguous. The message names the cell or the choices.
    """
    path, options, notes = Path(path).expanduser(), options or Options(), list[str]()
    with naming(path):
        found = load(path, options, notes)
    at_risk = found
    if exposures is not None:
        with naming(exposures := Path(exposures).expanduser()):
            at_risk = counts_in(load(exposures, options, notes), "exposure")
            require_single(at_risk, *_ALL)
    with naming(path):
        measures = {series.labels.measure for series in found}
        counted = (
            {"deaths", "exposure"} <= measures
            and not measures & {*_MEASURES}
            and not options.column
        )
        if exposures is not None or counted:
            table = _from_counts(
                counts_in(found, "deaths"), counts_in(at_risk, "exposure"), options, notes
            )
        else:
            table = table_from(found, options, notes)
    return Reading(table, tuple(notes))


def _describe(series: Series) -> str:
    labels = zip(
        ("sheet", "year", "sex", "class"), (series.sheet.name, *series.labels), strict=False
    )
    return "".join(f"{name} {value[:60]}, " for name, value in labels if value) + series.name


def _from_counts(
    deaths: Sequence[Series], exposures: Sequence[Series], options: Options, notes: list[str]
) -> LifeTable:
    require_single([*deaths, *exposures], "year", "sex", "group")
    died, lived = _only(deaths), _only(exposures)
    counts, years = entries(died, options, "deaths"), entries(lived, options, "exposure")
    if len(counts) == len(years) + 1 and counts[-1].age.width == 0:
        counts.pop()  # an open band whose exposure is not given
    require_same_ages(died, counts, lived, years)
    notes.append(f"{_describe(died)} over exposures in {lived.name}: {_MEASURES['m']}")
    rates = [
        d._replace(value=d.value / e.value if e.value > 0 else math.nan)
        for d, e in zip(counts, years, strict=True)
    ]
    kept = usable(died, rates, notes)
    widths, values = band_widths(died, kept), floats([entry.value for entry in kept])
    if np.median(values) > 1:
        raise InputError(
            "Most deaths exceed their exposure. Give the deaths first, then the exposures."
        )
    return closed_table(
        death_probability(values * widths), kept[0].age.start, widths, options.last_age, notes
    )


def _only(found: Sequence[Series]) -> Series:
    require_single(found, *_ALL)
    if len(found) > 1:
        raise InputError(
            f"Several columns could be meant. Choose with --column: "
            f"{listing(s.name for s in found)}."
        )
    return found[0]


def _choose(found: Sequence[Series], options: Options) -> Series:
    if options.column:
        found = in_column(found, options.column)
    for measure in [options.measure, *_MEASURES, ""]:
        if candidates := [series for series in found if series.labels.measure == measure]:
            return _only(candidates)
    if options.measure:
        return _only(found)
    if any(series.labels.measure == "deaths" for series in found):
        raise InputError(
            "It holds deaths, not rates. Add --exposures FILE, or say what it holds with --measure."
        )
    raise InputError(
        f"It has no column of death probabilities, death rates or survivors. Name one with "
        f"--column and --measure: {listing(s.name for s in found)}."
    )


def table_from(found: Sequence[Series], options: Options, notes: list[str]) -> LifeTable:
    """The life table in the best column of ``found``, checked against the other columns."""
    series = _choose(found, options)
    measure = options.measure or series.labels.measure
    kept = usable(series, entries(series, options, measure), notes)
    widths, values = band_widths(series, kept), floats([entry.value for entry in kept])
    ages = floats([entry.age.start for entry in kept])
    if measure not in _MEASURES and not options.measure:
        measure = _guess(series, values, ages, options)
        notes.append(
            "no heading names the measure, so it was inferred from the values (override with "
            "--measure)"
        )
    require_choice("measure", measure, _MEASURES)
    if not options.measure:
        measure = _refined(measure, values, widths, notes)
    if measure == "l":
        q, unit = _from_survivors(series, kept), ""
        kept, widths = kept[: len(q)], widths[: len(q)]
    else:
        per = _unit(series, measure, values, ages, widths, options)
        q = death_probability(values / per * widths) if measure == "m" else values / per
        unit = f"; unit: {'fractions' if per == 1 else f'per {per:,.0f}'}"
        # Published tables overshoot 1 by a rounding error at the last ages.
        for entry in [entry for entry, value in zip(kept, q, strict=True) if value > 1.001][:1]:
            raise InputError(
                f"{entry.value:g} in {series.sheet.place(entry.row, series.column)} is a "
                f"probability above 1. Correct it, or give --per or --measure."
            )
        q = 1 - np.minimum(q, 1) if measure == "p" else np.minimum(q, 1)
    notes.append(
        f"{_describe(series)}: {_MEASURES[measure]}{unit}; ages {kept[0].age.start} to "
        f"{kept[-1].age.start}, from {series.sheet.place(kept[0].row, series.age_column)} on"
    )
    table = closed_table(q, kept[0].age.start, widths, options.last_age, notes)
    beside = [
        s
        for s in found
        if s.sheet is series.sheet and s.labels[:3] == series.labels[:3] and s is not series
    ]
    _cross_check(series, kept, q, table, beside, options, notes)
    unmarked_bands = max(widths) > 1 and kept[-2].age.width is None and not options.per
    if (
        unmarked_bands
        and measure == "q"
        and 0 < _level(death_rate(q) / np.maximum(widths, 1), ages + floats(widths) / 2) < 0.25
    ):
        raise InputError(
            "The ages step by bands, but q is too low to cover a band. Write the bands out, "
            "as 65-69, or give every single age."
        )
    return table


def _refined(measure: str, values: Floats, widths: list[int], notes: list[str]) -> str:
    """Settle two headings that publishers use in more than one sense."""
    if measure == "rate" and max(widths) > 1:
        notes.append(
            "a rate by age band was taken as yearly (if it covers the band, pass --measure q)"
        )
        return "m"
    if measure == "p" and values[0] in (1, 100) and np.all(np.diff(values) <= 0):
        notes.append(
            "survival starts at 1 and only falls, so it was taken as counted from the first age"
        )
        return "l"
    return measure


def _guess(series: Series, values: Floats, ages: Floats, options: Options) -> str:
    if np.all(np.diff(values) <= 0) and values[0] > 0 and math.log10(values[0]).is_integer():
        return "l"
    rising = values[-max(1, len(values) // 5) :].mean() >= np.median(values)
    young = values[ages < 90]
    if rising and np.all(young <= 1):
        return "q" if values.max() <= 1.001 else "m"
    if rising and (options.per or series.unit or unit_in(series.title)):
        return "q"
    raise InputError(
        f"No heading says what {series.name} holds. Give --measure (q, m or l), or --exposures "
        f"FILE if it holds deaths."
    )


def _from_survivors(series: Series, kept: list[Entry]) -> Floats:
    alive = floats([entry.value for entry in kept])
    for number in np.flatnonzero(np.diff(alive) > 0)[:1]:
        raise InputError(
            f"Survivors rise in {series.sheet.place(kept[number + 1].row, series.column)}. "
            f"Correct that cell."
        )
    if alive[0] == 0:
        raise InputError(f"The {series.name} has no survivors. Choose another column.")
    starting = alive[:-1][alive[:-1] > 0]
    return 1 - alive[1 : len(starting) + 1] / starting


def _level(rates: Floats, ages: Floats) -> float:
    """Adult death rates as a multiple of a typical modern table's; 0 if there are none."""
    adult = (ages >= 45) & (ages <= 90) & np.isfinite(rates)
    return (
        float(np.median(rates[adult] / gompertz_rate(ages[adult], 85, 0.09)))
        if adult.any()
        else 0.0
    )


def _unit(
    series: Series, measure: str, values: Floats, ages: Floats, widths: list[int], options: Options
) -> float:
    """The unit that is given, else stated, else the only one that makes human death rates."""
    if options.per is not None:
        require_between("--per", options.per, 1, 1e9)
        return options.per
    if any("%" in str(cell) or "‰" in str(cell) for _, _, cell in series.cells()):
        return 1  # already applied, cell by cell
    spans = np.maximum(widths, 1)
    level = _level(values / (1 if measure == "m" else spans), ages + (spans - 1) / 2)
    if series.unit and (measure == "p" or not level or level / series.unit > 0.02):
        return series.unit
    if measure == "p" or (level < 12 and np.median(values) <= 1):
        if series.unit:
            raise InputError(
                f"The heading of {series.name} says per {series.unit:,.0f}, but its values look "
                f"like fractions. Give --per."
            )
        return 1
    highest = values.max() / (8 if measure == "m" else 1.001)
    fitting = [
        per for per in (1e2, 1e3, 1e4, 1e5, 1e6) if 0.15 <= level / per <= 6 and highest <= per
    ]
    if (titled := unit_in(series.title)) and (titled in fitting or not level):
        return titled
    usual = [per for per in fitting if per in (1e3, 1e5) and 0.5 <= level / per <= 2]
    if len(usual or fitting) != 1:
        raise InputError(
            f"The unit of {series.name} is not stated and cannot be inferred. Give --per 1, 100, "
            f"1000 or 100000."
        )
    return (usual or fitting)[0]


def _cross_check(
    series: Series,
    kept: list[Entry],
    q: Floats,
    table: LifeTable,
    beside: list[Series],
    options: Options,
    notes: list[str],
) -> None:
    """Compare the result with the file's own survivors and life expectancy."""

    def companion(measure: str) -> dict[int, float]:
        for other in beside:
            if other.labels.measure == measure:
                return {
                    e.age.start: e.value for e in entries(other, options, measure) if e.value > 0
                }
        return {}

    faults = []
    if alive := companion("l"):
        rounding = (
            2
            if all(value.is_integer() for value in alive.values()) and max(alive.values()) > 1
            else 2e-4 * max(alive.values())
        )
        pairs = [
            (a, b, ours)
            for a, b, ours in zip(kept, kept[1:], q, strict=False)
            if {a.age.start, b.age.start} <= alive.keys()
        ]
        for entry, following, ours in pairs:
            start = alive[entry.age.start]
            implied = 1 - alive[following.age.start] / start
            if (
                abs(ours - implied) > 0.35 * max(ours, implied) + rounding / start + 1e-4
                and 0 < entry.age.start < 100
            ):
                faults.append(
                    f"{series.sheet.place(entry.row, series.column)} gives q = {ours:.4g}, but "
                    f"the survivors beside it give {implied:.4g}"
                )
        if pairs and not faults:
            notes.append("checked: q agrees with the file's survivors")
    expectancy = {
        age: years
        for age, years in companion("e").items()
        if table.first_age <= age <= min(70, table.last_age)
    }
    if expectancy and options.last_age is None:
        age = 65 if 65 in expectancy else min(expectancy)
        comparison = (
            f"life expectancy at {age} is {table.expectancy(age):.2f}, and "
            f"{expectancy[age]:.2f} in the file"
        )
        if abs(table.expectancy(age) - expectancy[age]) > 1.5 and kept[-1].age.start >= 85:
            faults.append(comparison)
        else:
            notes.append(f"checked: {comparison}")
    if faults and not options.column:
        raise InputError(
            f"The columns disagree: {faults[0]}. Correct the file, or name the column to trust "
            f"with --column."
        )
    notes += [f"warning: {fault}" for fault in faults[:3]]


def read_surface(
    path: str | Path, options: Options | None = None
) -> tuple[MortalitySurface, tuple[str, ...]]:
    """Read a life table for each of a file's consecutive years, closed at one age (110).

    Returns the surface, which repeats its first and last year beyond them, and the notes on the
    latest year.
    """
    path, options = Path(path).expanduser(), options or Options()
    options = replace(options, last_age=options.last_age or CLOSING_AGE)
    with naming(path):
        by_year: dict[str, list[Series]] = {}
        for series in load(path, options, []):
            by_year.setdefault(series.labels.year, []).append(series)
        years, tables, notes = consecutive_years(by_year), [], list[str]()
        for year in years:
            notes = [f"years {years[0]} to {years[-1]}"]
            tables.append(table_from(by_year[str(year)], options, notes))
        if len({table.first_age for table in tables}) > 1:
            raise InputError("The years start at different ages. Give all years the same ages.")
    return MortalitySurface(
        np.array([table.q for table in tables]), tables[0].first_age, years[0], True
    ), tuple(notes)
