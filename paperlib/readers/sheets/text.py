"""Text in any usual encoding, with any usual separator."""

import codecs
import csv
import re
from collections import Counter
from collections.abc import Iterator

from paperlib.errors import InputError
from paperlib.readers.cells import is_numeric
from paperlib.readers.sheets.sheet import Sheet, limit_cells, limit_lines, sheet_of
from paperlib.readers.vocabulary import known_words

_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp850", "mac_roman"]
_EUROSTAT_HEADING = re.compile(r'\s*"?\w+(,\w+)+\\\w+"?\s*\t')  # such as sex,age,geo\time


def decode(content: bytes, encoding: str | None = None) -> str:
    """A file's text, in the given encoding or else in the one that its bytes show."""
    encoding = encoding or _wide_encoding(content[:400])
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError as error:
        raise InputError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from error
    except UnicodeError as error:
        if encoding:
            raise InputError(
                f"It is not text in {encoding}. Name its encoding with --encoding."
            ) from error
        text = content.decode(_code_page(content), errors="replace")
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("It is neither text nor a workbook. Save the table as CSV or xlsx.")
    return text


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or a run of zero bytes shows it."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _code_page(content: bytes) -> str:
    """The code page in which most headings are words that we know. Digits are alike in all."""
    head = content[:20_000]
    return max(_CODE_PAGES, key=lambda page: known_words(head.decode(page, errors="replace")))


def delimited_sheet(text: str) -> Sheet:
    """The cells of a text, split at the separator that it declares or else at the one it uses."""
    lines = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    limit_lines(len(lines), max(map(len, lines)))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.I)
    delimiter = declared[1] if declared else _delimiter(lines)
    if delimiter == " ":
        return sheet_of("", _spaced_rows(lines), delimiter)

    limit_cells(text.count(delimiter))
    ended = (line + "\n" for line in lines)
    rows: Iterator[list[str]] = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    if delimiter == "\t" and any(_EUROSTAT_HEADING.match(line) for line in lines[:20]):
        rows = map(_unpack_first_field, rows)
    try:
        return sheet_of("", rows, delimiter)
    except csv.Error as error:
        raise InputError(
            f"It is not valid CSV ({error}). Look for an unclosed quotation mark."
        ) from error


def _unpack_first_field(row: list[str]) -> list[str]:
    """Eurostat packs its dimensions into the first field."""
    if not row:
        return row
    return [*row[0].partition("\\")[0].split(","), *row[1:]]


def _delimiter(lines: list[str]) -> str:
    """The first of the usual separators that splits about as many lines into numbers as any."""
    filled = [line for line in lines if line and not line.isspace()]
    sample = [line[:2000] for line in filled[:: max(1, len(filled) // 300)]]
    scores = {mark: sum(_splits(line, mark) for line in sample) for mark in "\t;|, "}
    if len(filled) > 1000 and not any(scores.values()):  # not worth splitting into cells
        raise InputError("Its lines hold no numbers side by side. Give a table of ages and values.")
    return next(mark for mark, score in scores.items() if score >= max(scores.values()) / 2)


def _splits(line: str, mark: str) -> bool:
    if mark == " ":
        row = line.split()
    else:
        row = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    if mark == "," and re.fullmatch(r"[\s\d+-]+\s\d{1,2}", row[0]):
        return False  # "65  0,012" is two numbers with a decimal comma, not CSV
    return len(row) > 1 and any(map(is_numeric, row))


def _spaced_rows(lines: list[str]) -> list[list[str]]:
    """Rows whose cells are separated by spaces. A title stays whole, however many words it has."""
    limit_cells(sum(len(line.split()) for line in lines))
    blank = [""]
    rows = [re.split(r"[ \t]+", line.strip()) if line.strip() else blank for line in lines]
    widths = Counter(
        len(row)
        for row in rows
        if row is not blank and sum(map(is_numeric, row[:4])) >= min(2, len(row))
    )
    usual = max(widths, key=widths.__getitem__, default=0)
    for number, row in enumerate(rows):
        if len(row) > 1 and abs(len(row) - usual) > 1:
            is_data = is_numeric(row[0]) and is_numeric(row[-1])
            rows[number] = row if is_data else [" ".join(row)]
    if lines[0].startswith('"'):  # R quotes its headings, and gives none to its row names
        rows = [[cell.strip('"') for cell in row] for row in rows]
        if len(rows[0]) == usual - 1:
            rows[0].insert(0, "")
    return rows
