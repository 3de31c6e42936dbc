"""The Society of Actuaries' tables, as XTbML or as the CSV that its site exports.

Both have no headings, and say what they hold in a content type. We write that in as a heading.
"""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from paperlib.errors import InputError
from paperlib.readers.cells import Cell, text_of
from paperlib.readers.sheets.sheet import Sheet, limit_lines, sheet_of

_CSV_CORNER = "Row\\Column"
_NOT_MORTALITY = re.compile(
    "accident|adb|ad&d|claim|factor|improvement|incidence|lapse|persist|recovery|remarr|scale"
    "|terminat|withdraw",
    re.I,
)
_SELECT_LEFT_OUT = "the file's select rates, by duration, are left out"


def _heading(content_type: str, name: str) -> str:
    """The heading for a table's values. A table of anything but deaths or survivors is refused."""
    if re.search(r"\bfactors\b|^(projection |improvement )?scale\b", name, re.I):
        raise InputError(
            f"It is a table of factors, {name[:80]!r}, not of mortality. Choose a mortality table."
        )
    if _NOT_MORTALITY.search(content_type):
        raise InputError(
            f"It is a table of {content_type[:80]!r}, not of deaths from all causes. Choose a "
            f"mortality table."
        )
    return "lx" if content_type.strip().lower() == "life table" else "qx"


def _numbered(tables: list[list[list[Cell]] | None]) -> list[Sheet]:
    """A sheet for each table that can be read. ``None`` stands for one that cannot."""
    remark = _SELECT_LEFT_OUT if None in tables else ""
    sheets = []
    for number, rows in enumerate(tables, 1):
        if rows is not None:
            name = f"table {number}" if len(tables) > 1 else ""
            sheets.append(replace(sheet_of(name, rows, ","), remark=remark))
    if not sheets:
        raise InputError(
            "It holds no table by age alone, or by age and year. Choose an ultimate table."
        )
    return sheets


def xtbml_sheets(text: str) -> list[Sheet]:
    """The tables of an XTbML file that run by age, or by age and year."""
    limit_lines(2 * text.count("<"))  # an element takes more memory than a line
    try:
        root = ElementTree.fromstring(text.strip())
    except DefusedXmlException as error:
        raise InputError(
            "The XML declares entities, which are never expanded. Remove its DOCTYPE."
        ) from error
    except (ParseError, ValueError) as error:
        raise InputError(f"The XML is damaged ({error}). Download it again.") from error
    tables = root.findall("{*}Table")
    if not tables:
        raise InputError("The XML is not XTbML. Save the table as CSV.")
    name = root.findtext(".//{*}TableName", "")
    heading = _heading(root.findtext(".//{*}ContentType", ""), name)
    return _numbered([_xtbml_rows(table, name, heading) for table in tables])


def _xtbml_rows(table: Element, name: str, heading: str) -> list[list[Cell]] | None:
    axes = [
        (axis.findtext("{*}AxisName") or axis.get("id", "")).lower()
        for axis in table.findall(".//{*}AxisDef")
    ]
    power = table.findtext(".//{*}ScalingFactor", "0").strip()
    if power in ("2", "3", "4", "5", "6"):
        heading += f" per {10 ** int(power)}"
    if len(axes) == 1 and "age" in axes[0]:
        return [[name], ["age", heading], *_values(table)]
    if sorted(axes) != ["age", "year"]:
        return None
    rows: list[list[Cell]] = [[name], [*axes, heading]]
    for outer in table.findall("{*}Values/{*}Axis"):
        rows += [[outer.get("t", ""), *pair] for pair in _values(outer)]
    return rows


def _values(parent: Element) -> list[list[Cell]]:
    return [[value.get("t", ""), value.text or ""] for value in parent.findall(".//{*}Y")]


def is_societys_csv(sheet: Sheet) -> bool:
    """Whether a sheet has the corner cell that starts each of the Society's tables."""
    return any(row[0] == _CSV_CORNER for row in sheet.rows[:200])


def societys_csv_sheets(sheet: Sheet) -> list[Sheet]:
    """The tables of the Society's CSV, with their cells in the places that they have there."""
    facts = {text_of(row[0]).rstrip(": "): text_of(row[-1]) for row in map(_filled, sheet.rows)}
    name = facts.get("Table Name", "")
    heading = _heading(facts.get("Content Type", ""), name)
    corners = [number for number, row in enumerate(sheet.rows) if row[0] == _CSV_CORNER]
    tables: list[list[list[Cell]] | None] = []
    for corner in corners:
        columns = [text_of(cell) for cell in _filled(sheet.rows[corner])[1:]]
        by_year = all(re.fullmatch(r"\d{4}", column) for column in columns)
        if len(columns) > 1 and not by_year:
            tables.append(None)
            continue
        rows: list[list[Cell]] = [[name if number == 0 else ""] for number in range(corner)]
        rows.append(["age", *(f"{heading} {year}" if by_year else heading for year in columns)])
        for row in sheet.rows[corner + 1 :]:
            if text_of(row[0]).startswith("Table #"):
                break
            rows.append(row)
        tables.append(rows)
    return _numbered(tables)


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if cell != ""] or [""]
