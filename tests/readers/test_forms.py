"""One small synthetic file for each form in which life tables are published."""

import gzip
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from paperlib.actuarial import death_rate, survival
from paperlib.readers import Options, read_counts, read_life_table, read_surface


def same(reading, q, first=0):
    assert reading.table.first_age == first
    assert reading.table.q[: 99 - first] == approx(q[first:99], abs=2e-8)


def comma(number):
    return f"{number:.6f}".replace(".", ",")


FORMS = {
    "plain": ("age,qx", lambda x, q: f"{x},{q}"),
    "no header": ("", lambda x, q: f"{x},{q}"),
    "shouting, quoted": ('"AGE","Q(X)"', lambda x, q: f'"{x}","{q}"'),
    "pandas index": (",age,qx", lambda x, q: f"{x},{x},{q}"),
    "row counter": ("No.,Umur,qx", lambda x, q: f"{x + 1},{x},{q}"),
    "title about age": ("Table by age\nIndex,Age (x),qx", lambda x, q: f"{x + 1},{x},{q}"),
    "R": ('"age" "qx"', lambda x, q: f'"{x + 1}" {x} {q}'),
    "codes": (
        "Age,Element,VECTOR,UOM_ID,VALUE",
        lambda x, q: f"{x},Death probability,v{x},223,{q}",
    ),
    "infancy": ("age,qx\n0 weeks,0.0001\n1,0.0001\n3 months,0.0001", lambda x, q: f"{x}年,{q}"),
    "French": ("Âge;Quotient de mortalité pour 100 000", lambda x, q: f"{x} ans;{comma(1e5 * q)}"),
    "German": ("Alter;Sterbewahrscheinlichkeit", lambda x, q: f"{x} Jahre;{comma(q)}"),
    "Italian": ("Età;Probabilità di morte (per mille)", lambda x, q: f"{x};{comma(1e3 * q)}"),
    "Spanish": ("Edad\tRiesgo de muerte", lambda x, q: f"{x} años\t{comma(1e3 * q)}"),
    "Dutch": ("Leeftijd;Sterftekans", lambda x, q: f"{x} jaar;{comma(q)}"),
    "per cent": ("age,qx", lambda x, q: f"{x},{q:.4%}"),
    "thousands": ("age,qx per 100000", lambda x, q: f'{x},"{1e5 * q:,.1f}"'),
    "exponent": ("age|qx", lambda x, q: f"{x}|{q:.6E}"),
    "flags and blank rows": ("age,qx", lambda x, q: f"{x},{q} p\n,"),
    "exact-age bands": ("Age,Probability of dying", lambda x, q: f"{x}-{x + 1},{q}"),
    "rates": ("age,mx", lambda x, q: f"{x},{death_rate(q)}"),
    "survival": ("age,px", lambda x, q: f"{x},{1 - q}"),
    "counts": ("age,deaths,exposure", lambda x, q: f"{x},{1e5 * death_rate(q)},100000"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_table(read, q, form):
    heading, line = FORMS[form]
    same(read([heading, *map(line, range(100), q)]), q)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_titles_and_footnotes(read, q, encoding, newline):
    rows = [f"{age};{comma(p)}" for age, p in enumerate(q)]
    lines = ["Table fictive", "", "Âge;Probabilité de décès", *rows, "", "(1) Données 2020"]
    same(read(newline.join(lines), encoding=encoding), q)


def test_survivors_with_spaces_for_thousands(read, q):
    rows = [f"{x};{n:,.4f}".replace(",", "\u202f") for x, n in enumerate(1e5 * survival(q))]
    same(read(["age;lx", *rows]), q)


@pytest.mark.parametrize("title", ["Utopia, Death rates (period 1x1)\tLast modified: 2020\n\n", ""])
def test_hmd_rates(read, q, title):
    rates = [*(f"{m:.9f}" for m in death_rate(q)), *["."] * 11]
    rows = [
        f"  {year}   {age}{'+' * (age == 110)}   0.5   {m if year == 2001 else 0.1}   0.5"
        for year in (2000, 2001)
        for age, m in enumerate(rates)
    ]
    lines = [title + "  Year  Age  Female  Male  Total", *rows]
    same(read(lines, "year=2001 sex=male", "Mx_1x1.txt"), q)


def test_eurostat(read, q):
    ages = ["Y_LT1", *(f"Y{age}" for age in range(1, 100))]
    rows = [
        f"A,{measure},{sex},{age},XX\t: \t{p if (measure, sex) == ('PROBDEATH', 'F') else 0.5} e"
        for measure in ("DEATHRATE", "PROBDEATH")
        for sex in "FM"
        for age, p in sorted(zip(ages, q, strict=True))
    ]
    heading = "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2020 \t2021 "
    same(read([heading, *rows], "year=2021 sex=female", "demo_mlifetable.tsv"), q)


def test_xtbml_and_the_societys_csv(read, q):
    values = "".join(f'<Y t="{age}">{q[age]}</Y>' for age in range(20, 100))
    axis = '<MetaData><AxisDef id="Age"><AxisName>Age</AxisName></AxisDef></MetaData>'
    xml = f"<XTbML><Table>{axis}<Values><Axis>{values}</Axis></Values></Table></XTbML>"
    same(read(xml, name="t1.xml"), q, first=20)
    head = ["Table Name:,Made up", "Table # ,1", "", "Row\\Column,1"]
    same(read([*head, *(f"{age},{q[age]}" for age in range(20, 100))]), q, first=20)


def test_sexes_side_by_side_stacked_and_in_a_column(read, q):
    beside = [",Men,,Women,", "age,qx,px,qx,px"]
    beside += [f"{x},{1.2 * p},{1 - 1.2 * p},{p},{1 - p}" for x, p in enumerate(q)]
    stacked, long = [], ["sex,class,age,qx"]
    for sex, factor in [("Males", 1.2), ("Females", 1)]:
        stacked += [sex, "age,qx", *(f"{x},{factor * p}" for x, p in enumerate(q)), ""]
        for group, tilt in [("poor", 1.1), ("rich", 1)]:
            long += [f"{sex[0]},{group},{x},{factor * tilt * p}" for x, p in enumerate(q)]
    same(read(beside, "sex=female"), q)
    same(read(stacked, "sex=female"), q)
    same(read(long, "sex=female class=rich"), q)


def test_sexes_on_separate_sheets(tmp_path, q):
    book = openpyxl.Workbook()
    book.active.append(["Notes on these made-up tables"])
    for name, factor in [("Männer", 1.2), ("Frauen", 1)]:
        sheet = book.create_sheet(name)
        for row in [["Sterbetafel"], [], ["Alter", "qx"], *enumerate(factor * q)]:
            sheet.append(row)
    book.save(tmp_path / "tafel.xlsx")
    for options in (Options(sex="female"), Options(sheet="frauen")):
        same(read_life_table(tmp_path / "tafel.xlsx", options), q)


def test_ages_across_and_a_compressed_file(read, q, tmp_path):
    across = ["age," + ",".join(map(str, range(100))), "qx," + ",".join(map(str, q))]
    same(read(across), q)
    (tmp_path / "t.csv.gz").write_bytes(gzip.compress("\n".join(across).encode()))
    same(read_life_table(tmp_path / "t.csv.gz"), q)


@pytest.mark.parametrize("label", [lambda a, b: f"{a}-{b - 1}", lambda a, b: a])
def test_abridged_ages_keep_each_bands_survival(read, q, label):
    edges, alive = [0, 1, *range(5, 100, 5)], survival(q)
    rows = [f"{label(a, b)},{1 - alive[b] / alive[a]}" for a, b in pairwise(edges)]
    reading = read(["age,nqx", *rows, "95+,1"])
    assert reading.table.survival()[edges] == approx(alive[edges])
    assert reading.table.q[30:90] == approx(q[30:90], rel=0.05)
    assert any("abridged" in note for note in reading.notes)


def test_a_mortality_rate_by_band_is_yearly(read):
    rows = [f"{age}-{age + 4},{age / 5}" for age in range(40, 90, 5)]
    table = read(["Age group,Mortality rate (per 1000)", *rows]).table
    assert table.survival(65)[5] == approx(np.exp(-5 * 0.013))


def test_survival_from_birth_is_not_taken_for_one_years(read, q):
    same(read(["age,survival probability", *(f"{x},{s}" for x, s in enumerate(survival(q)))]), q)


def test_y_is_a_womans_age(read, q):
    same(read(["x,qx,qy", *(f"{x},{1.2 * p},{p}" for x, p in enumerate(q))], "sex=female"), q)


def test_years_down_with_a_flag_and_the_measure_in_the_title(read, q):
    lines = [
        "Quotients de mortalité pour 100 000",
        "Année;" + ";".join(f"{x} ans" for x in range(100)),
    ]
    lines += [f"{year};" + ";".join(comma(1e5 * p) for p in q) for year in ("2021", "2022 (p)")]
    same(read(lines, "year=2022"), q)


def test_the_notes_say_what_was_understood(read, q):
    reading = read(["age,qx", *(f"{x},{1000 * p}" for x, p in enumerate(q))])
    assert "column B ('qx'): death probabilities; unit: per 1,000" in reading.notes[0]
    assert reading.notes[1].endswith("Gompertz's law; q = 1 at age 110")


def test_overrides_win(read, q):
    rows = [f"{1 - p},{age},{10 * death_rate(p)}" for age, p in enumerate(q)]
    reading = read(["a,b,c", *rows], "age_column=b column=c measure=m per=10 last_age=99")
    same(reading, q)
    assert reading.table.last_age == 99


def test_an_age_by_year_table_is_a_surface(write, q):
    rows = [f"{age},{p},{0.9 * p}" for age, p in enumerate(q)]
    surface, _ = read_surface(write(["age,2000,2001", *rows], "qx.csv"))
    assert surface.cohort(1936).q[64:66] == approx([q[64], 0.9 * q[65]])


def test_one_long_file_may_hold_deaths_and_exposures_by_class(write):
    rows = [f"{c},{y},{x},{x + c},{y}" for c in (1, 2) for y in (2000, 2001) for x in (60, 61, 62)]
    file = write(["quintile,year,age,deaths,exposure", *rows])
    deaths, exposures = read_counts(file, file)
    assert (deaths.loc[("2", 2001), 61], exposures.loc[("2", 2001), 61]) == (63, 2001)


@given(
    st.integers(0, 60),
    st.floats(0.6, 1.8),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), ("\t", "."), ("  ", ".")]),
    st.sampled_from([1, 1000, 100_000]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.booleans(),
)
def test_round_trip(q, first, level, marks, unit, encoding, descending):
    separator, decimal = marks
    rows = [
        f"{age}{separator}" + f"{unit * level * q[age]:.10f}".replace(".", decimal)
        for age in np.arange(first, 100)[:: -1 if descending else 1]
    ]
    with TemporaryDirectory() as folder:
        path = Path(folder, "table.txt")
        path.write_text("\n".join([f"age{separator}qx", *rows]), encoding)
        same(read_life_table(path), level * q, first)
