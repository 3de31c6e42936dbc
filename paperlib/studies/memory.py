"""Keep a slow result from one run of a notebook to the next, so that a what-if need not wait."""

import hashlib
import os
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from paperlib.readers.book_data.locations import MEMORY_VARIABLE

Result = TypeVar("Result")
_KEPT = 24


def remember(function: Callable[..., Result], *arguments: object) -> Result:
    """``function(*arguments)``, computed only if this notebook has not computed it before.

    The function must depend on its arguments, the library and ``data`` alone, and each argument's
    ``repr`` must show all of it. The build names a new folder for these results whenever the
    notebook, the library, the data or a package changes. In JupyterLab nothing is kept.
    """
    folder = os.environ.get(MEMORY_VARIABLE)
    if not folder:
        return function(*arguments)
    call = repr((function.__module__, function.__qualname__, arguments))
    path = Path(folder, hashlib.sha256(call.encode()).hexdigest())
    try:
        kept: Result = pickle.loads(path.read_bytes())
    except (OSError, EOFError, pickle.UnpicklingError):
        pass  # not there, or cut short
    else:
        path.touch()
        return kept

    result = function(*arguments)
    path.write_bytes(pickle.dumps(result))
    by_last_use = sorted(path.parent.iterdir(), key=lambda file: file.stat().st_mtime)
    for old in by_last_use[:-_KEPT]:
        old.unlink()
    return result
