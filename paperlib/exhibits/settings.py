"""Whether a page runs on its own settings, and sentences that depend on how its results fall."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from paperlib.errors import JobError
from paperlib.ledger.markup import one_line


@dataclass
class _Run:
    """A kernel runs one page, so its settings are those of the whole process."""

    changes: str = ""
    is_default: bool = True


RUN = _Run()


def note_settings(baseline: Mapping[str, object], parameters: Mapping[str, object]) -> str:
    """Record which parameters depart from the page's own, and return them in words."""
    RUN.changes = ", ".join(
        f"{name} = {parameters[name]}"
        for name, value in baseline.items()
        if parameters.get(name, value) != value
    )
    RUN.is_default = not RUN.changes and not parameters.get("data_dir")
    return RUN.changes


def provided(condition: bool | np.bool_, sentence: str) -> str:
    """A sentence about a result, if the condition under which it is true holds; else nothing.

    On a page's default settings the condition must hold, so that the book cannot lose a sentence
    unnoticed.

    >>> provided(2 > 1, "The rate rises.")
    'The rate rises.'
    """
    if condition:
        return sentence
    if RUN.is_default:
        raise JobError(f"This sentence is false on the default settings: {one_line(sentence)}")
    return ""


def change(before: float, after: float, style: str = ".1%") -> str:
    """Words for a change, which are true whichever way it goes.

    >>> change(0.25, 0.2), change(0.2, 0.20001)
    ('falls from 25.0% to 20.0%', 'stays at 20.0%')
    """
    first, last = f"{before:z{style}}", f"{after:z{style}}"
    if first == last:
        return f"stays at {first}"
    return f"{'rises' if after > before else 'falls'} from {first} to {last}"


def more_or_less(fraction: float, style: str = ".0%") -> str:
    """Words for a relative difference, to stand before "than".

    >>> more_or_less(0.19), more_or_less(-0.61)
    ('19% more', '61% less')
    """
    return f"{abs(fraction):{style}} {'less' if fraction < 0 else 'more'}"
