"""Exams with numbers of their own: how a problem is written, and the files that are made from it.

The problems themselves are the book's, in ``teaching/exam``.
"""

from paperlib.exam.problems import Draw, Problem

__all__ = ["Draw", "Problem"]
