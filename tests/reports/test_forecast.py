"""``paperlib forecast``, on deaths that follow Gompertz's law with a steady improvement."""

import io

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from paperlib.actuarial import gompertz_rate
from paperlib.studies import flici

FORECAST = ["forecast", "p.csv", "p.csv"]
AGES = np.arange(40, 100)


def true_rates(year, age, group=0):
    return gompertz_rate(age, 84 + 3 * group, 0.1) * 0.98 ** (year - 2000)


@pytest.fixture(autouse=True)
def panel(tmp_path, monkeypatch):
    """Two classes without noise until 2019, and a fifth more deaths in 2020."""
    monkeypatch.chdir(tmp_path)
    grid = pd.MultiIndex.from_product(
        [["low", "top"], range(2000, 2021), AGES], names=["class", "year", "age"]
    )
    years, ages = grid.get_level_values("year"), grid.get_level_values("age")
    rates = true_rates(years, ages, grid.codes[0]) * np.where(years == 2020, 1.2, 1)
    pd.DataFrame({"deaths": 1e6 * rates, "exposure": 1e6}, grid).to_csv("p.csv")


def test_the_printed_expectancy_is_that_of_the_law_and_of_the_csv(paperlib, tmp_path):
    command = [*FORECAST, "--class", "low", "--leave-out", "2020", "--horizon", "6"]
    done = paperlib(*command)
    assert (done.returncode, "warning" in done.stderr) == (0, False)
    printed = pd.read_csv(io.StringIO(done.stdout), sep=r"\s+", index_col="year")
    assert printed.index.tolist() == [*range(2020, 2026)]
    by_law = np.exp(-true_rates(2025, np.arange(65, 110)).cumsum()).sum() + 0.5
    assert printed.loc[2025, "e65"] == approx(by_law, abs=0.006)
    assert (printed["2.5%"] <= printed["e65"]).all()
    assert (printed["e65"] <= printed["97.5%"]).all()

    (tmp_path / "future.csv").write_text(paperlib(*command, "--csv").stdout)
    back = paperlib("table", "future.csv", "--year", 2025, "--csv")
    assert "warning" not in back.stderr
    assert pd.read_csv(io.StringIO(back.stdout), index_col="age")["ex"][65] == approx(by_law)

    setting, _, notes = flici.setting("future.csv", "year=2025")
    assert setting.mortality.at(20, 2025) == approx(-np.expm1(-true_rates(2025, 20)))
    assert "ages 18 to 39 are ours" in notes[-1]


def test_a_shock_is_flagged_with_a_cure_that_works(paperlib):
    command = ["forecast", "p.csv", "p.csv", "--model", "cae", "--csv", "--leave-out", "2019"]
    warning = paperlib(*command).stderr.splitlines()[-1]
    assert warning.startswith("warning: deaths were above their trend by 20% in 2020")
    cured = paperlib(*command, *warning.split()[-2:])
    assert "warning" not in cured.stderr
    assert cured.stdout.startswith("class,year,age,qx\nlow,2019,40,")


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml")])
def test_a_plot_is_written_but_never_over_a_file(paperlib, tmp_path, name, start):
    command = f"forecast p.csv p.csv --model cae --ages 60-89 --horizon 2 --plot {name}".split()
    assert paperlib(*command).returncode == 0
    picture = (tmp_path / name).read_bytes()
    assert picture.startswith(start)
    assert "already exists" in paperlib(*command).stderr
    assert (tmp_path / name).read_bytes() == picture


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--horizon 0", "--horizon must be between"),
        ("--leave-out soon", "Cannot read the years"),
        ("--leave-out 2020-2010", "Cannot read the years"),
        ("--leave-out 1990", "1990 cannot be left out"),
        ("--leave-out 2000-2020", "Every year is left out"),
        ("--ages 40-60", "up to 75 or beyond"),
        ("--at 20", "--at must be between 40 and 99"),
        ("--plot a.doc", "ends in .png"),
        ("--plot nowhere/a.png", "does not exist"),
    ],
)
def test_a_mistake_gets_one_line(paperlib, flags, cause):
    done = paperlib("forecast", "p.csv", "p.csv", "--class", "low", *flags.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr.splitlines()[-1]
