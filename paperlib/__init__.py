"""The mathematics, readers and publishing tools behind the book *Fair Pensions, Checked*."""

from paperlib import moves
from paperlib.errors import InputError, JobError

__all__ = ["InputError", "JobError", "__version__"]
__version__ = "0.1.0"

moves.install()
