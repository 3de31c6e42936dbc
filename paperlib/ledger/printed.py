"""What the papers print, from ``data/printed``.

Only the ledger and a study's declared inputs and calibration may read these numbers.
"""

import csv
import io
import re
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from pathlib import Path

import pandas as pd

from paperlib.errors import InputError, require_choice
from paperlib.readers.book_data.locations import book_root
from paperlib.readers.cells import decimal_evidence, is_missing
from paperlib.readers.sheets.text import decode

# A sign; digits with any marks, and spaces between thousands; an exponent; a per cent sign.
_TYPED = re.compile(r"([-+−–]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}\b))*)([eE][-+−]?\d+)? ?(%?)")


@dataclass(frozen=True)
class PrintedNumber:
    """A number with the digits that the paper gives it, such as ``18.41%``."""

    text: str

    @property
    def digits(self) -> str:
        """The number in the paper's unit, without a per cent sign."""
        return self.text.removesuffix("%")

    @property
    def scale(self) -> float:
        """What a fraction is multiplied by to reach the paper's unit."""
        return 100.0 if self.text.endswith("%") else 1.0

    @property
    def decimals(self) -> int:
        """The place of the last printed digit."""
        return -int(Decimal(self.digits).as_tuple().exponent)

    @property
    def half_unit(self) -> float:
        """How far the true value may lie from :attr:`value` through rounding alone."""
        return 0.5 * 10.0**-self.decimals / self.scale * (1 + 1e-9)

    @property
    def significant_digits(self) -> int:
        """How many digits carry information. The zero of a whole 40 may be padding, so it has one.

        >>> [PrintedNumber(text).significant_digits for text in ("0.05%", "40", "0.60", "8.6E-05")]
        [1, 1, 2, 2]
        """
        digits = "".join(map(str, Decimal(self.digits).as_tuple().digits))
        return len(digits if "." in self.digits else digits.rstrip("0"))

    @property
    def value(self) -> float:
        """The number as the library uses it: a percentage becomes a fraction."""
        return float(Decimal(self.digits) / Decimal(self.scale))


def is_number(text: str) -> bool:
    """Whether a printed cell holds a number, not words or nothing."""
    try:
        return Decimal(text.removesuffix("%")).is_finite()
    except InvalidOperation:
        return False


def _plain(cell: str) -> str:
    """A cell with any number in it spelled the one plain way, to the same digits.

    >>> [_plain(cell) for cell in ("−0.5", "15,0 %", "1 250", "1,250.50", "EVK 2000", "–")]
    ['-0.5', '15.0%', '1250', '1250.50', 'EVK 2000', '']
    """
    text = " ".join(cell.split())
    if is_missing(text) and not text.isalpha():
        return ""
    if not (found := _TYPED.fullmatch(text)):
        has_only_figures = re.search(r"\d", text) and not re.search(r"[^\W\d]", text)
        if has_only_figures and not text.startswith("["):
            raise ValueError("is not one number. Type just the number, or put words in [brackets]")
        return text
    sign, figures, exponent, percent = found.groups("")
    mark = decimal_evidence(figures)
    if mark == "?" and "," in figures:
        readings = figures.replace(",", ""), figures.replace(",", ".")
        raise ValueError(f"could be {readings[0]} or {readings[1]}. Type the one that is meant")
    whole, point, fraction = figures.partition("," if mark == "," else ".")
    if not re.fullmatch(r"\d*|\d{1,3}(\D\d{3})+", whole) or re.search("[.,]", fraction):
        raise ValueError("is not one number. Type it with a decimal point and no other mark")
    digits = re.sub(r"\D", "", whole) + "." * len(point) + re.sub(r"\D", "", fraction)
    return ("" if sign in "+" else "-") + digits + exponent.replace("−", "-") + percent


def _lines(path: Path) -> list[list[str]]:
    """The file's cells, without empty lines, each line as long as the headings."""
    text = decode(path.read_bytes()).lstrip("\r\n")
    headings = re.sub(r'"[^"]*"', "", text.partition("\n")[0])
    delimiter = next((mark for mark in "\t;" if mark in headings), ",")
    lines = []
    for line in csv.reader(io.StringIO(text, newline=None), delimiter=delimiter):
        cells = [cell.strip() for cell in line]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            lines.append(cells)
    if len(lines) < 2 or len(lines[0]) < 2:
        raise InputError("It needs a line of headings, and below it a label and numbers.")
    width = len(lines[0])
    for line in lines:
        if len(line) > width:
            raise InputError(
                f"Row {line[0]!r} has more cells than there are headings. Put a cell that holds "
                f"a comma in quotation marks."
            )
    return [line + [""] * (width - len(line)) for line in lines]


def _cells(path: Path) -> pd.DataFrame:
    (corner, *columns), *lines = _lines(path)
    labels = pd.Index([line[0] for line in lines], name=corner)
    for names in (labels, pd.Index(columns)):
        if names.has_duplicates:
            raise InputError(f"The label {names[names.duplicated()][0]!r} is used twice.")
    prose = path.stem == "text"
    if prose and not {"item", "printed"} <= set(columns):
        raise InputError("Its headings must be key, item and printed.")
    rows = []
    for label, *cells in lines:
        row = dict(zip(columns, cells, strict=True))
        for column in ["printed"] if prose else columns:
            place = f"Row {label!r}, column {column!r}: {row[column]!r}"
            try:
                row[column] = _plain(row[column])
            except ValueError as error:
                raise InputError(f"{place} {error}.") from error
            if prose and not is_number(row[column]):
                raise InputError(f"{place} is not a number.")
        rows.append(row)
    return pd.DataFrame(rows, labels)


def printed_cells(paper: str, exhibit: str) -> pd.DataFrame:
    """An exhibit as text, digit for digit. ``text`` holds the numbers of the prose.

    Each cell is a number, words or empty. One that looks like a number but could be misread, such
    as ``1,250``, is refused.
    """
    path = book_root() / "data" / "printed" / paper / f"{exhibit}.csv"
    if not path.is_file():
        raise InputError(f"No transcription of {paper} {exhibit}: add {path}.")
    try:
        return _cells(path)
    except (InputError, csv.Error) as error:
        raise InputError(f"data/printed/{paper}/{path.name}: {error}") from error


def printed_table(paper: str, exhibit: str) -> pd.DataFrame:
    """An exhibit as numbers, with percentages as fractions and NaN for other cells."""
    cells = printed_cells(paper, exhibit)
    return cells.map(lambda text: PrintedNumber(text).value if is_number(text) else float("nan"))


def printed_number(paper: str, key: str) -> float:
    """One number of the prose, with a percentage as a fraction."""
    prose = printed_cells(paper, "text")
    require_choice("printed number", key, prose.index)
    return PrintedNumber(str(prose.loc[key, "printed"])).value
