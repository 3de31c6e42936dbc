"""Draw figures on a spare core, while the notebook goes on to its next cell.

Turning figures into SVG is about half of a what-if's work. So in a notebook with a cell tagged
``draw-later``, a figure's place is left empty, a copy of it goes to a worker, and a last cell,
which ``paperlib run`` adds, fills the pictures in. The workers are forks of the notebook's process,
since a new Python takes too long to start. If settings have changed since the fork, or a figure
cannot be copied, the notebook draws it.
"""

import io
import logging
import multiprocessing
import os
import sys
import warnings
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import redirect_stderr
from dataclasses import dataclass
from functools import cache
from typing import Any

import matplotlib as mpl
from IPython.display import display
from matplotlib.colors import get_named_colors_mapping
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from paperlib.exhibits.copies import pack, unpack
from paperlib.exhibits.figures import svg_text
from paperlib.ledger.rows import METADATA_KEY
from paperlib.readers.book_data.locations import SPARE_CORE_VARIABLE


@dataclass(frozen=True)
class _Drawing:
    """A figure that a worker has, with its place in the output and what goes there beside it."""

    work: Future[tuple[str, str]]
    place: Any
    alt: str
    details: dict[str, Any]


_unfinished: list[_Drawing] = []


def draw_later(figure: Figure, alt: str, details: dict[str, Any]) -> bool:
    """Hand a figure to a worker and keep its place, if that is possible. Return whether it was."""
    # Only Linux has a safe fork. A process that the notebook starts gets no last cell.
    if sys.platform != "linux" or os.environ.get(SPARE_CORE_VARIABLE) != str(os.getppid()):
        return False
    # pyplot shows its figures once more, as drawing left them, and a worker's log would be lost.
    if figure.canvas.manager or logging.getLogger("matplotlib.font_manager").hasHandlers():
        return False
    try:
        pool, inherited = _workers()
        if _surroundings() != inherited:
            return False
        work = pool.submit(_draw, pack(figure))
    except Exception:  # a figure that cannot be copied, or a system that allows no workers
        return False
    place = display({"text/plain": alt}, raw=True, display_id=True)  # type: ignore[no-untyped-call,unused-ignore]
    _unfinished.append(_Drawing(work, place, alt, details))
    return True


def finish_drawings() -> None:
    """Put each picture in its place. Any warning or error goes there too, for the build to name."""
    for drawing in _unfinished:
        data = {"text/plain": drawing.alt}
        details = dict(drawing.details)
        if error := drawing.work.exception():
            details["drawing_error"] = f"{type(error).__name__}: {error}"
        else:
            data["image/svg+xml"], details["drawing_warning"] = drawing.work.result()
        drawing.place.update(data, raw=True, metadata={METADATA_KEY: details})
    _unfinished.clear()


@cache
def _workers() -> tuple[ProcessPoolExecutor, str]:
    """Two workers that give way to the notebook, and the surroundings that they inherit."""
    unpack(pack(Figure()))  # if another matplotlib cannot be copied, find that out here
    fork = multiprocessing.get_context("fork")
    pool = ProcessPoolExecutor(2, fork, initializer=os.nice, initargs=(10,))
    with warnings.catch_warnings():
        # The kernel's other threads only pass messages, and share no lock with a drawing.
        warnings.filterwarnings("ignore", ".* is multi-threaded, use of fork")
        pool.submit(os.getpid)  # the first task starts the workers
    return pool, _surroundings()


def _surroundings() -> str:
    """What shapes a drawing and its warnings, besides the figure itself."""
    colours = get_named_colors_mapping()
    return repr((dict(mpl.rcParams), colours, len(fontManager.ttflist), warnings.filters))


def _draw(packed: bytes) -> tuple[str, str]:
    """In a worker: a figure's SVG, and the text of any warnings."""
    with redirect_stderr(io.StringIO()) as warned:
        drawing = svg_text(unpack(packed))
    return drawing, warned.getvalue()
