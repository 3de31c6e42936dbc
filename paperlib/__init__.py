"""The mathematics, readers and publishing tools behind the book *Fair Pensions, Checked*.

This folder itself holds only what every room uses, and the command that leads to them.
"""

from functools import partial
from typing import TYPE_CHECKING

from paperlib import moves
from paperlib.errors import InputError, JobError

__all__ = ["InputError", "JobError", "__version__"]
__version__ = "0.1.0"

moves.install()
if not TYPE_CHECKING:
    __getattr__ = partial(moves.moved, __name__)
