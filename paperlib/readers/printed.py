"""What the papers print, from ``data/printed``.

Only the ledger and a study's declared inputs and calibration may read these numbers.
"""

from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

import pandas as pd

from paperlib.errors import InputError
from paperlib.locations import book_root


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
    def value(self) -> float:
        """The number as the library uses it: a percentage becomes a fraction."""
        return float(Decimal(self.digits) / Decimal(self.scale))


def is_number(text: str) -> bool:
    """Whether a printed cell holds a number, not words or nothing."""
    try:
        return Decimal(text.removesuffix("%")).is_finite()
    except InvalidOperation:
        return False


def printed_cells(paper: str, exhibit: str) -> pd.DataFrame:
    """An exhibit as text, digit for digit. ``text`` holds the numbers of the prose."""
    path = book_root() / "data" / "printed" / paper / f"{exhibit}.csv"
    if not path.is_file():
        raise InputError(f"No transcription of {paper} {exhibit}: add {path}.")
    cells = pd.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig")
    return cells.set_index(cells.columns[0])


def printed_table(paper: str, exhibit: str) -> pd.DataFrame:
    """An exhibit as numbers, with percentages as fractions and NaN for other cells."""
    cells = printed_cells(paper, exhibit)
    return cells.map(lambda text: PrintedNumber(text).value if is_number(text) else float("nan"))


def printed_number(paper: str, key: str) -> float:
    """One number of the prose, with a percentage as a fraction."""
    return PrintedNumber(str(printed_cells(paper, "text").loc[key, "printed"])).value
