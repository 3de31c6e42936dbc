"""``run`` has its figures drawn on a spare core, and ``build`` has not. Nothing else may differ."""

import json
import os
import sys
from pathlib import Path

import psutil
import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)
FIGURE = """import pandas as pd
from paperlib.exhibits import background, lines, show_figure
figure = lines(pd.DataFrame({'low': [1, 2], 'high': [3, 1]}), 'Year', 'Rate', percent=True)
axes = figure.axes[0]"""
SHOW = "show_figure(figure, 'A caption', 'Two lines')"


@pytest.fixture
def tagged(small_book):
    notebook = small_book / "notebooks/a.py"
    notebook.write_text(notebook.read_text().replace('"parameters"', '"parameters", "draw-later"'))


def pictures(folder):
    return [path.read_bytes() for path in sorted(Path(folder).glob("_static/figures/a-*.svg"))]


def test_each_picture_is_the_figure_as_it_was_when_shown(tagged, add_cell, paperlib):
    changes = [
        "",
        "axes.set_title('Changed after it was shown')",
        "def label(y, position): return 'old'\naxes.yaxis.set_major_formatter(label)",
        "def label(y, position): return 'new'\naxes.yaxis.set_major_formatter(label)",
        "axes.secondary_xaxis('top')",  # cannot be pickled
        "import matplotlib\ncolours = matplotlib.colors.get_named_colors_mapping()\n"
        "colours['brand'] = '#008000'\naxes.plot([2, 1], color='brand')",
        "del colours['brand']\nmatplotlib.rcParams['font.sans-serif'].insert(0, 'DejaVu Serif')",
    ]
    for change in changes:
        add_cell("a", f"{FIGURE}\n{change}\n{SHOW}\naxes.set_title('Too late');")
    add_cell("a", "print('with a worker:', len(background._unfinished))")

    assert paperlib("build", "--strict", "--out", "book-out").returncode == 0
    assert paperlib("run", "a", "--strict", "--rerun", "--out", "out").returncode == 0
    assert len(set(pictures("out"))) == len(changes)
    assert pictures("out") == pictures("book-out")
    assert "with a worker: 0" in Path("book-out/a.html").read_text("utf-8")
    assert "with a worker: 2" in Path("out/a.html").read_text("utf-8")

    saved = Path("out/a.ipynb").read_text("utf-8")
    assert json.loads(saved)["cells"][-1]["source"].startswith("print('with a worker")
    assert "drawing" not in saved


def test_a_warning_or_an_error_is_put_down_to_the_cell_that_showed_the_figure(
    tagged, add_cell, paperlib
):
    add_cell("a", f"{FIGURE}\naxes.set_ylabel('Rate\\n' * 60)\n{SHOW}")
    add_cell("a", "print(len(background._unfinished))")
    done = paperlib("run", "a")
    assert (
        "a warned in cell 4 (import pandas as pd): UserWarning: constrained_layout" in done.stderr
    )

    add_cell("a", f"{FIGURE}\naxes.set_title('$x^$', parse_math=True)\n{SHOW}")
    add_cell("a", "print('later')")
    done = paperlib("run", "a")
    assert done.returncode == 1
    assert "a failed in cell 6 (import pandas as pd): ValueError" in done.stderr


def test_a_worker_that_dies_is_an_error_and_not_a_wait(tagged, add_cell, paperlib):
    keep_busy_and_kill = f"""{FIGURE}
import multiprocessing, time
pool, _ = background._workers()
pool.submit(time.sleep, 30)
pool.submit(time.sleep, 30)
{SHOW}
multiprocessing.active_children()[0].kill()"""
    add_cell("a", keep_busy_and_kill)
    done = paperlib("run", "a")
    assert done.returncode == 1
    assert "a failed in cell 4 (import pandas as pd): BrokenProcessPool" in done.stderr


def test_the_workers_end_with_the_command(tagged, add_cell, paperlib):
    note = "open('workers', 'w').write(str([p.pid for p in multiprocessing.active_children()]))"
    add_cell("a", f"{FIGURE}\n{SHOW}\nimport multiprocessing\n{note}")
    assert paperlib("run", "a").returncode == 0
    workers = json.loads(Path("workers").read_text())
    running = [process for process in psutil.process_iter() if process.pid in workers]
    assert len(workers) == 2
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in running)


def test_the_notebook_draws_pyplots_figures_and_those_whose_log_is_kept(tagged, add_cell, paperlib):
    add_cell("a", f"{FIGURE}\nfrom matplotlib import pyplot\nfigure = pyplot.figure()\n{SHOW}")
    add_cell("a", "assert not background._unfinished\nimport logging\nlogging.basicConfig()")
    add_cell("a", f"{FIGURE}\naxes.set_title('A title', family='Nope')\n{SHOW}")
    done = paperlib("run", "a")
    assert done.returncode == 0
    assert "Nope" in done.stderr


def test_without_the_tag_a_figure_is_drawn_at_once(add_cell, paperlib):
    caught = f"try:\n    {SHOW}\nexcept ValueError:\n    print('Caught', 'at once')"
    add_cell("a", f"{FIGURE}\naxes.set_title('$x^$', parse_math=True)\n{caught}")
    assert paperlib("run", "a", "--out", "out").returncode == 0
    assert "Caught at once" in Path("out/a.html").read_text("utf-8")
