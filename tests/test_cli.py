import json
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "required: COMMAND"),
        ("run camaco", "Did you mean camacho"),
        ("run camacho -p rate 1", "Choose from: replacement_rate, retirement_age"),
        ("run camacho -p replacement_rate 70%", "Rates are fractions"),
        ("run camacho -p retirement_age 6.5", "whole number"),
        ("run camacho -p retirement_age 65", "Ages are in decades"),
        ("run lab -p country Japn", "Did you mean Japan"),
        ("run primer -p life_table nowhere.csv", "nowhere.csv: No such file"),
        ("build --data nowhere", "does not exist"),
        ("build --out notebooks", "Choose another --out"),
        ("table nowhere.csv", "No such file"),
        ("fit a b --ages old", "such as --ages 55-89"),
        ("init .", "already exists"),
    ],
)
def test_a_mistake_gets_one_line_and_status_2(paperlib, root, monkeypatch, arguments, message):
    monkeypatch.chdir(root)
    done = paperlib(*arguments.split())
    complaints = [line for line in done.stderr.splitlines() if not line.endswith(": running")]
    assert (done.returncode, done.stdout, len(complaints)) == (2, "", 1)
    assert message in complaints[0]


def test_help_and_import_load_nothing_heavy():
    code = "import sys, paperlib, paperlib.cli; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert not loaded & {"numpy", "pandas", "matplotlib", "sphinx", "IPython", "jupyter_core"}


@pytest.fixture
def counts(tmp_path, monkeypatch):
    """Synthetic HMD files that follow Lee-Carter exactly."""
    monkeypatch.chdir(tmp_path)
    grid = pd.MultiIndex.from_product([range(2000, 2010), range(50, 91)], names=["Year", "Age"])
    year, age = grid.to_frame().to_numpy().T
    rates = np.exp(-10 + 0.09 * age - 0.02 * (year - 2000))
    for name, values in [("Deaths", 1e5 * rates), ("Exposures", 1e5 + 0 * rates)]:
        table = pd.DataFrame({"Female": values, "Male": values, "Total": 2 * values}, grid)
        table.to_csv(f"{name}_1x1.txt", sep=" ")
    return "Deaths_1x1.txt", "Exposures_1x1.txt"


def test_table_prints_the_result_and_explains_itself_apart(paperlib, counts):
    done = paperlib("table", counts[0], "--exposures", counts[1], "--year=2000", "--sex=m", "--csv")
    heading, first = done.stdout.splitlines()[:2]
    assert heading.startswith("age,qx")
    assert [float(cell) for cell in first.split(",")[:2]] == approx([50, -np.expm1(-np.exp(-5.5))])
    assert "year 2000, sex male" in done.stderr


def test_fit_returns_the_parameters_as_json(paperlib, counts):
    found = json.loads(paperlib("fit", *counts, "--sex=male", "--ages=60-69", "--json").stdout)
    assert found["bx"] == approx([0.1] * 10)
    assert found["kt"] == approx(-0.2 * (np.arange(10) - 4.5))
    assert (found["parameters"], found["converged"]) == (28, True)
    assert found["deviance"] == approx(0, abs=1e-6)


def test_the_manuals_python_example_runs(root, counts, capsys):
    page = (root / "book/own-data.md").read_text("utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], {})
    assert capsys.readouterr().out.startswith("[[1.")


def test_data_says_which_originals_are_found(paperlib, tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep/CHE.Mx_1x1.txt").touch()
    report = paperlib("data", "--data", tmp_path).stdout
    assert (report.count("found at"), "MORTA_DIP.xls" in report) == (1, True)
