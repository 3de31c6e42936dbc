"""Real files, as their publishers issued them."""

import io

import numpy as np
import pandas as pd
from pytest import approx

from paperlib.readers import Options, read_counts, read_life_table, read_surface


def test_the_command_gives_each_files_own_number(originals, paperlib):
    folder = originals / "user-files"
    cases = pd.read_csv(folder / "expected.csv")
    assert len(cases) >= 9
    for case in cases.itertuples():
        file, *exposures = (folder / name for name in case.file.split(" + "))
        flags = [f"--{choice}" for choice in case.selector.split()]
        done = paperlib("table", file, *flags, *(f"--exposures={e}" for e in exposures), "--csv")
        assert done.returncode == 0, done.stderr
        assert "names no" not in done.stderr  # a false alarm teaches users to ignore warnings
        q = pd.read_csv(io.StringIO(done.stdout), index_col="age")["qx"]
        if np.isnan(case.q65):  # abridged: the file gives the probability over five years
            band = float(case.as_printed.partition("=")[2])
            assert 1 - np.prod(1 - q.loc[65:69]) == approx(band)
        else:
            assert q[65] == approx(case.q65, abs=case.tolerance), case.file


def test_age_by_year_tables(originals):
    deaths, exposures = (originals / f"england-wales/{n}.csv" for n in ("deaths", "exposures"))
    rates = pd.read_csv(deaths, index_col=0) / pd.read_csv(exposures, index_col=0)
    table = read_life_table(deaths, Options(year=2011), exposures=exposures).table
    assert table.q[:100] == approx(1 - np.exp(-rates["2011"][:100].to_numpy()))

    algeria = originals / "algeria-mortality/Single_Age_Mortality_Rates_Males_qx.txt"
    plain = pd.read_csv(algeria, sep=r"\s+").iloc[:, -1].to_numpy()
    assert read_surface(algeria)[0].period(2014).q[:90] == approx(plain[:90])


def test_deciles_of_deprivation_read_as_issued(originals):
    path = originals / "england-deprivation/mortality_dimd_2001-19.csv"
    plain = pd.read_csv(path).query("year == 2019 and sex == 'women'").set_index(["dimd", "age"])
    for decile in ("1 most deprived", "2"):
        reading = read_life_table(path, Options(sex="female", year=2019, group=decile))
        rates = plain.loc[decile, "mx"].to_numpy()
        assert reading.table.q[:90] == approx(1 - np.exp(-rates[:90]))
        assert reading.table.expectancy(90) == approx(1 / rates[90])  # 90 is an open group
    deaths, exposures = read_counts(path, path)
    assert deaths.index.unique("population").size == 20
    totals = [panel.xs(2019, level="year").sum().sum() for panel in (deaths, exposures)]
    assert totals == [496_370, 56_286_961]
