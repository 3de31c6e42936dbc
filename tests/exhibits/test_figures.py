"""How a chart names its lines, and what can be shown as a figure."""

import pandas as pd
import pytest

from paperlib.exhibits import canvas, charts, outputs, panels, show_figure

LONG = ["A name too long to fit beside its line", "Another_name_without_any_break"]
TABLES = {
    "First": pd.DataFrame({LONG[0]: [1, 2], LONG[1]: [2, 1]}),
    "Second": pd.DataFrame({LONG[0]: [1, 3], "Only here": [0, 1]}),
}


def legends(figure):
    return [[text.get_text() for text in legend.texts] for legend in figure.legends]


def test_panels_share_one_legend_of_all_names():
    assert legends(panels(TABLES, "x", "y")) == [[*LONG, "Only here"]]


def test_a_separate_chart_names_only_its_own_lines():
    first, second = charts(TABLES, "x", "y")
    assert legends(first) == [LONG]
    assert [text.get_text() for text in second.axes[0].texts][-1] == "Only here"


def test_axes_are_shown_as_their_figure(monkeypatch):
    drawn = []
    monkeypatch.setattr(outputs, "svg_text", drawn.append)
    figure, (axes,) = canvas()
    show_figure(TABLES["First"].plot(ax=axes), "A caption", "Two lines")
    assert drawn == [figure]


@pytest.mark.parametrize("given", [None, [], "chart.png", TABLES["First"]])
def test_anything_else_is_told_that_a_figure_is_needed(given):
    with pytest.raises(TypeError, match="Give a matplotlib Figure"):
        show_figure(given, "A caption", "Two lines")
