"""Workbooks in xls, xlsx and ods, read by calamine.

It holds each sheet as a full rectangle, so one stray cell far from the table could exhaust the
memory. We therefore measure the rectangles first.
"""

import io
import re
import zipfile

from python_calamine import CalamineWorkbook

from paperlib.errors import InputError
from paperlib.readers.cells import Cell
from paperlib.readers.sheets.sheet import Sheet, limit_bytes, limit_cells, sheet_of

_XLSX_TAG = re.compile(rb"<(?:\w+:)?(row|c)(?=[\s>/])([^>]*)>")
_XLSX_PLACE = re.compile(rb"""\br=["']([A-Z]*)(\d+)""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s>/])([^>]*)>")
_ODS_REPEAT = re.compile(rb"""-repeated=["'](\d+)""")


def workbook_sheets(content: bytes) -> list[Sheet]:
    """The values of every sheet. A date becomes ISO text, and a formula its saved result."""
    try:
        if content.startswith(b"PK"):
            _measure(zipfile.ZipFile(io.BytesIO(content)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets, cells = [], 0
        for name in book.sheet_names:
            page = book.get_sheet_by_name(name)
            last_row, last_column = page.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            limit_cells(cells)
            rows = page.to_python(skip_empty_area=False)
            sheets.append(sheet_of(name, (map(_cell, row) for row in rows)))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic inside calamine is not an Exception
        raise InputError(
            f"The workbook cannot be opened ({type(error).__name__}): it is damaged or locked. "
            f"Save it again as xlsx or CSV."
        ) from error
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value)


def _measure(archive: zipfile.ZipFile) -> None:
    """Refuse a zipped workbook that is too large, or a zip that is no workbook."""
    limit_bytes(sum(member.file_size for member in archive.infolist()))
    names = archive.namelist()
    if "content.xml" in names:
        limit_cells(_ods_span(archive.read("content.xml")))
    elif any(name.lower().endswith("workbook.xml") for name in names):
        parts = [name for name in names if name.lower().endswith(".xml")]
        limit_cells(sum(_xlsx_span(archive.read(name)) for name in parts))
    else:
        raise InputError(
            "It is a zip archive, but neither xlsx nor ods. Unpack it, or save it as xlsx."
        )


def _xlsx_span(xml: bytes) -> int:
    """The cells of the rectangle from A1 to a sheet's last filled row and column."""
    row = column = height = width = 0
    for tag in _XLSX_TAG.finditer(xml):
        place = _XLSX_PLACE.search(tag[2])
        if tag[1] == b"row":
            row = int(place[2]) if place else row + 1
            column = 0
            continue
        column += 1
        if place:
            row = int(place[2])
            column = 0
            for code in place[1]:
                column = 26 * column + code - ord("A") + 1
        if not tag[2].endswith(b"/"):  # a cell that has only a format is not held
            height = max(height, row)
            width = max(width, column)
    return height * width


def _ods_span(xml: bytes) -> int:
    """The same for all sheets of an OpenDocument file, whose rows and cells may be repeated."""
    total = row = column = height = width = 0
    for tag in _ODS_TAG.finditer(xml):
        repeated = _ODS_REPEAT.search(tag[2])
        count = int(repeated[1]) if repeated else 1
        if tag[1] == b"table":
            total += height * width
            row = height = width = 0
        elif tag[1] == b"table-row":
            row += count
            column = 0
        else:
            column += count
            if b"value" in tag[2]:
                height = max(height, row)
                width = max(width, column)
    return total + height * width
