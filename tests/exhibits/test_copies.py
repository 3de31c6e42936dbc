"""A copy of a figure must draw the picture that the figure itself draws."""

import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.ticker import FuncFormatter

from paperlib.exhibits import canvas, lines, panels
from paperlib.exhibits.conclusions import in_doublings
from paperlib.exhibits.copies import pack, unpack
from paperlib.exhibits.figures import svg_text

VALUES = np.random.default_rng(0).uniform(1, 9, (6, 3))
TABLE = pd.DataFrame(VALUES, columns=["low", "middle", "high"])
DRAWINGS = {
    "bars": lambda axes: axes.bar_label(axes.bar(list("abc"), VALUES[0])),
    "band": lambda axes: axes.fill_between(range(6), VALUES[:, 0], VALUES[:, 1], hatch="/"),
    "boxes": lambda axes: axes.boxplot(VALUES),
    "colours": lambda axes: axes.figure.colorbar(axes.pcolormesh(VALUES, rasterized=True)),
    "contours": lambda axes: axes.contour(VALUES).clabel(),
    "doublings": lambda axes: (axes.plot(VALUES[:, 0], VALUES[:, 1]), in_doublings(axes)),
    "dates": lambda axes: axes.plot(np.arange("2000", "2006", dtype="datetime64[Y]"), VALUES),
    "errors": lambda axes: axes.errorbar(range(6), VALUES[:, 0], VALUES[:, 1]),
    "image": lambda axes: axes.imshow(VALUES),
    "inset": lambda axes: axes.inset_axes((0.5, 0.5, 0.4, 0.4)).plot(VALUES),
    "legend": lambda axes: (axes.scatter(*VALUES.T, label="dots"), axes.legend()),
    "pandas": lambda axes: TABLE.plot.area(ax=axes),
    "pie": lambda axes: axes.pie(VALUES[0], labels=list("abc")),
    "twin": lambda axes: (axes.plot(VALUES), axes.twinx().semilogy(VALUES[::-1])),
}


@pytest.mark.parametrize("kind", DRAWINGS)
def test_a_copy_draws_the_same_bytes(kind):
    figure, (axes,) = canvas()
    DRAWINGS[kind](axes)
    copy = unpack(pack(figure))
    assert svg_text(copy) == svg_text(figure)


def test_so_do_the_books_own_charts():
    one = lines(TABLE, "Year", "Rate", percent=True)
    two = panels({"Men": TABLE, "Women": 2 * TABLE}, "Year", "Rate", share=True)
    for figure in (one, two):
        copy = unpack(pack(figure))
        assert svg_text(copy) == svg_text(figure)


def test_a_copys_transforms_are_listed_under_their_own_addresses():
    """A plain pickle lists them under the original's, which a new transform may then take."""
    figure = lines(TABLE, "Year", "Rate")
    parents = unpack(pack(figure)).axes[0].bbox._parents
    assert len(parents) == len(figure.axes[0].bbox._parents) > 0
    assert list(parents) == [id(parent()) for parent in parents.values()]


def in_euros(value, position):
    return f"€{value}"


def test_a_figure_with_the_users_code_in_it_is_refused():
    figure = lines(TABLE, "Year", "Pension")
    figure.axes[0].yaxis.set_major_formatter(FuncFormatter(in_euros))
    with pytest.raises(pickle.PicklingError, match="holds code from"):
        pack(figure)
