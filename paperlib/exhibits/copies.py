"""A figure as bytes, from which another process makes a copy that draws the same picture."""

import io
import pickle
import sys
import warnings
from typing import Any

from matplotlib.figure import Figure
from matplotlib.transforms import TransformNode

_KNOWN_PACKAGES = {"matplotlib", "numpy", "pandas", "paperlib", *sys.stdlib_module_names}


class _Pickler(pickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        module = getattr(thing, "__module__", None) or "builtins"
        if module.partition(".")[0] not in _KNOWN_PACKAGES:
            raise pickle.PicklingError(f"The figure holds code from {module}.")
        return NotImplemented  # go on as usual


def pack(figure: Figure) -> bytes:
    """Pickle a figure, or raise an error if it holds a function or class of the user's own.

    Those are pickled by name, and another process may know an older version under that name.
    """
    packed = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".* will be removed from itertools")  # in some figures
        _Pickler(packed).dump(figure)
    return packed.getvalue()


def unpack(packed: bytes) -> Figure:
    """The figure that :func:`pack` was given."""
    unpickler = pickle.Unpickler(io.BytesIO(packed))
    figure: Figure = unpickler.load()
    for thing in unpickler.memo.copy().values():  # every object that was loaded
        if isinstance(thing, TransformNode):
            _link_again(thing)
    return figure


def _link_again(transform: Any) -> None:
    """Mend matplotlib's list of the transforms that must be told when this one changes.

    It is keyed by their addresses, and a pickle keeps the old ones. A new transform that lands on
    such an address would push an entry out, and a line would be drawn or clipped out of place.
    """
    parents = [reference() for reference in transform._parents.values()]
    transform._parents.clear()
    for parent in parents:
        parent.set_children(transform)
