"""Tables that set printed numbers beside ours."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from paperlib.markup import csv_link, html_table
from paperlib.readers.printed import PrintedNumber, is_number
from paperlib.record import BASES, WHAT_IF, Row, tally

MARKS = {"exact": "✓", "close": "≈", "erratum": "!", "differs": "✗", "no-data": "?"}


@dataclass(frozen=True)
class Cell:
    """A ledger row, with its printed number as the paper shows it."""

    row: Row
    printed: PrintedNumber

    @property
    def ours(self) -> str:
        """Our value, to the printed precision, or one digit more where they disagree."""
        if self.row.reproduced is None:
            return "–"
        agrees = self.row.status in ("exact", "input") or self.row.reproduced.is_integer()
        return _like(self.printed, self.row.reproduced, extra=not agrees)

    @property
    def theirs(self) -> str:
        """The printed value."""
        return _like(self.printed, float(self.printed.digits))

    @property
    def gap(self) -> float:
        """Ours less the printed value, in the paper's unit."""
        return (self.row.reproduced or 0.0) - float(self.printed.digits)


def _like(printed: PrintedNumber, value: float, extra: bool = False) -> str:
    mantissa, _, exponent = printed.digits.upper().partition("E")
    places = len(mantissa.partition(".")[2]) + extra
    grouping = "," if abs(float(printed.digits)) >= 10_000 else ""
    text = f"{value:.{places}e}" if exponent else f"{value:z{grouping}.{places}f}"
    return text.replace("-", "−") + "%" * (printed.scale == 100)


def badge(status: str) -> str:
    """A verdict as a coloured word."""
    return f'<span class="verdict {status}">{status}</span>'


def _footer(cells: Sequence[Cell], anchor: str, notes: bool) -> str:
    rows = [cell.row for cell in cells]
    if not rows:
        return ""
    if rows[0].status == WHAT_IF:
        summary = "A what-if: no verdict on the paper."
    else:
        summary = f"{tally(rows)}."
        if any(row.status != "input" for row in rows):
            summary += f" Computed from {BASES[rows[0].basis]}."
        missed = [cell for cell in cells if cell.row.status in ("close", "differs")]
        if missed and notes:
            worst = max(
                missed,
                key=lambda cell: abs(cell.gap) / max(abs(float(cell.printed.digits)), 1e-300),
            )
            summary += f" Furthest off: {worst.ours} against {worst.theirs}."
        if notes:
            summary += "".join(
                f" {note}" for note in dict.fromkeys(row.note for row in rows) if note
            )
    key = [
        f"{mark}&nbsp;{status}"
        for status, mark in MARKS.items()
        if notes and any(r.status == status for r in rows)
    ]
    lines = [(r.item, r.printed, r.reproduced, r.status) for r in rows]
    link = csv_link(anchor, [("item", "printed", "reproduced", "status"), *lines])
    return f"{html.escape(summary)} {'(' + ', '.join(key) + ') ' if key else ''}{link}"


def grid(
    caption: str,
    anchor: str,
    printed: pd.DataFrame,
    cells: Mapping[tuple[str, str], Cell],
    ours: pd.DataFrame,
) -> str:
    """A table in the paper's shape, each printed line followed by ours."""
    paired = any(cell.row.status != "input" for cell in cells.values())
    # A what-if may fill lines that the paper does not have.
    what_if = any(cell.row.status == WHAT_IF for cell in cells.values())
    extra = list(ours.index.difference(printed.index)) if what_if else []
    body = []
    for label in [*printed.index, *extra]:
        theirs, mine = [], []
        for column in printed.columns:
            cell = cells.get((label, column))
            if cell is None:
                words = str(printed[column].get(label, ""))
                theirs.append(f'<td class="words">{html.escape(words)}</td>')
                model = next((PrintedNumber(t) for t in printed[column] if is_number(t)), None)
                value = ours[column].get(label) if label in extra and column in ours else None
                text = _like(model, value * model.scale) if model and value is not None else ""
                mine.append(f"<td>{text}</td>")
                continue
            status = cell.row.status
            theirs.append(f"<td>{cell.theirs}</td>")
            text = "input" if status == "input" else f"{cell.ours}&nbsp;{MARKS.get(status, '')}"
            mine.append(f'<td class="ours {status}" title="{status}">{text}</td>')
        heading = f'<th scope="row"{" rowspan=2" * paired}>{html.escape(label)}</th>'
        if paired:
            body += [
                f'{heading}<td class="whose">printed</td>{"".join(theirs)}',
                f'<td class="whose ours">ours</td>{"".join(mine)}',
            ]
        else:
            body.append(heading + "".join(theirs))
    head = [printed.index.name, *[""] * paired, *printed.columns]
    footer = _footer(list(cells.values()), anchor, notes=True)
    style = "paired" * paired + " wide" * (len(printed.columns) > 7)
    return html_table(caption, head, body, footer, anchor=anchor, style=style)


def number_list(caption: str, anchor: str, cells: Sequence[Cell]) -> str:
    """Numbers from the prose, one to a line. A cause is given where it first applies."""
    body, said = [], {""}
    for cell in cells:
        row = cell.row
        note = (
            ""
            if row.note in said or row.status == WHAT_IF
            else f"<small>{html.escape(row.note)}</small>"
        )
        said.add(row.note)
        gap = ""
        if row.status in ("close", "differs", "erratum"):
            digits = np.format_float_positional(cell.gap, 2, False, False, "-", sign=True)
            gap = digits.replace("-", "−")
        body.append(
            f'<th scope="row" '
            f'class="words">{html.escape(row.item)}{note}</th><td>{cell.theirs}</td>'
            f"<td>{cell.ours}</td><td>{gap}</td><td>{badge(row.status)}</td>"
        )
    head = ["Quantity", "Printed", "Ours", "Gap", "Verdict"]
    return html_table(caption, head, body, _footer(cells, anchor, notes=False), anchor=anchor)


def claim_list(caption: str, anchor: str, rows: Sequence[Row], evidence: Sequence[str]) -> str:
    """Claims in words, each with what we measured."""
    body = [
        f'<th scope="row" '
        f'class="words">{html.escape(row.item)}<small>{html.escape(found)}</small></th><td>{badge(row.status)}</td>'
        for row, found in zip(rows, evidence, strict=True)
    ]
    footer = f"Evaluated on {BASES[rows[0].basis]}."
    return html_table(caption, ["Claim, and what we find", "Verdict"], body, footer, anchor=anchor)
