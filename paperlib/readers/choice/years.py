"""Arrange a file's series by consecutive calendar years."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from paperlib.errors import InputError
from paperlib.readers.cells import year_in
from paperlib.readers.messages import listing
from paperlib.readers.series.labels import Series


def by_calendar_year(found: Sequence[Series]) -> dict[str, list[Series]]:
    """The series of each year. Periods beside single years only sum them up, and are left out."""
    if any(series.by_birth for series in found):
        raise InputError(
            "Its years are years of birth, but calendar years are needed. Use the period table."
        )
    by_year = defaultdict(list)
    for series in found:
        label = series.labels.year
        if not re.fullmatch(r"\d{4}-", label):  # the territory before a border moved
            by_year[year_in(label) or label].append(series)
    single = {year: own for year, own in by_year.items() if year.isdigit()}
    return single if len(single) > 1 else dict(by_year)


def consecutive_years(labels: Iterable[str]) -> list[int]:
    """The years in order, refusing periods and gaps."""
    names = sorted(set(labels))
    if not all(name.isdigit() for name in names):
        raise InputError(
            f"Single calendar years are needed, as a column or as headings; found: "
            f"{listing(names)}."
        )
    years = [int(name) for name in names]
    for before, after in pairwise(years):
        if after != before + 1:
            raise InputError(
                f"Year {before + 1} is missing. Give every year, or choose consecutive years."
            )
    return years
