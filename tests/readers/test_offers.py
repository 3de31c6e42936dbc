"""Every choice that a message offers works when it is typed back."""

import itertools
import re
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from paperlib import InputError
from paperlib.readers import Options, read_life_table

AGES = range(60, 96)
WORD = r""""[^"]*"|(?:'[^']*'|"'")+|[^\s,()]+"""
OFFER = re.compile(rf"(--[a-z-]+) \(((?:(?:{WORD})(?: for '[^']*')?(?:, )?)+)\)")

CLASSES = ["poor", "Poor", "2", "10 least deprived", "Men, rural", "A / B", "A", "under $5", ">=3"]
CLASSES += ["l'Île", 'the "rest"', "x" * 70 + "1", "x" * 70 + "2", "Größe (alt)", "#1", "a\\b"]
YEARS = ["2019", "2020", "2020 (p)", "2018-2020", "2016 tot 2021", "1959-", "1959+"]
SEXES = ["male", "F", "both sexes", "1", "unknown"]


def offers(message):
    """The choices in a message, as the words that a user would type."""
    for flag, listed in OFFER.findall(message):
        for choice in re.findall(rf"({WORD})(?: for '[^']*')?", listed):
            if choice != "...":
                yield f"{flag} {choice}"


def reachable(path, typed="", **files):
    """The q at 65 of each table that following the offers leads to. No way may be a dead end."""
    try:
        table = read_life_table(path, Options.parse(typed), **files).table
    except InputError as error:
        choices = list(offers(str(error)))
        assert choices, f"{typed}: {error}"
        assert not any(choice.split()[0] + " " in typed for choice in choices), f"{typed}: {error}"
    else:
        return {round(float(table.q[65 - table.first_age]), 7)}
    return set().union(*(reachable(path, f"{typed} {choice}", **files) for choice in choices))


def some(labels):
    return st.lists(st.sampled_from(labels), min_size=1, max_size=2, unique=True)


@given(some(YEARS), some(SEXES), some(CLASSES), st.booleans(), st.booleans())
def test_the_offers_lead_to_every_table_of_a_file(law, years, sexes, classes, in_workbook, gap):
    combinations = list(itertools.product(years, sexes, classes))
    if gap and len(combinations) > 2:
        combinations.pop(0)  # not every year has every sex and class
    tables = {labels: law(0.6 + number / 10) for number, labels in enumerate(combinations)}
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["year", "sex", "class", "age", "qx"])
    for labels, people in tables.items():
        for age in AGES:
            sheet.append([*labels, age, people.q[age]])
    with TemporaryDirectory() as folder:
        path = Path(folder, "tables")
        if in_workbook:
            book.save(path)
        else:
            path.write_text("\n".join("|".join(map(piped, row)) for row in sheet.values), "utf-8")
        found = reachable(path)
    assert sorted(found) == approx([people.q[65] for people in tables.values()], abs=1e-7)


def piped(cell):
    return '"' + str(cell).replace('"', '""') + '"'


@pytest.mark.parametrize(
    "heading",
    [
        "age,qx,qx",
        "age,C,B",  # headings that are also letters of columns
        "age,qx,qx female",  # one sex is unnamed
        "age,first,second",
    ],
)
def test_the_offers_lead_to_every_column(write, men, women, heading):
    path = write(men.lines(heading, lambda x: f"{men.q[x]},{women.q[x]}"))
    assert sorted(reachable(path)) == approx([women.q[65], men.q[65]], abs=1e-7)


def test_the_offers_lead_to_every_column_of_counts(write, men):
    def row(x):
        return f"{1e4 * men.m[x]},{2e4 * men.m[x]},10000,20000"

    path = write(men.lines("age,deaths,deaths,exposure,exposure", row))
    assert len(reachable(path)) == 3
    unnamed = write(men.lines("age,deaths,lives", lambda x: f"{1e4 * men.m[x]},10000"))
    assert list(reachable(unnamed)) == approx([men.q[65]], abs=1e-7)


def test_the_offers_lead_to_every_sheet_that_holds_a_table(tmp_path, men, women):
    book = openpyxl.Workbook()
    book.active.append(["Notes on these invented tables"])
    for name, people in [("North, 2020", men), ("South", women)]:
        sheet = book.create_sheet(name)
        for row in [("age", "qx"), *((age, people.q[age]) for age in AGES)]:
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    assert len(reachable(tmp_path / "t.xlsx")) == 2
    with pytest.raises(InputError) as refusal:
        read_life_table(tmp_path / "t.xlsx", Options(sheet="West"))
    assert list(offers(str(refusal.value))) == ['--sheet "North, 2020"', "--sheet South"]


def test_the_offers_of_the_gate_all_work(write, men, law):
    high = men.lines("age,mx", lambda x: 25 * men.m[x], range(60, 91))
    assert len(reachable(write(high))) == 5
    contradicted = men.lines("age,qx,lx", lambda x: f"{men.q[x]},{1e5 * law(2).alive[x]}")
    assert list(reachable(write(contradicted))) == approx([men.q[65]], abs=1e-7)
