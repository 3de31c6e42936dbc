"""The parts of prose pages that are written from the ledger.

A page asks for one with a line such as ``<!-- paperlib: scoreboard -->``.
"""

import html
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paperlib.errors import require_choice
from paperlib.markup import html_table
from paperlib.publish.notebooks import Notebook, all_details, ledger_rows
from paperlib.publish.pages import raw_html
from paperlib.publish.parameters import DATA_PARAMETER, defaults
from paperlib.publish.sources import checksum, versions
from paperlib.record import CLAIM_STATUSES, NUMBER_STATUSES, WHAT_IF, Row, exhibit_title, tally

_NAMES = {"alonso-garcia": "Alonso-García, Boado-Penas and Devolder", "diakite": "Diakité"}


def _name(paper: str) -> str:
    return _NAMES.get(paper, paper.title())


def _grouped(rows: Sequence[Row], key: Callable[[Row], str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def headline(rows: Sequence[Row]) -> str:
    """The whole ledger in two sentences."""
    numbers = Counter(row.status for row in rows if row.printed)
    claims = Counter(row.status for row in rows if row.status in CLAIM_STATUSES)
    tested = sum(numbers[status] for status in ("exact", "close", "erratum", "differs"))
    return (
        f"Of {tested:,} printed numbers put to the test, {numbers['exact']:,} come out exact, "
        f"{numbers['close']:,} within 2%, {numbers['erratum']:,} are errata and "
        f"{numbers['differs']:,} differ; another {numbers['input']:,} are inputs and "
        f"{numbers['no-data']:,} rest on data that is not to be had. Of {claims.total():,} claims "
        f"in "
        f"words, {claims['holds']:,} hold."
    )


@dataclass(frozen=True)
class Results:
    """What a build produced: ledger rows, errata, and the input files and notebooks by name."""

    rows: list[Row]
    findings: list[dict[str, Any]]
    inputs: Mapping[str, Path]
    sources: Mapping[str, Path]

    @classmethod
    def gather(
        cls, notebooks: Sequence[Notebook], inputs: Mapping[str, Path], sources: Mapping[str, Path]
    ) -> "Results":
        """Read the records of executed notebooks."""
        findings = [found["finding"] for found in all_details(notebooks) if "finding" in found]
        return cls(ledger_rows(notebooks), findings, inputs, sources)

    def fill(self, page: str) -> str:
        """Replace each marker in a page by the part that it names."""
        parts: dict[str, Callable[[], str]] = {
            "headline": lambda: headline(self.rows),
            "scoreboard": self._scoreboard,
            "exhibits": self._exhibits,
            "errata": self._errata,
            "parameters": self._parameters,
            "versions": self._versions,
            "checksums": self._checksums,
        }

        def part(marker: re.Match[str]) -> str:
            require_choice("page marker", marker[1], parts)
            return parts[marker[1]]()

        return re.sub(r"^<!-- paperlib: ([\w-]+) -->$", part, page, flags=re.M)

    def _scoreboard(self) -> str:
        statuses = [*NUMBER_STATUSES, *CLAIM_STATUSES]
        statuses += [WHAT_IF] * any(row.status == WHAT_IF for row in self.rows)
        body = []
        for paper, rows in (_grouped(self.rows, lambda row: row.paper) | {"": self.rows}).items():
            counts = Counter(
                row.status for row in rows if row.printed or row.status in CLAIM_STATUSES
            )
            name = (
                f'<a href="scoreboard.html#exhibits-{paper}">{_name(paper)}</a>' if paper else "All"
            )
            cells = "".join(
                f'<td class="{status * bool(counts[status])}">{counts[status]:,}</td>'
                for status in statuses
            )
            body.append(f'<th scope="row" class="words">{name}</th>{cells}')
        caption = "Printed numbers by verdict, then claims in words (holds, fails)."
        return raw_html(html_table(caption, ["Source", *statuses], body))

    def _exhibits(self) -> str:
        sections = []
        for paper, rows in _grouped(self.rows, lambda row: row.paper).items():
            body = []
            groups = _grouped(
                rows,
                lambda r: r.exhibit if r.exhibit != "text" else f"text {r.link.partition('.')[0]}",
            )
            for key in sorted(
                groups, key=lambda k: re.sub(r"\d+", lambda n: n[0].zfill(3), k.split()[0])
            ):
                group = groups[key]
                first = next(
                    (row for row in group if row.link.endswith(f"{paper}-{row.exhibit}")), group[0]
                )
                page = first.link.partition(".")[0]
                title = exhibit_title(first.exhibit) + f" ({page})" * (
                    first.exhibit == "text" and page != paper
                )
                basis = ", ".join(
                    dict.fromkeys(row.basis for row in group if row.status != "input")
                )
                body.append(
                    f'<th scope="row"><a href="{first.link}">{title}</a></th><td '
                    f'class="words">{tally(group)}</td><td class="words">{basis}</td>'
                )
            table = html_table(
                "", ["Exhibit", "Verdicts", "Basis"], body, anchor=f"exhibits-{paper}"
            )
            sections.append(f"## {_name(paper)}\n\n{raw_html(table)}")
        return "\n\n".join(sections)

    def _errata(self) -> str:
        sections = []
        for paper in dict.fromkeys(finding["paper"] for finding in self.findings):
            sections.append(f"## {_name(paper)}")
            sections += [
                f"**{found['certainty']}: {found['title']}.** {found['text']} <a "
                f'href="{found["link"]}">See the arithmetic</a>.'
                for found in self.findings
                if found["paper"] == paper
            ]
        return "\n\n".join(sections)

    def _parameters(self) -> str:
        body = []
        for name, source in self.sources.items():
            settings = (
                f"<code>{key}</code>" + (f"&nbsp;{html.escape(str(value))}" if value != "" else "")
                for key, value in defaults(source).items()
                if key != DATA_PARAMETER
            )
            body.append(
                f'<th scope="row"><a href="{name}.html">{name}</a></th><td '
                f'class="words">{"; ".join(settings)}</td>'
            )
        return raw_html(
            html_table(
                "Each notebook's first code cell explains its parameters.",
                ["Notebook", "Parameters and defaults"],
                body,
            )
        )

    def _versions(self) -> str:
        body = [
            f'<th scope="row">{name}</th><td>{version}</td>' for name, version in versions().items()
        ]
        return raw_html(html_table("", ["Package", "Version"], body))

    def _checksums(self) -> str:
        body = [
            f'<th scope="row">{html.escape(name)}</th><td class="checksum">{checksum(path)}</td>'
            for name, path in self.inputs.items()
        ]
        return raw_html(html_table("", ["File", "SHA-256"], body))
