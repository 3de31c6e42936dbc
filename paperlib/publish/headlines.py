"""The counts that the book quotes. Only independent rows enter them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from paperlib.ledger.rows import (
    INDEPENDENT,
    REPEAT,
    VERDICT_MARK,
    WEAK,
    WHAT_IF,
    WITHIN_RANGE,
    Row,
    tally,
)
from paperlib.publish.notebooks import CHECK, Notebook, all_outputs, details, ledger_rows


@dataclass(frozen=True)
class Score:
    """The counts of some rows of the ledger.

    Attributes:
        counted: Independent rows by status. An erratum among them is one distinct mistake.
        within_range: The independent numbers that differ, but that our stand-ins could reach.
        set_aside: The other numbers and claims, by the reason that they do not count.
    """

    counted: Counter[str]
    within_range: int
    set_aside: Counter[str]

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Score":
        """Count the printed numbers and claims among ``rows``."""
        counted = [row for row in rows if row.evidence == INDEPENDENT]
        others = [r for r in rows if r.evidence != INDEPENDENT and (r.printed or r.is_claim)]
        return cls(
            Counter(row.status for row in counted),
            sum(row.status == "differs" and WITHIN_RANGE in row.note for row in counted),
            Counter(row.evidence or row.status for row in others),
        )

    @property
    def numbers(self) -> int:
        """The printed numbers that are independent tests."""
        return self.counted.total() - self.claims

    @property
    def claims(self) -> int:
        """The claims that are independent tests."""
        return self.counted["holds"] + self.counted["fails"]

    @property
    def unexplained(self) -> int:
        """The independent numbers that differ, and that no stand-in accounts for."""
        return self.counted["differs"] - self.within_range


def listed(counts: Sequence[tuple[int, str, str]]) -> str:
    """Counts with their singular or plural words, leaving out the zeros.

    >>> listed([(1, "differs", "differ"), (0, "is exact", "are exact"), (2, "holds", "hold")])
    '1 differs and 2 hold'
    """
    parts = [f"{count:,} {one if count == 1 else many}" for count, one, many in counts if count]
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} and {parts[-1]}"


def headline(rows: Sequence[Row]) -> str:
    """What a ledger, or one page of it, shows, in a few sentences."""
    score = Score.of(rows)
    counted = score.counted
    sentences = ["No printed number can be tested independently."]
    if score.numbers:
        tests = listed([(score.numbers, "independent number", "independent numbers")])
        outcomes = [
            (counted["exact"], "is exact", "are exact"),
            (counted["close"], "is within 2%", "are within 2%"),
            (counted["erratum"], "is a mistake in print", "are distinct mistakes in print"),
            (counted["differs"], "differs", "differ"),
        ]
        sentences = [f"Of {tests}, {listed(outcomes)}."]
    if score.within_range:
        sentences.append(
            f"The data that we lack could explain {score.within_range} of the differences, which "
            f"leaves {score.unexplained or 'none'} unexplained."
        )
    elif score.unexplained:
        sentences.append("We cannot put what differs down to missing data.")
    if score.claims:
        tests = listed([(score.claims, "independent claim", "independent claims")])
        outcomes = [(counted["holds"], "holds", "hold"), (counted["fails"], "fails", "fail")]
        sentences.append(f"Of {tests} in words, {listed(outcomes)}.")
    reasons = [
        (score.set_aside["input"], "number that we fed in", "numbers that we fed in"),
        (score.set_aside[REPEAT], "result that repeats another", "results that repeat others"),
        (
            score.set_aside[WEAK],
            "agreement that needed no model",
            "agreements that needed no model",
        ),
        (score.set_aside["no-data"], "result whose data we lack", "results whose data we lack"),
    ]
    if set_aside := listed(reasons):
        sentences.append(f"We do not count {set_aside}.")
    return " ".join(sentences)


def _verdict_line(rows: Sequence[Row]) -> str:
    """How one exhibit compares with the source, with a link to the comparison."""
    anchor = f"{rows[0].paper}-{rows[0].exhibit}"
    judged = [row for row in rows if row.evidence and row.printed]
    independent = sum(row.evidence == INDEPENDENT for row in judged)
    if rows[0].status == WHAT_IF:
        words = "A what-if has no verdict."
    elif judged:
        words = f"Against the source: {tally(judged)}; {independent or 'none'} independent."
    elif any(row.status == "no-data" for row in rows):
        words = "No verdict: the source's data is not available."
    else:
        words = "An input, and so no test of the source."
    return f'{words} <a href="#{anchor}">See the printed table</a>.'


def add_verdicts(notebook: Notebook) -> None:
    """Complete the page's summary and its lesson's tables, now that its whole ledger is known."""
    rows = ledger_rows([notebook])
    counts = headline(rows)
    if any(CHECK in cell["source"] for cell in notebook["cells"]):
        counts += ' <a href="#checking-the-paper">See the check</a>.'
    for output in all_outputs([notebook]):
        found = details(output)
        data = output.get("data", {})
        if found.get("wants_counts"):
            data["text/markdown"] += f"\n\n{counts}"
        if own := [row for row in rows if row.exhibit == found.get("verdict_of")]:
            data["text/html"] = data["text/html"].replace(VERDICT_MARK, _verdict_line(own))
