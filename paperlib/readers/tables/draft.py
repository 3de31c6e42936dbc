"""Turn the chosen numbers into death probabilities, at the ages that the file gives."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from paperlib.actuarial import death_probability, death_rate
from paperlib.arrays import Floats, floats
from paperlib.errors import InputError
from paperlib.readers.choice.chosen import Chosen
from paperlib.readers.choice.counts import holds_open_group, require_same_ages
from paperlib.readers.choice.values import Entry
from paperlib.readers.messages import warn
from paperlib.readers.options import Options
from paperlib.readers.series.labels import Series
from paperlib.readers.tables.bands import band_widths, between_points, usable
from paperlib.readers.tables.units import MEASURES, level, measure_of, unit_of


@dataclass(frozen=True)
class Draft:
    """Death probabilities before they are split into single ages and closed.

    Attributes:
        q: The probability of dying within each band.
        first_age: Where the first band starts.
        widths: The years in each band; 0 for an open last one.
        open_rate: The yearly death rate of that open band, if the numbers give it.
        is_guessed: We guessed what the numbers are.
    """

    q: Floats
    first_age: int
    widths: list[int]
    open_rate: float | None = None
    is_guessed: bool = False

    @property
    def starts(self) -> list[int]:
        """The first age of each band."""
        return [self.first_age + sum(self.widths[:number]) for number in range(len(self.q))]


def draft_from_rates(chosen: Chosen, options: Options, notes: list[str]) -> Draft:
    """The draft of a column of probabilities, rates or survivors."""
    series = chosen.series
    kept = usable(series, chosen.entries, notes)
    widths = _widths(series, kept, chosen.other("exposure"), notes)
    values = floats([entry.value for entry in kept])
    ages = floats([entry.age.start for entry in kept])
    measure = measure_of(chosen, values, ages, options, notes)
    is_guessed = not options.measure and series.labels.measure not in (*MEASURES, "rate")
    summary = f"{series.description}: {MEASURES[measure]}"
    if measure == "l":
        q = _from_survivors(series, kept)
        notes.append(f"{summary}; {_extent(series, kept)}")
        return Draft(q, kept[0].age.start, widths[: len(q)], is_guessed=is_guessed)

    unit = unit_of(series, measure, values, ages, widths, options, notes)
    in_words = "fractions" if unit == 1 else f"per {unit:,.0f}"
    notes.append(f"{summary}; unit: {in_words}; {_extent(series, kept)}")
    if measure == "m":
        yearly = death_probability(values / unit)
        q = death_probability(values / unit * widths)
    else:
        yearly = q = _probabilities(series, kept, unit, measure)

    if _are_points(chosen, kept, widths, q, measure, options, notes):
        singles = between_points(yearly, ages)
        return Draft(singles, kept[0].age.start, [1] * len(singles), is_guessed=is_guessed)
    # Some publishers give an open band a yearly probability in place of 1.
    open_rate = None
    if widths[-1] == 0 and 0 < yearly[-1] < 1 and (measure == "m" or max(widths) == 1):
        open_rate = float(death_rate(yearly[-1]))
    return Draft(q, kept[0].age.start, widths, open_rate, is_guessed)


def draft_from_counts(deaths: Chosen, exposures: Chosen, notes: list[str]) -> Draft:
    """The draft of deaths over exposures."""
    died, lived = deaths.entries, exposures.entries
    if len(died) == len(lived) + 1 and died[-1].age.width == 0:
        died = died[:-1]  # an open band whose exposure is not given
    require_same_ages(deaths.series, died, exposures.series, lived)
    rates = []
    for death, exposure in zip(died, lived, strict=True):
        rate = death.value / exposure.value if exposure.value > 0 else math.nan
        rates.append(death._replace(value=rate))
    kept = usable(deaths.series, rates, notes)
    values = floats([entry.value for entry in kept])
    if np.median(values) > 1:
        raise InputError(
            "Most deaths exceed their exposure. Give the deaths first, then the exposures, both "
            "in persons."
        )
    widths = _widths(deaths.series, kept, {e.age.start: e.value for e in lived}, notes)
    notes.append(
        f"{deaths.series.description} over exposures in {exposures.series.name}: "
        f"{MEASURES['m']}; {_extent(deaths.series, kept)}"
    )
    if deaths.series.triangles or exposures.series.triangles:
        notes.append("the two Lexis triangles of each age were added up")
    open_rate = values[-1] if widths[-1] == 0 and values[-1] > 0 else None
    return Draft(death_probability(values * widths), kept[0].age.start, widths, open_rate)


def _extent(series: Series, kept: list[Entry]) -> str:
    start = series.sheet.place(kept[0].row, series.age_column)
    return f"ages {kept[0].age.start} to {kept[-1].age.start}, from {start} on"


def _widths(
    series: Series, kept: list[Entry], lived: dict[int, float], notes: list[str]
) -> list[int]:
    widths = band_widths(series, kept)
    last = kept[-1].age.start
    if widths[-1] == 1 and holds_open_group(lived) and last == max(lived):
        notes.append(f"age {last} has far more people than the one before, so it means {last}+")
        widths[-1] = 0
    return widths


def _probabilities(series: Series, kept: list[Entry], unit: float, measure: str) -> Floats:
    for entry in kept:
        if entry.value > 1.001 * unit:  # tables overshoot 1 by a rounding error at the last ages
            raise InputError(
                f"{entry.value:g} in {series.place(entry.row)} is a probability above 1. Correct "
                f"it, or give --per or --measure."
            )
    values = np.minimum([entry.value / unit for entry in kept], 1)
    return floats(1 - values if measure == "p" else values)


def _from_survivors(series: Series, kept: list[Entry]) -> Floats:
    for entry, following in pairwise(kept):
        if following.value > entry.value:
            raise InputError(f"Survivors rise in {series.place(following.row)}. Correct that cell.")
    alive = floats([entry.value for entry in kept])
    if alive[0] == 0:
        raise InputError(f"The {series.name} has no survivors. Choose another column.")
    starting = alive[:-1][alive[:-1] > 0]
    return 1 - alive[1 : len(starting) + 1] / starting


def _are_points(
    chosen: Chosen,
    kept: list[Entry],
    widths: list[int],
    q: Floats,
    measure: str,
    options: Options,
    notes: list[str],
) -> bool:
    """Whether ages such as 60, 65, 70 give the rates of single years, and not those of bands."""
    if max(widths) == 1:
        return False
    if any(entry.age.width for entry in kept[1:]):
        if options.spacing == "points":
            raise InputError("The file writes its ages out as bands. Leave out --spacing.")
        return False
    points = options.spacing == "points"
    if options.spacing is None:
        spans = floats(np.maximum(widths, 1))
        middles = floats([entry.age.start for entry in kept]) + spans / 2
        too_low = measure != "m" and 0 < level(death_rate(q) / spans, middles) < 0.25
        says_bands = re.search(r"(?<![a-z\d])[n5] ?_?[qmp]", " ".join(chosen.series.heading), re.I)
        points = too_low and not says_bands
        is_checked = chosen.other("l") or chosen.other("e")
        if points:
            warn(
                notes,
                "the ages skip, and q is too low to cover a band, so each value was guessed to be "
                "that of one year. If it covers the band: --spacing bands",
            )
        elif not (says_bands or is_checked or widths[:2] == [1, 4]):
            warn(
                notes,
                "the ages skip, so each value was guessed to cover the band up to the next. If it "
                "is that of one year: --spacing points",
            )
    if points:
        notes.append("the ages in between follow a monotone cubic through the log death rates")
    return points
