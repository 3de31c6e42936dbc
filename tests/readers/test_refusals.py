"""A faulty or ambiguous file must be refused with its cause, never misread."""

import datetime

import openpyxl
import pytest

from paperlib import InputError
from paperlib.actuarial import survival
from paperlib.readers import read_counts, read_life_table


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("40,-0.001", "row 42, column B is negative"),
        ("40,soon", "row 42, column B is not a number"),
        ("40,", "Age 40 has no value in row 42, column B"),
        ("40,1.7", "row 42, column B is a probability above 1"),
        ("39,0.001", "Age 39 appears twice: in row 41, column A and in row 42"),
        ("", "Age 40 is missing: age 41 in row 43"),
        ("04-Jan,0.001", "row 42, column A is a date"),
    ],
)
def test_a_faulty_row_is_named(read, q, line, message):
    rows = [line if age == 40 else f"{age},{p}" for age, p in enumerate(q)]
    with pytest.raises(InputError, match=message):
        read(["age,qx", *rows])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("<!DOCTYPE html><html><form>Password</form></html>", "login page"),
        ('<!DOCTYPE a [<!ENTITY x "y">]><XTbML>&x;</XTbML>', "never expanded"),
        ("<XTbML><Table>", "damaged"),
        ("PK\x03\x04 cut short", "workbook cannot be opened"),
        ("%PDF-1.7", "PDF"),
        ("name,phone\nnobody,none\n", "No table of numbers by age"),
    ],
)
def test_a_file_that_is_no_table(read, text, message):
    with pytest.raises(InputError, match=f"table.csv: .*{message}"):
        read(text)


def test_an_ambiguous_file_lists_its_choices(read, q):
    rows = [f"{year},{age},{p},{p}" for year in (2000, 2001) for age, p in enumerate(q)]
    with pytest.raises(InputError, match=r"--year \(2000, 2001\) and --sex \(male, female\)"):
        read(["year,age,male qx,female qx", *rows])
    with pytest.raises(InputError, match=r"no year 1999.*2000, 2001"):
        read(["year,age,male qx,female qx", *rows], "year=1999")


def test_columns_that_contradict_each_other(read, q):
    lines = ["age,qx,lx", *(f"{x},{q[x]},{n:.0f}" for x, n in enumerate(1e5 * survival(2 * q)))]
    with pytest.raises(InputError, match="columns disagree"):
        read(lines)
    assert any(note.startswith("warning") for note in read(lines, "column=qx").notes)


def test_a_band_that_a_workbook_turned_into_a_date(tmp_path):
    book = openpyxl.Workbook()
    for row in [("age", "qx"), (0, 0.004), (datetime.date(2026, 1, 4), 0.001), ("15-19", 0.002)]:
        book.active.append(row)
    book.save(tmp_path / "bands.xlsx")
    with pytest.raises(InputError, match="row 3, column A is a date"):
        read_life_table(tmp_path / "bands.xlsx")


def test_deaths_and_exposures_must_share_a_grid_and_come_in_that_order(write):
    def counts(name, last, value):
        return write(["age,2000", *(f"{age},{value}" for age in range(60, last))], name)

    deaths, exposures, short = (
        counts("a.csv", 70, 5),
        counts("b.csv", 70, 900),
        counts("c.csv", 69, 900),
    )
    with pytest.raises(InputError, match="only the deaths have age 69, in row 11"):
        read_life_table(deaths, exposures=short)
    with pytest.raises(InputError, match="only the deaths have age 69"):
        read_counts(deaths, short)
    with pytest.raises(InputError, match="deaths first"):
        read_counts(exposures, deaths)


def test_a_second_panel_does_not_borrow_the_first_ones_ages(read, q):
    rows = [f"{age},{q[age]},{age + 50},{q[age + 50]}" for age in range(50)]
    with pytest.raises(InputError, match="Other ages start in row 1, column C"):
        read(["age,qx,age,qx", *rows], "column=D")
