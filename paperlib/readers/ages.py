"""Turn a publisher's ages and bands into single ages, and close the table."""

import math
from itertools import pairwise

import numpy as np

from paperlib.actuarial import LifeTable, death_probability, death_rate
from paperlib.arrays import Floats
from paperlib.errors import InputError
from paperlib.readers.layout import Series
from paperlib.readers.selection import Entry

CLOSING_AGE = 110
_THIN_FROM = 95  # from here a missing value means that nobody was left to observe


def usable(series: Series, found: list[Entry], notes: list[str]) -> list[Entry]:
    """Drop missing values at the ends and at the oldest ages; refuse any other."""
    known = [number for number, entry in enumerate(found) if not math.isnan(entry.value)]
    if len(known) < 2:
        raise InputError(
            f"The {series.name} has fewer than two values. Choose another year or column."
        )
    if known[0]:
        notes.append(f"no value below age {found[known[0]].age.start}: the table starts there")
    kept = found[known[0] : known[-1] + 1]
    for number, entry in enumerate(kept):
        if math.isnan(entry.value):
            if entry.age.start < _THIN_FROM or number < 2:
                raise InputError(
                    f"Age {entry.age.start} has no value in "
                    f"{series.sheet.place(entry.row, series.column)}. Fill the gap."
                )
            notes.append(f"no value at age {entry.age.start}: later ages were dropped")
            return kept[:number]
    return kept


def band_widths(series: Series, found: list[Entry]) -> list[int]:
    """Years that each entry covers, 0 for an open last band. A gap or an overlap is refused.

    Bare starting ages are bands only in the usual pattern: 0, 1, 5, 10 and so on.
    """
    starts = [entry.age.start for entry in found]
    steps = [after - before for before, after in pairwise(starts)]
    abridged = (
        steps == sorted(steps)
        and sum(step > 1 for step in steps) >= 2
        and set(steps) <= {1, 4, 5, 10}
    )
    abridged = abridged and all(start % 5 == 0 for start in starts if start > 5)
    # "0-1, 1-2" and "1-5, 5-10" name the exact age at which each band ends.
    stated = [
        (entry.age.width, step)
        for entry, step in zip(found, steps, strict=False)
        if entry.age.width
    ]
    exclusive = len(stated) > 1 and all(width == step + 1 for width, step in stated)
    for entry, following, step in zip(found, found[1:], steps, strict=False):
        width = entry.age.width - exclusive if entry.age.width else step if abridged else 1
        if width != step or entry.age.width == 0:
            fault = f"Age {entry.age.start + width} is missing" if width < step else "Ages overlap"
            raise InputError(
                f"{fault}: age {following.age.start} in "
                f"{series.sheet.place(following.row, series.age_column)} follows age "
                f"{entry.age.start}. Give every age once."
            )
    last = found[-1].age.width
    return [*steps, (0 if abridged else 1) if last is None else max(last - exclusive, 0)]


def single_ages(q: Floats, widths: list[int]) -> Floats:
    """Split bands by a monotone cubic through the cumulated death rate.

    Survival across each band is kept exactly, and no probability can leave [0, 1].
    """
    if max(widths) == 1:
        return q
    from scipy.interpolate import PchipInterpolator

    edges = np.cumsum([0, *widths])
    cumulated = PchipInterpolator(edges, np.cumsum([0, *death_rate(q)]))(np.arange(edges[-1] + 1))
    return death_probability(np.maximum(np.diff(cumulated), 0))


def closed_table(
    q: Floats, first_age: int, widths: list[int], last_age: int | None, notes: list[str]
) -> LifeTable:
    """A table by single age that ends with q = 1. How it was split and closed goes to ``notes``."""
    ends = [number for number, width in enumerate(widths) if width == 0 or q[number] >= 1]
    count = ends[0] if ends else len(q)
    if count == 0:
        raise InputError(
            f"Everybody dies at age {first_age}, the first. Check --measure and --per."
        )
    if count < len(q) - 1:
        notes.append(
            f"q reaches 1 at age {first_age + sum(widths[:count])}: later ages were dropped"
        )
    if max(widths[:count]) > 1:
        notes.append(
            "abridged ages: each band was split into single years by a monotone cubic that keeps "
            "its survival"
        )
    singles = single_ages(q[:count], widths[:count])
    end = first_age + len(singles)
    if last_age is None:
        finished = bool(ends) and (widths[count] == 1 or end >= 100)
        last_age = end if finished else max(end, CLOSING_AGE)
    if not first_age < last_age <= 150:
        raise InputError(f"--last-age must be between {first_age + 1} and 150, not {last_age}.")
    extension = f"ages {end} to {last_age - 1} continue the last ten by Gompertz's law; " * (
        last_age > end
    )
    notes.append(f"closure: {extension}q = 1 at age {last_age}")
    return LifeTable.closed(singles, first_age, last_age)
