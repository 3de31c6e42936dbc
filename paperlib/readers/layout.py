"""Find the tables in a sheet: the ages, the headings, and what each column of numbers is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from paperlib.errors import InputError
from paperlib.readers.age_column import HEADER_DEPTH, find_ages
from paperlib.readers.cells import (
    Age,
    Cell,
    age_of,
    fold,
    is_date,
    is_missing,
    is_numeric,
    is_part_of_year,
    text_of,
    year_in,
)
from paperlib.readers.grids import Sheet, letter
from paperlib.readers.vocabulary import is_value, measure_in, role_of, sex_codes, sex_in, unit_in


class Labels(NamedTuple):
    """What tells one series from another; empty where the file does not say."""

    year: str = ""
    sex: str = ""
    group: str = ""
    measure: str = ""

    def over(self, other: "Labels") -> "Labels":
        """These labels, completed from ``other``."""
        return Labels(*(mine or theirs for mine, theirs in zip(self, other, strict=True)))


@dataclass(frozen=True, eq=False)
class Series:
    """The cells of one column that share their labels, with the row and age of each."""

    sheet: Sheet
    labels: Labels
    column: int
    age_column: int
    heading: tuple[str, ...]
    title: str
    unit: float | None
    rows: list[int] = field(default_factory=list)

    @property
    def position(self) -> str:
        """Its column's letter or, if ages run across, its row's number."""
        return str(self.column + 1) if self.sheet.transposed else letter(self.column)

    @property
    def name(self) -> str:
        """The column as a user would point to it."""
        where = f"{'row' if self.sheet.transposed else 'column'} {self.position}"
        return f"{where} ({self.heading[-1][:60]!r})" if self.heading else where

    def cells(self) -> Iterator[tuple[int, Age, Cell]]:
        """Row number, age and content of each cell."""
        for row in self.rows:
            if age := age_of(self.sheet.rows[row][self.age_column]):
                yield row, age, self.sheet.rows[row][self.column]


def find_series(sheet: Sheet, file_name: str, age_column: str | None = None) -> list[Series]:
    """Every series of numbers by age in a sheet, whether ages run down or across."""
    ages = find_ages(sheet, age_column)
    if ages is None and len(sheet.rows) < 20_000:
        sheet = sheet.turned()
        ages = find_ages(sheet, age_column)
    if ages is None:
        return []
    merged: dict[tuple[Labels, int], Series] = {}
    headings: list[list[str]] = []
    context = _stated(sheet.name, initials=True).over(
        _stated(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", file_name))._replace(year="")
    )
    title = ""
    for above, rows in _blocks(sheet, ages):
        new_headings, titles = _headings([sheet.rows[row] for row in above], ages)
        # A line that only names a sex or a year starts a new table under the old headings.
        if (
            not headings
            or sum(map(bool, new_headings)) > 1
            or any(measure_in(" ".join(h)) for h in new_headings)
        ):
            headings = new_headings
        else:
            titles += [text for heading in new_headings for text in heading]
        if sheet.transposed and not title:  # its titles have become the start of the first row
            titles += [
                t for t in map(text_of, sheet.rows[0][:ages]) if len(t) > 20 and t not in titles
            ]
        title += " ".join(titles)[:2000] * (not title)
        for line in titles:
            stated = _stated(line)
            if context.measure in ("q", "m") and stated.measure not in ("q", "m", "l", "p"):
                stated = stated._replace(measure="")
            context = stated.over(context)
        for series in _block_series(sheet, ages, rows, headings, context, title):
            merged.setdefault((series.labels, series.column), replace(series, rows=[])).rows.extend(
                series.rows
            )
    return list(merged.values())


def _stated(text: str, initials: bool = False) -> Labels:
    sex = sex_codes({text}).get(text) if initials else sex_in(text)
    measure = measure_in(text, symbols=False)
    return Labels(
        year_in(text) or "",
        sex or "",
        "",
        measure if measure and measure not in ("e", "other") else "",
    )


def _infancy(sheet: Sheet, ages: int) -> range:
    """Rows that split the first year into weeks or months, ahead of the row for age 0."""
    cells = [row[ages] for row in sheet.rows[:HEADER_DEPTH]]
    first = next((n for n, cell in enumerate(cells) if is_part_of_year(cell)), len(cells))
    zero = (n for n, cell in enumerate(cells) if n > first and age_of(cell) in (Age(0), Age(0, 1)))
    return range(first, next(zero, first))


def _blocks(sheet: Sheet, ages: int) -> Iterator[tuple[list[int], list[int]]]:
    """Runs of data rows, each with the rows of words above it."""

    def kind(number: int) -> str:
        row = sheet.rows[number]
        others = [cell for column, cell in enumerate(row) if column != ages and cell != ""]
        if age_of(row[ages]):
            counting = (
                len(row) > 2
                and text_of(row[0]) in ("0", "1")
                and text_of(row[-1]) == str(int(text_of(row[0])) + len(row) - 1)
            )
            if (
                counting
                and all(is_numeric(cell) and len(text_of(cell)) < 3 for cell in row)
                and not sheet.transposed
            ):
                return "skip"  # the columns' numbers
            words = others and all(
                len(text_of(cell)) > 24 and not is_numeric(cell) for cell in others
            )
            return "skip" if words else "data"  # a numbered footnote is no data
        numbers = [
            cell
            for cell in others
            if is_numeric(cell) and not re.fullmatch(r"\d{4}(\s*[^\d.,\s].*)?", text_of(cell))
        ]
        if numbers and is_date(row[ages]):
            raise InputError(
                f"The age in {sheet.place(number, ages)} is a date, {text_of(row[ages])!r}: a "
                f"spreadsheet has converted a band such as 1-4. Retype it as text."
            )
        if role_of(text_of(row[ages])) == "age":
            return "words"
        return "words" if (others or row[ages] != "") and not numbers else "skip"

    infancy = _infancy(sheet, ages)
    rows = (number for number in range(len(sheet.rows)) if number not in infancy)
    kinds = [(number, found) for number in rows if (found := kind(number)) != "skip"]
    above: list[int] = []
    for found, run in groupby(kinds, lambda item: item[1]):
        numbers = [number for number, _ in run]
        if found == "words":
            above = numbers[-HEADER_DEPTH:]
        else:
            yield above, numbers


def _headings(rows: list[list[Cell]], ages: int) -> tuple[list[list[str]], list[str]]:
    """Each column's headings from the top down, and the titles. A merged heading spans right."""
    texts = [[" ".join(text_of(cell).split()) for cell in row] for row in rows]
    headings: list[list[str]] = [[] for _ in (texts[0] if texts else [])]
    titles, edges = [], set[int]()
    for number, row in enumerate(texts):
        filled = [text for text in row if text]
        is_last = number == len(texts) - 1 or role_of(row[ages]) == "age"
        single = len(filled) == 1 and role_of(row[ages]) != "age" and (row[0] or row[ages])
        if single or (not is_last and row[0].endswith((":", "#"))):
            titles.append(" ".join(filled))
            continue
        spanning = ""
        for column, text in enumerate(row):
            if column <= ages and not is_last and role_of(text) is None and len(text) > 20:
                titles.append(text)
                continue
            spans = number < len(texts) - 1 and column > ages + 1 and column not in edges
            spanning = text or (spanning if spans else "")
            headings[column] += [spanning] * bool(spanning)
        edges |= {column for column, text in enumerate(row) if text}  # no span crosses one above
    return headings, titles


def _column_role(heading: list[str], cells: list[str]) -> str:
    """``value``, ``aside``, or the label that a column of a long table holds."""
    named = role_of(heading[-1]) if heading else None
    filled = {cell for cell in cells if not is_missing(cell)}
    measured = any(map(measure_in, heading))
    if named in ("age", "aside"):
        return "aside"
    if (
        filled
        and (named == "year" or not measured)
        and all(len(cell) < 20 and year_in(cell) for cell in filled)
    ):
        numeric = all(re.fullmatch(r"\d{4}([.,]0)?|.*[^\d.,].*", cell) for cell in filled)
        if named == "year" or (
            numeric and not any(sex_in(text) or year_in(text) for text in heading)
        ):
            return "year"
    if named == "sex" and not sex_in(heading[-1]):
        return "sex"
    if sum(map(is_numeric, filled)) >= len(filled) / 2:
        whole = all(cell.isdigit() for cell in filled) and len(filled) <= len(cells) / 2
        return "group" if named == "class" and whole else "value"
    if all(sex_in(cell) or fold(cell) in ("m", "f", "t") for cell in filled) and len(filled) <= 6:
        return "sex"
    if (
        sum(measure_in(cell) is not None for cell in filled) > len(filled) / 2
        and max(map(len, filled)) > 1
    ):
        return "measure"
    return "group" if named == "class" or "" not in cells else "aside"


def _row_labels(
    sheet: Sheet, ages: int, rows: list[int], columns: dict[int, list[str]], roles: dict[int, str]
) -> dict[Labels, list[int]]:
    """Split the rows of a long table by the values of its label columns."""
    parts: dict[str, list[list[str]]] = {name: [] for name in Labels._fields}
    age_cells = [sheet.rows[row][ages] for row in rows]
    for column, role in roles.items():
        if role not in parts:
            continue
        values, last = [], ""
        for cell in columns[column]:
            values.append(last := cell or last)  # a merged cell holds its label only once
        distinct = set(values)
        pairs = len(set(zip(values, age_cells, strict=True)))
        if role == "group" and len(distinct) > 1 and pairs in (len(set(age_cells)), len(distinct)):
            continue  # it follows from the age or is a code for it, so it tells no tables apart
        if role == "sex":
            names = sex_codes(distinct)
        elif role == "year":
            names = {cell: year_in(cell) or "" for cell in distinct}
        elif role == "measure":
            names = {cell: measure_in(cell) or "other" for cell in distinct}
        else:
            names = {}
        parts[role].append([names.get(value, value) for value in values])
    blank = [""] * len(rows)
    year, sex, measure = (
        max(parts[name], key=lambda values: len(set(values)), default=blank)
        for name in ("year", "sex", "measure")
    )

    def is_code(values: list[str]) -> bool:
        """Whether a column only restates the sex or the measure."""
        pairs = ((set(zip(values, known, strict=True)), set(known)) for known in (sex, measure))
        return any(len(both) == len(own) for both, own in pairs)

    varying = [values for values in parts["group"] if not is_code(values)]
    constant = [values for values in parts["group"] if len(set(values)) == 1]
    groups = [" / ".join(names) for names in zip(*(varying or constant[-1:]), strict=True)]
    split: dict[Labels, list[int]] = {}
    for row, *labels in zip(rows, year, sex, groups or blank, measure, strict=True):
        split.setdefault(Labels(*labels), []).append(row)
    return split


def _by_letter(heading: list[str]) -> list[str]:
    found = re.fullmatch(r"([a-z])_?\(?([xy])\)?", heading[-1]) if heading else None
    return [{"x": "male", "y": "female"}[found[2]], f"{found[1]}x"] if found else heading


def _column_labels(headings: dict[int, list[str]]) -> dict[int, Labels]:
    """What the headings say of each column of numbers."""
    texts = {text for heading in headings.values() for text in heading}
    # In actuarial notation y is a woman's age, and x beside it a man's.
    if any(re.fullmatch(r"[ql]_?\(?y\)?", text) for text in texts):
        headings = {column: _by_letter(heading) for column, heading in headings.items()}
    initials = sex_codes({text for text in texts if len(text) < 12})
    sexes = initials if {"male", "female"} <= set(initials.values()) else {}
    labels = {}
    for column, heading in headings.items():
        upward = heading[::-1]
        by_initial = [text for text in upward if text in sexes and len(text) == 1]
        worded = [
            re.sub(r"(?i)[ _.][mfhw]$|^[mfhw][ _.]", "", t) if t in sexes else t
            for t in upward
            if t not in by_initial
        ]
        measures = [found for text in worded if (found := measure_in(text))]
        measure = next((found for found in measures if found != "rate" or "q" not in measures), "")
        # Lx, Dx and Mx are other quantities where lx, dx and mx stand beside them.
        if upward and re.fullmatch(r"n?[LDM][ _(]*x\)?", upward[0]) and upward[0].lower() in texts:
            measure = "other"
        year = next((found for text in upward if (found := year_in(text))), "")
        named = [found for text in upward if (found := sex_in(text) or sexes.get(text))]
        sex = next((found for found in named if found != "total"), "total" * bool(named))
        labels[column] = Labels(year, sex, "", measure)
    # Columns that are still alike are classes, named by the headings in which they differ.
    twins: dict[Labels, list[int]] = {}
    for column, label in labels.items():
        twins.setdefault(label, []).append(column)
    free = (
        (None,)
        if {"male", "female"} & {found.sex for found in labels.values()}
        else (None, "total")
    )
    own = {
        c: tuple(
            t
            for t in h
            if not measure_in(t) and not year_in(t) and t not in sexes and sex_in(t) in free
        )
        for c, h in headings.items()
    }
    if any(
        len({own[c] for c in columns}) > 1
        for found, columns in twins.items()
        if found.measure != "other"
    ):
        common = set.intersection(
            *(set(own[c]) for c, found in labels.items() if found.measure != "other")
        )
        for column, label in labels.items():
            name = " / ".join(text for text in own[column] if text not in common)
            labels[column] = label._replace(
                group=name, sex="" if sex_in(name) == label.sex else label.sex
            )
    return labels


def _block_series(
    sheet: Sheet, ages: int, rows: list[int], headings: list[list[str]], context: Labels, title: str
) -> Iterator[Series]:
    width = len(sheet.rows[0])
    headings = headings or [[] for _ in range(width)]
    columns = {c: [text_of(sheet.rows[row][c]) for row in rows] for c in range(width) if c != ages}
    columns = {c: cells for c, cells in columns.items() if any(cells)}
    roles = {
        c: _column_role(headings[c], cells[:: 1 + len(cells) // 2000])
        for c, cells in columns.items()
    }
    values = [
        c
        for c, role in roles.items()
        if role == "value"
        and (c > ages or (headings[c] and "unnamed" not in fold(headings[c][-1])))
    ]
    # A long table may name its one column of values, and then other numbers are codes.
    if plain := [headings[c][-1] for c in values if headings[c] and is_value(headings[c][-1])]:
        values = [
            c for c in values if headings[c][-1:] == plain[:1] or any(map(measure_in, headings[c]))
        ]
    if not values:
        return
    column_labels = _column_labels({column: headings[column] for column in values})
    if headings[ages][-1:] == ["Row\\Column"]:  # the Society of Actuaries' CSV names no measure
        if len(values) > 1 and not any(found.year for found in column_labels.values()):
            return  # a select table, by duration
        context = context._replace(
            measure="other" if re.search("scale|lapse|terminat", title, re.I) else "q"
        )
    any_named = any(found.measure not in ("", "other") for found in column_labels.values())
    units = {
        measure_in(text): unit_in(text)
        for c, role in roles.items()
        if role == "measure"
        for text in set(columns[c])
    }
    for row_labels, own_rows in _row_labels(sheet, ages, rows, columns, roles).items():
        for column, found in column_labels.items():
            labels = row_labels.over(found).over(
                context._replace(measure="other") if any_named else context
            )
            labels = labels._replace(
                group=" / ".join(filter(None, [row_labels.group, found.group]))
            )
            unit = next(
                filter(None, map(unit_in, headings[column][::-1])), units.get(labels.measure)
            )
            yield Series(
                sheet, labels, column, ages, tuple(headings[column]), title, unit, own_rows
            )
