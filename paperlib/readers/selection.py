"""Choose among a file's series, and read their numbers."""

import math
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from paperlib.errors import InputError, require_choice
from paperlib.readers.cells import (
    Age,
    decimal_evidence,
    decimal_mark,
    fold,
    is_missing,
    number,
    text_of,
    year_in,
)
from paperlib.readers.grids import Sheet, read_sheets
from paperlib.readers.layout import Series, find_series
from paperlib.readers.vocabulary import sex_codes


@dataclass(frozen=True)
class Options:
    """Choices within a file, and overrides of what the reader would infer.

    Each is the flag of the same name of ``paperlib table``; ``group`` is ``--class``.
    """

    sex: str | None = None
    year: int | str | None = None
    sheet: str | None = None
    group: str | None = None
    column: str | None = None
    age_column: str | None = None
    measure: str | None = None
    per: float | None = None
    last_age: int | None = None
    decimal: str | None = None
    encoding: str | None = None

    @classmethod
    def parse(cls, text: str) -> "Options":
        """Read options from one string, as a notebook's parameter gives them.

        >>> Options.parse("sex=male year=2019") == Options.parse("--sex male --year 2019")
        True
        """
        try:
            words = [part for word in shlex.split(text) for part in word.split("=", 1)]
            chosen: dict[str, Any] = {}
            for name, value in zip(words[::2], words[1::2], strict=True):
                key = name.lstrip("-").replace("-", "_").replace("class", "group")
                require_choice("reading option", key, [option.name for option in fields(cls)])
                chosen[key] = {"per": float, "last_age": int}.get(key, str)(value)
        except InputError:
            raise
        except ValueError as error:
            raise InputError(
                f"Cannot read the options {text!r}. Write them as: sex=male year=2019."
            ) from error
        return cls(**chosen)


class Entry(NamedTuple):
    """One value of a series, with the place that it came from. NaN stands for a missing one."""

    age: Age
    value: float
    row: int


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before any complaint about it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from error


def listing(choices: Iterable[str]) -> str:
    """Choices for a message; a long list keeps its ends."""
    names = [name[:50] or "(unnamed)" for name in dict.fromkeys(choices)]
    return ", ".join(names if len(names) <= 12 else [*names[:6], "...", *names[-3:]])


def _covers(period: str, year: str) -> bool:
    first, _, last = period.partition("-")
    return bool(last) and len(year) == 4 and first <= year <= last


def _sex(text: str) -> str:
    return sex_codes({text}).get(text, text)


_CHOICES: dict[str, tuple[str, Callable[[Series], str]]] = {
    "sheet": ("--sheet", lambda series: series.sheet.name),
    "year": ("--year", lambda series: series.labels.year),
    "sex": ("--sex", lambda series: series.labels.sex),
    "group": ("--class", lambda series: series.labels.group),
}


def load(path: Path, options: Options, notes: list[str]) -> list[Series]:
    """The series of a file that fit the options."""
    sheets = read_sheets(path, options.encoding)
    if options.sheet is not None and any(sheet.name for sheet in sheets):
        named = [sheet for sheet in sheets if fold(sheet.name) == fold(options.sheet)]
        if not named:
            raise InputError(
                f"It has no sheet {options.sheet!r}. Choose --sheet from: "
                f"{listing(s.name for s in sheets)}."
            )
        sheets = named
    found = [
        series
        for sheet in sheets
        for series in find_series(sheet, path.name.rpartition(".")[0], options.age_column)
    ]
    if not found:
        raise InputError(
            "No table of numbers by age was found. Head the ages 'age', or name their column with "
            "--age-column."
        )
    labelled = {series.sheet.name for series in found if series.labels.measure}
    found = [series for series in found if series.sheet.name in labelled or not labelled]
    for name, (flag, label) in list(_CHOICES.items())[1:]:
        if (given := getattr(options, name)) is None:
            continue
        if not any(map(label, found)):
            notes.append(f"{path.name} names no {flag[2:]}, so {flag} {given} was not checked")
            continue
        text = str(given)
        wanted = fold({"sex": _sex(text), "year": year_in(text)}.get(name) or text)
        kept = [s for s in found if wanted == fold(label(s))]
        kept = kept or [
            s
            for s in found
            if wanted in fold(label(s)).split(" / ")
            or (name == "year" and _covers(label(s), wanted))
        ]
        if not kept:
            raise InputError(
                f"It has no {flag[2:]} {given}. Choose {flag} from: "
                f"{listing(filter(None, map(label, found)))}."
            )
        found = kept
    return found


def require_single(found: Sequence[Series], *names: str) -> None:
    """Refuse series that still differ in one of ``names``, listing every choice to make."""
    if (
        len({(s.sheet.name, s.labels.year) for s in found})
        == len({s.sheet.name for s in found})
        > 1
        and "sheet" in names
    ):
        names = tuple(name for name in names if name != "year")  # the sheet settles it
    open_choices = [
        f"{flag} ({listing(map(label, found))})"
        for flag, label in map(_CHOICES.__getitem__, names)
        if len(set(map(label, found))) > 1
    ]
    if open_choices:
        raise InputError(f"It holds several tables. Choose with {' and '.join(open_choices)}.")


def in_column(found: Sequence[Series], wanted: str) -> list[Series]:
    """The series under a heading, or in the column with that letter."""
    kept = [series for series in found if wanted in series.heading]
    kept = kept or [series for series in found if fold(wanted) in map(fold, series.heading)]
    kept = kept or [
        series for series in found if series.position == wanted.upper().removeprefix("ROW ")
    ]
    if not kept:
        raise InputError(
            f"It has no column {wanted!r}. Choose --column from: {listing(s.name for s in found)}."
        )
    return kept


@lru_cache(maxsize=1)
def _sheet_decimal(sheet: Sheet) -> str | None:
    return decimal_mark(
        chain.from_iterable(row[:60] for row in sheet.rows[:: 1 + len(sheet.rows) // 500])
    )


def _decimal(series: Series, measure: str) -> str:
    cells = [cell for _, _, cell in series.cells()]
    doubtful = [
        (row, str(cell)) for row, _, cell in series.cells() if decimal_evidence(cell) == "?"
    ]
    if not doubtful:
        return "."
    if proven := decimal_mark(cells) or _sheet_decimal(series.sheet):
        return proven
    row, example = doubtful[0]
    mark, other = (",", ".") if "," in example else (".", ",")
    has_whole = any(text_of(cell).isdigit() for cell in cells)
    if series.sheet.delimiter == ",":
        return "."
    if measure == "l" and has_whole:
        return other
    if not has_whole and (measure not in ("deaths", "exposure")):
        return mark
    raise InputError(
        f"{example!r} in {series.sheet.place(row, series.column)} can be read in two ways. Give "
        f"the decimal mark with --decimal."
    )


def entries(series: Series, options: Options, measure: str) -> list[Entry]:
    """A series' values in order of age, refusing words, negative numbers and repeated ages."""
    decimal = options.decimal or _decimal(series, measure)
    found: dict[tuple[int, bool], Entry] = {}
    for row, age, cell in series.cells():
        value = math.nan if is_missing(cell) else number(cell, decimal)
        if value is None or value < 0 or math.isinf(value):
            fault = "is negative" if value is not None and value < 0 else "is not a number"
            raise InputError(
                f"{text_of(cell)[:40]!r} in {series.sheet.place(row, series.column)} {fault}. "
                f"Correct that cell."
            )
        key = (age.start, age.width == 0)
        if key in found:
            raise InputError(
                f"Age {age.start} appears twice: in "
                f"{series.sheet.place(found[key].row, series.age_column)} and in "
                f"{series.sheet.place(row, series.age_column)}. Remove one, or add a column that "
                f"tells the tables apart."
            )
        found[key] = Entry(age, value, row)
    ordered = [found[key] for key in sorted(found)]
    known = [
        entry.age.start for entry in ordered if entry.age.width != 0 and not math.isnan(entry.value)
    ]
    # An open band such as 85+ beside single ages from 85 is only their subtotal.
    return [
        entry
        for entry in ordered
        if entry.age.width != 0
        or (entry.age.start > max(known, default=-1) and not math.isnan(entry.value))
    ]
