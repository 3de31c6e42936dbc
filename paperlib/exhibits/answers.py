"""Numerical answers to exercises, which a student can check without seeing them."""

import base64
import math

from numpy.typing import ArrayLike

from paperlib.arrays import floats
from paperlib.exhibits.outputs import emit

TOLERANCE = 0.005


def answer(value: ArrayLike, question: str) -> None:
    """State a solution's number. The book and the student notebooks then offer to check it."""
    number = floats(value).item()
    sealed = base64.b64encode(f"{number:.8g}".encode()).decode()
    shown = f"{number:,.0f}" if number >= 1e4 else f"{number:.4g}"
    emit(
        {"text/markdown": f"**Answer.** {question}: {shown}."},
        "answer",
        question=question,
        sealed=sealed,
        tolerance=TOLERANCE,
    )


def check_answer(attempt: float | None, sealed: str) -> None:
    """Say whether ``attempt`` is within 0.5% of an answer.

    The answer is encoded so as not to be read by accident. It is no secret, and unfit for exams.

    >>> check_answer(0.2001, "MC4y")
    Correct.
    """
    expected = float(base64.b64decode(sealed))
    if attempt is None:
        print("Replace None with your answer and run the cell again.")
    elif math.isclose(attempt, expected, rel_tol=TOLERANCE):
        print("Correct.")
    elif math.isclose(attempt, 100 * expected, rel_tol=TOLERANCE):
        print("Right digits, but give a rate as a fraction: 0.05 for 5%.")
    else:
        print(f"Not yet: {attempt:g} is too {'high' if attempt > expected else 'low'}.")
