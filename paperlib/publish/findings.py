"""Judge the sources' conclusions by the ledger, and list them for the front page and as CSV."""

import html
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from paperlib.ledger.markup import html_table
from paperlib.ledger.rows import AGREEMENTS, INDEPENDENT, UNKNOWN_VERDICT, Row, csv_text
from paperlib.publish.headlines import listed
from paperlib.publish.notebooks import Notebook, all_details, all_outputs, details, ledger_rows
from paperlib.publish.pages import raw_html
from paperlib.publish.scoreboard import source_name

PAGE = "findings.html"
# Each answer to "Reproduced?", with its words and its colour.
ANSWERS = {
    "yes": ("Yes", "holds"),
    "partly": ("Partly", "close"),
    "no": ("No", "fails"),
    "no-data": ("No data", "aside"),
    "untested": ("No test", "aside"),
}


@dataclass(frozen=True)
class Finding:
    """A conclusion, with what the ledger and the retests say of it.

    Attributes:
        name: Its anchor.
        paper: Its source.
        page: The chapter that teaches it.
        statement: The conclusion.
        is_algebra: Whether it cannot fail.
        rows: The rows of the ledger that bear on it.
        outcomes: Whether each of its independent tests among them bears it out.
        cases: The number of settings in which it was retested, if it was.
        held: The number in which it held.
    """

    name: str
    paper: str
    page: str
    statement: str
    is_algebra: bool
    rows: list[Row]
    outcomes: list[bool]
    cases: int | None = None
    held: int | None = None

    @property
    def link(self) -> str:
        """Where it stands, from the root of the HTML."""
        return f"{PAGE}#{self.name}"

    @property
    def reproduced(self) -> str:
        """One of the ``ANSWERS``."""
        if not self.outcomes:
            lacks_data = any(row.status == "no-data" for row in self.rows)
            return "no-data" if lacks_data else "untested"
        if all(self.outcomes):
            return "yes"
        return "partly" if any(self.outcomes) else "no"


def _named(rows: Sequence[Row], exhibit: str, item: str | None) -> list[Row]:
    """One item of an exhibit or, without an item, all its numbers."""
    if item is None:
        return [row for row in rows if row.exhibit == exhibit and row.printed]
    return [row for row in rows if (row.exhibit, row.item) == (exhibit, item)]


def _partners(test: Mapping[str, Any], row: Row, rows: Sequence[Row]) -> list[Row] | None:
    """The other row that a test compares ``row`` with, in a list; None if it needs none."""
    if "nearer" in test:
        return _named(rows, test["nearer"], row.item)
    other = test.get("minus") or test.get("over")
    return _named(rows, row.exhibit, other) if other else None


def bears_out(test: Mapping[str, Any], row: Row, rows: Sequence[Row]) -> bool | None:
    """Whether a row passes a test of ``conclusions.toml``; None if it is no independent test."""
    partners = _partners(test, row, rows)
    involved = [row, *(partners or [])]
    if partners == [] or any(each.evidence != INDEPENDENT for each in involved):
        return None
    if not test.keys() & {"above", "below", "nearer"}:
        return row.status in AGREEMENTS
    numbers = [each.reproduced for each in involved if each.reproduced is not None]
    if len(numbers) < len(involved):
        return None
    value, other = numbers[0], numbers[-1]
    if "nearer" in test:
        return bool(abs(value - other) < abs(test["than"] - other))
    if "minus" in test:
        value -= other
    if "over" in test:
        value /= other
    return bool(value > test["above"] if "above" in test else value < test["below"])


def gather_findings(notebooks: Sequence[Notebook]) -> list[Finding]:
    """Every conclusion that the notebooks state, judged by their ledger."""
    ledger = ledger_rows(notebooks)
    findings = []
    for found in all_details(notebooks):
        if "conclusion" not in found:
            continue
        record = dict(found["conclusion"])
        own = [row for row in ledger if row.paper == record["paper"]]
        rows, outcomes = [], []
        for test in record.pop("evidence"):
            for row in _named(own, test["exhibit"], test.get("item")):
                rows.append(row)
                outcome = bears_out(test, row, own)
                if outcome is not None:
                    outcomes.append(outcome)
        findings.append(Finding(**record, rows=rows, outcomes=outcomes))
    return findings


def _verdict(finding: Finding) -> str:
    """The answer to "Reproduced?" in a sentence, with a link to the evidence."""
    passed = sum(finding.outcomes)
    tests = len(finding.outcomes)
    if tests > 1 and passed == tests:
        reason = f"It passes each of its {tests} independent tests in the ledger."
    elif tests > 1:
        reason = f"It passes {passed} of its {tests} independent tests in the ledger."
    elif tests:
        reason = f"It {'passes' if passed else 'fails'} its one independent test in the ledger."
    elif finding.reproduced == "no-data":
        reason = "The source's data is not to be had."
    else:
        reason = "The source prints nothing on it that we could test independently."
    words, colour = ANSWERS[finding.reproduced]
    link = finding.rows[0].link if finding.rows else f"{finding.page}.html"
    return (
        f'<span class="verdict {colour}">{words}</span> {reason} '
        f'<a href="{html.escape(link)}">See the chapter</a>.'
    )


def add_to_pages(notebooks: Mapping[str, Notebook], findings: Sequence[Finding]) -> None:
    """Give each conclusion its verdict, and link each chapter's answer to its conclusions."""
    by_name = {finding.name: finding for finding in findings}
    for page, notebook in notebooks.items():
        own = [finding for finding in findings if finding.page == page]
        for output in all_outputs([notebook]):
            found = details(output)
            data = output.get("data", {})
            if "conclusion" in found:
                verdict = _verdict(by_name[found["conclusion"]["name"]])
                data["text/html"] = data["text/html"].replace(UNKNOWN_VERDICT, verdict)
            if found.get("kind") == "summary" and own:
                data["text/markdown"] += (
                    f'\n\n**Would it hold elsewhere?** See <a href="{own[0].link}">what we found '
                    f"for {'its conclusions' if len(own) > 1 else 'its conclusion'}</a>."
                )


def findings_csv(findings: Iterable[Finding]) -> str:
    """The text of ``findings.csv``."""
    lines: list[Sequence[object]] = [("paper", "finding", "reproduced", "cases", "held", "link")]
    lines += [(f.paper, f.statement, f.reproduced, f.cases, f.held, f.link) for f in findings]
    return csv_text(lines)


def overview_headline(findings: Sequence[Finding]) -> str:
    """How many conclusions reproduce and how many travel, in two sentences."""
    if not findings:
        return ""
    answers = Counter(finding.reproduced for finding in findings)
    reproduced = [
        (answers["yes"], "reproduces", "reproduce"),
        (answers["partly"], "does in part", "do in part"),
        (answers["no"], "does not", "do not"),
        (
            answers["no-data"] + answers["untested"],
            "has no independent test",
            "have no independent test",
        ),
    ]
    shares = [f.held / f.cases for f in findings if f.cases and f.held is not None]
    nearly_all = sum(share >= 0.9 for share in shares)
    minority = sum(share < 0.5 for share in shares)
    travelled = [
        (
            nearly_all,
            "holds in at least nine settings of ten",
            "hold in at least nine settings of ten",
        ),
        (len(shares) - nearly_all - minority, "in a smaller majority", "in a smaller majority"),
        (minority, "in fewer than half", "in fewer than half"),
    ]
    return (
        f"Of {len(findings)} conclusions, {listed(reproduced)}. We retested {len(shares)} in "
        f"other countries and under other assumptions: {listed(travelled)}."
    )


def _travel_cell(finding: Finding) -> str:
    if finding.cases and finding.held is not None:
        share = f"{finding.held / finding.cases:.0%}"
        return f'<td class="share" style="--share: {share}">{finding.held} of {finding.cases}</td>'
    return f'<td class="aside">{"By algebra" if finding.is_algebra else "Not retested"}</td>'


def overview(findings: Sequence[Finding]) -> str:
    """A table with one line for each conclusion, under the name of its source."""
    if not findings:
        return ""
    body, paper = [], ""
    for finding in findings:
        if finding.paper != paper:
            paper = finding.paper
            body.append(f'<th colspan="3" class="words source">{source_name(paper)}</th>')
        words, colour = ANSWERS[finding.reproduced]
        body.append(
            f'<th scope="row" class="words"><a href="{finding.link}">'
            f'{html.escape(finding.statement)}</a></th><td class="{colour}">{words}</td>'
            f"{_travel_cell(finding)}"
        )
    footer = '<a href="findings.csv" download>Download as CSV</a>'
    head = ["Conclusion", "Reproduced?", "Holds elsewhere"]
    return raw_html(html_table("", head, body, footer, style="findings"))
