"""No printed cell, and no result, drops out in silence."""

import numpy as np
import pandas as pd
import pytest

from paperlib import InputError
from paperlib.exhibits import Guess, Ledger


@pytest.mark.parametrize(
    ("cell", "value", "digits"),
    [
        ("−0.5", -0.5, "-0.5"),
        ("15,0%", 0.15, "15.0"),
        ("15.0 %", 0.15, "15.0"),
        ("0,250", 0.25, "0.250"),
        ("1.250", 1.25, "1.250"),
        ("1\N{NO-BREAK SPACE}250", 1250, "1250"),
        ("1,250.50", 1250.5, "1250.50"),
        ("1.250,5", 1250.5, "1250.5"),
        ("1,250,000", 1.25e6, "1250000"),
        ("8.6E−05", 8.6e-5, "8.6E-05"),
    ],
)
def test_a_number_as_people_type_it(transcribe, cell, value, digits):
    transcribe(f'Row,A\nx,"{cell}"\n')
    ledger = Ledger("smith")
    ledger.table("table-1", [[value]], "")
    assert [(row.printed, row.status) for row in ledger.rows] == [(digits, "exact")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_as_a_french_spreadsheet_saves_it(transcribe, encoding):
    transcribe("Année;Coût;\r\n2020;15,5%;\r\n;;\r\n", encoding=encoding)
    ledger = Ledger("smith")
    ledger.table("table-1", pd.DataFrame({"Coût": [0.155]}, [2020]), "")
    assert [(row.item, row.status) for row in ledger.rows] == [("Année 2020: Coût", "exact")]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('x,"1,250"', "Row 'x', column 'A': '1,250' could be 1250 or 1.250"),
        ("x,(0.5)", "Row 'x', column 'A': '.0.5.' is not one number"),
        ("x,1.2.3", "is not one number"),
        ("x,1,250", "Row 'x' has more cells than there are headings"),
        ("x,1\nx,2", "'x' is used twice"),
        ("x,12 years", "has '12 years' there, which is not a number"),
        ("y,1.5", "row 'x', column 'A', but its transcription has no such cell"),
    ],
)
def test_what_could_be_misread_is_refused_by_cell(transcribe, lines, message):
    transcribe(f"Row,A\n{lines}\n")
    with pytest.raises(InputError, match=message):
        Ledger("smith").table("table-1", pd.DataFrame({"A": [1.0]}, ["x"]), "")


def test_a_result_for_an_empty_cell(transcribe):
    transcribe("Row,A,B,C\nx,1.5,–,[5-7]\n")
    ledger, guess = Ledger("smith"), Guess("nothing", 0)
    ledger.table("table-1", [[1.5, np.nan, np.nan]], "", guess=guess)
    assert len(ledger.rows) == 1
    with pytest.raises(InputError, match="column 'B', but its transcription is empty"):
        ledger.table("table-1", [[1.5, 2, np.nan]], "", guess=guess)
    with pytest.warns(UserWarning, match="is empty"):  # as a page written for the release may do
        ledger.table("table-1", [[1.5, 2, np.nan]], "")


def test_a_number_of_the_prose(transcribe):
    transcribe('key,item,printed\nrate,"1,250 workers\' rate","15,0%"\n', "text")
    assert Ledger("smith").printed("rate") == 0.15
    transcribe("key,item,printed\nrate,The rate,about half\n", "text")
    with pytest.raises(InputError, match=r"Row 'rate'.* is not a number"):
        Ledger("smith").printed("rate")
