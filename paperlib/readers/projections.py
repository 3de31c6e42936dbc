"""Read a population, or rates of employment, by age or age band and by year."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from paperlib.errors import InputError
from paperlib.readers.book_data.extracts import countries
from paperlib.readers.cells import fold, text_of
from paperlib.readers.choice.counts import holds_open_group
from paperlib.readers.choice.narrow import in_column, load, offer_columns, require_single
from paperlib.readers.choice.values import entries
from paperlib.readers.choice.years import by_calendar_year
from paperlib.readers.messages import listing, naming, warn
from paperlib.readers.options import Options
from paperlib.readers.series.labels import Series
from paperlib.readers.tables.bands import band_widths

OPEN = 200  # the end of a band that has none


@dataclass(frozen=True, eq=False)
class Banded:
    """Numbers by year and band of age, and what the reader understood of their file.

    Attributes:
        table: A row for each year, and a column under the first age of each band. A file that names
            no year has the one year 0.
        end: The age at which the last band ends; 200 if it is open.
        notes: A line for each decision.
    """

    table: pd.DataFrame
    end: int
    notes: tuple[str, ...]


def read_employment(
    path: str | Path, options: Options | None = None, *, place: Collection[str] = ()
) -> Banded:
    """Read the share of people in work, for both sexes together, as fractions.

    Where the file has several countries and the options choose none, the one that goes by a name
    in ``place`` is taken.
    """
    path = Path(path).expanduser()
    notes: list[str] = []
    with naming(path):
        table, end = _read(path, options or Options(), place, notes, add_sexes=False)
        if table.to_numpy().max() > 100:
            raise InputError("Its values exceed 100, so they are no rates of employment.")
        if table.to_numpy().max() > 1:
            table = table / 100
            notes.append("values above 1 are taken as per cent")
        _require_ages(table, end, 25, 55)
        if table.loc[:, :40].iloc[:, -1].min() < 0.35:
            warn(notes, "under 35% of people work at 40. Check that this is not unemployment")
    return Banded(table, end, tuple(notes))


def read_population(
    path: str | Path, options: Options | None = None, *, place: Collection[str] = ()
) -> Banded:
    """Read numbers of people for two or more years, adding the sexes if there is no total."""
    path = Path(path).expanduser()
    notes: list[str] = []
    with naming(path):
        table, end = _read(path, options or Options(), place, notes, add_sexes=True)
        if len(table) < 2:
            raise InputError("A projection needs at least two years, as a column or as headings.")
        _require_ages(table, end, 20, 70)
        if table.to_numpy().max() <= 1:
            raise InputError("Its values are at most 1, so they are no numbers of people.")
    totals = dict(zip(map(int, table.columns), table.sum(), strict=True))
    if end == max(totals) + 1 and holds_open_group(totals):
        notes.append(f"age {end - 1} has so many people that it must hold all older ones")
        end = OPEN
    return Banded(table, end, tuple(notes))


def _read(
    path: Path, options: Options, place: Collection[str], notes: list[str], *, add_sexes: bool
) -> tuple[pd.DataFrame, int]:
    found = load(path, options, notes)
    if options.column:
        found = in_column(found, options.column)
    elif people := [series for series in found if series.labels.measure == "exposure"]:
        found = people if add_sexes else [s for s in found if s not in people] or found
    names = set(map(fold, place))
    found = [s for s in found if names & set(fold(s.labels.group).split(" / "))] or found
    found = [series for series in found if series.labels.sex == "total"] or found
    if not add_sexes:
        _require_employment(found[0])
    require_single(found, "sheet", "group")
    sexes = {series.labels.sex for series in found}
    is_added = add_sexes and sexes == {"male", "female"}
    if not is_added:
        require_single(found, "sex")
    if sexes in ({"male"}, {"female"}):
        warn(notes, f"{path.name} gives one sex, {min(sexes)}, which stands for everybody")

    rows = {}
    for label, own in by_calendar_year(found).items():
        if label and not label.isdigit():
            raise InputError(f"Single calendar years are needed, not {listing([label])}.")
        if len(own) != len(sexes):
            _refuse(own, found, label)
        rows[int(label or 0)] = sum(_by_band(series, options) for series in own)
    table = pd.DataFrame(rows).T.sort_index().sort_index(axis=1)
    if table.isna().any(axis=None):
        raise InputError("The years or the sexes have different ages. Give all the same bands.")

    years = f"years {table.index[0]} to {table.index[-1]}" if len(table) > 1 else "one year"
    if other := _other_country(found[0].labels.group, place):
        warn(notes, f"{path.name} seems to be about {other}, and not the country that was chosen")
    labels = [found[0].labels.group, "men and women added" if is_added else found[0].labels.sex]
    ages = f"{len(table.columns)} bands of age from {table.columns[0]}"
    notes.append(f"{path.name}: {', '.join(filter(None, [*labels, years, ages]))}")
    last_width = band_widths(found[-1], entries(found[-1], options, "exposure"))[-1]
    return table, int(table.columns[-1]) + last_width if last_width else OPEN


def _other_country(group: str, place: Collection[str]) -> str:
    """The country that a label names, if it is not the ``place`` that is wanted."""
    parts = set(group.split(" / "))
    named = {code: name for code, name in countries().items() if {code, name} & parts}
    return "" if not place or named.keys() & set(place) else next(iter(named.values()), "")


def _require_employment(series: Series) -> None:
    words = fold(" ".join([*series.heading, series.labels.group]))
    if opposite := re.search(r"unemploy|inactiv|une_|chomage|arbeitslos|disoccupa|desemple", words):
        raise InputError(f"Its headings say {opposite[0]!r}. Give the share of people in work.")


def _refuse(own: Sequence[Series], found: Sequence[Series], year: str) -> None:
    if len({series.labels.sex for series in own}) == len(own):
        raise InputError(f"The year {year} lacks one of the sexes. Give both, or their total.")
    raise InputError(f"Several columns could be meant. Choose with {offer_columns(own, found)}.")


def _by_band(series: Series, options: Options) -> pd.Series:
    found = entries(series, options, "exposure")
    for entry in found:
        if np.isnan(entry.value):
            cell = text_of(series.sheet.rows[entry.row][series.column])
            raise InputError(f"{cell!r} in {series.place(entry.row)} is no number. Fill it in.")
    band_widths(series, found)  # which refuses gaps and overlaps
    return pd.Series({entry.age.start: entry.value for entry in found})


def _require_ages(table: pd.DataFrame, end: int, first: int, last: int) -> None:
    if int(table.columns[0]) > first or end <= last:
        raise InputError(f"It must cover at least the ages {first} to {last}. Add the others.")
