"""The Society of Actuaries' tables by age alone, as the package pymort ships them."""

from collections import Counter
from importlib import resources
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from paperlib import InputError
from paperlib.readers import read_life_table

# The Society's codes for the content of a table.
MORTALITY, SURVIVORS = {"1", "2", "4", "78", "83", "84", "85"}, "57"
FACTORS = {"t2835", "t2855", "t3139", "t3140"}  # filed under mortality
MISPRINTED = {"t2718", "t2829"}  # their survivors rise at one age


def one_axis_tables():
    for path in sorted(resources.files("pymort").joinpath("table_xml").glob("*.xml")):
        content = path.read_bytes()
        if content.count(b"<AxisDef") != 1:
            continue
        root = ElementTree.fromstring(content)
        if root.findtext(".//AxisName") == "Age":
            values = {int(y.get("t")): float(y.text) for y in root.iter("Y") if y.text}
            yield path, root.find(".//ContentType").get("tc"), values


def test_each_is_read_as_it_stands_or_refused():
    pytest.importorskip("pymort")
    outcomes = Counter()
    for path, kind, values in one_axis_tables():
        is_life_table = kind in {*MORTALITY, SURVIVORS} and path.stem not in FACTORS | MISPRINTED
        if not is_life_table or max(values) < 20:
            with pytest.raises(InputError):
                read_life_table(path)
            outcomes["refused"] += 1
            continue
        reading = read_life_table(path)
        table = reading.table
        ages = np.array([age for age in values if age < table.last_age])
        given = np.array([values[age] for age in ages])
        ours = table.survival() * given[0] if kind == SURVIVORS else table.q
        assert ours[ages - table.first_age] == approx(given), path.name
        assert not any("human" in warning for warning in reading.warnings), path.name
        outcomes["survivors" if kind == SURVIVORS else "mortality"] += 1
    assert outcomes == {"mortality": 1276, "survivors": 13, "refused": 518}


@pytest.mark.parametrize(
    ("kind", "name", "outcome"),
    [
        ("Population Mortality", "Projected with Scale AA", "q"),
        ("Life Table", "Invented", "l"),
        ('"ADB, AD&D"', "Invented", "all causes"),
        ("Annuitant Mortality", "Scale XY", "factors"),
    ],
)
def test_its_csv_is_read_by_its_content_type(read, men, kind, name, outcome):
    values = 1e5 * men.alive if outcome == "l" else men.q
    lines = [f"Table Name:,{name}", f"Content Type:,{kind}", "", "Table # ,1", "Row\\Column,1,2"]
    lines += [f"{age},0.001,0.002" for age in range(60, 70)]  # select rates, by duration
    lines += ["", "Table # ,2", *men.lines("Row\\Column,1", lambda x: values[x])]
    if outcome in ("q", "l"):
        reading = read(lines)
        assert reading.table.q[5] == approx(men.q[65])
        assert "select rates" in reading.notes[0]
        assert "row 19, column A" in reading.notes[1]
    else:
        with pytest.raises(InputError, match=outcome):
            read(lines)
