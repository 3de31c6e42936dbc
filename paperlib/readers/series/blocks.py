"""Cut a sheet into blocks of data, and sort the words above each into titles and headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from paperlib.errors import InputError
from paperlib.readers.cells import (
    Age,
    Cell,
    age_of,
    is_date,
    is_numeric,
    is_part_of_year,
    text_of,
    year_in,
)
from paperlib.readers.series.age_column import HEADER_DEPTH
from paperlib.readers.sheets.sheet import Sheet
from paperlib.readers.vocabulary import measure_in, role_of, sex_in

_TITLE_LENGTH = 20  # a longer text at the left edge is a title, unless it has a partner
_YEAR_HEADING = re.compile(r"\d{4}(\s*[^\d.,\s].*)?")


@dataclass(frozen=True)
class Block:
    """A run of data ``rows``, the ``titles`` just above it, and each column's ``headings``."""

    rows: list[int]
    titles: list[str]
    headings: list[list[str]]


def find_blocks(sheet: Sheet, ages: int) -> Iterator[Block]:
    """The blocks of a sheet from the top down, given the column of its ages."""
    headings: list[list[str]] = []
    for above, rows in _runs(sheet, ages):
        texts = [[" ".join(text_of(cell).split()) for cell in sheet.rows[row]] for row in above]
        own, titles = _sort_words(texts, ages, len(sheet.rows[0]))
        names_a_measure = any(measure_in(" ".join(heading)) for heading in own)
        if not any(headings) or sum(map(bool, own)) > 1 or names_a_measure:
            headings = own
        else:  # a line that only names a sex or a year starts a new table under the old headings
            titles += [text for heading in own for text in heading]
        yield Block(rows, titles, headings)


def _runs(sheet: Sheet, ages: int) -> Iterator[tuple[list[int], list[int]]]:
    """Runs of data rows, each with the rows of words above it."""
    infancy = _infancy(sheet, ages)
    kinds = (
        (number, _kind(sheet, number, ages))
        for number, row in enumerate(sheet.rows)
        if row.count("") < len(row) and number not in infancy
    )
    above: list[int] = []
    for kind, run in groupby((pair for pair in kinds if pair[1]), lambda pair: pair[1]):
        numbers = [number for number, _ in run]
        if kind == "words":
            above = numbers[-HEADER_DEPTH:]
        else:
            yield above, numbers


def _infancy(sheet: Sheet, ages: int) -> range:
    """Rows that split the first year into weeks or months, ahead of the row for age 0."""
    cells = [row[ages] for row in sheet.rows[:HEADER_DEPTH]]
    first = next((n for n, cell in enumerate(cells) if is_part_of_year(cell)), len(cells))
    zero = (n for n, cell in enumerate(cells) if n > first and age_of(cell) in (Age(0), Age(0, 1)))
    return range(first, next(zero, first))


def _kind(sheet: Sheet, number: int, ages: int) -> str | None:
    """Whether a row holds ``"data"`` or ``"words"``. A total or a footnote holds neither."""
    row = sheet.rows[number]
    others = [cell for column, cell in enumerate(row) if column != ages and cell != ""]
    if age_of(row[ages]):
        if _numbers_the_columns(row) and not sheet.transposed:
            return None
        is_footnote = all(len(text_of(cell)) > 24 and not is_numeric(cell) for cell in others)
        return None if others and is_footnote else "data"
    has_numbers = any(
        is_numeric(cell) and not _YEAR_HEADING.fullmatch(text_of(cell)) for cell in others
    )
    if has_numbers and is_date(row[ages]):
        raise InputError(
            f"The age in {sheet.place(number, ages)} is a date, {text_of(row[ages])!r}: a "
            f"spreadsheet has converted a band such as 1-4. Retype it as text."
        )
    if has_numbers and role_of(text_of(row[ages])) != "age":
        return None
    return "words"


def _numbers_the_columns(row: list[Cell]) -> bool:
    """Whether a row reads 1, 2, 3 and so on, as printed tables have under their headings."""
    first = text_of(row[0])
    if len(row) < 3 or first not in ("0", "1"):
        return False
    counts_up = text_of(row[-1]) == str(int(first) + len(row) - 1)
    return counts_up and all(is_numeric(cell) and len(text_of(cell)) < 3 for cell in row)


def _sort_words(rows: list[list[str]], ages: int, width: int) -> tuple[list[list[str]], list[str]]:
    """Each column's headings from the top down, and the titles. A merged heading spans right."""
    headings: list[list[str]] = [[] for _ in range(width)]
    titles: list[str] = []
    edges: set[int] = set()  # no span crosses the start of a heading above it
    for number, row in enumerate(rows):
        is_lowest = number == len(rows) - 1
        heads_ages = role_of(row[ages]) == "age"
        filled = [text for text in row if text]
        stands_alone = len(filled) == 1 and not heads_ages and (row[0] or row[ages])
        may_hold_title = not is_lowest and not heads_ages
        if stands_alone or (may_hold_title and row[0].endswith((":", "#"))):
            titles.append(" ".join(filled))
            continue
        if may_hold_title and _is_title_with_credit(row, filled):
            titles.append(row[0])
            continue
        spanning = ""
        for column, text in enumerate(row):
            if column <= ages and may_hold_title and _is_title(text, row[ages + 1 :]):
                titles.append(text)
                continue
            if text:
                headings[column].append(text)
                names_a_role = role_of(text) and not sex_in(text) and not year_in(text)
                heads_labels = column <= ages and (heads_ages or names_a_role)
                spanning = "" if heads_labels else text
            elif is_lowest or column in edges:
                spanning = ""
            elif spanning and column > ages:
                headings[column].append(spanning)
        edges |= {column for column, text in enumerate(row) if text}
    return headings, titles


def _is_title_with_credit(row: list[str], filled: list[str]) -> bool:
    """Whether a title has only a link or the publisher's name beside it, which head nothing."""
    if len(filled) != 2 or not _is_title(row[0], row[1:]):
        return False
    return not any(read(filled[1]) for read in (sex_in, year_in, measure_in))


def _is_title(text: str, beside: list[str]) -> bool:
    """Whether a text at the left edge is a title, and not the heading of the first panel."""
    if role_of(text) is not None or len(text) <= _TITLE_LENGTH:
        return False
    has_partner = any(read(text) and any(map(read, beside)) for read in (sex_in, year_in))
    return not has_partner
