import pandas as pd
import pytest
from pytest import approx

from paperlib import InputError
from paperlib.exhibits import Claim, Erratum, Ledger, lines, plain, show_figure, show_table
from paperlib.ledger.printed import PrintedNumber
from paperlib.ledger.rows import csv_text
from paperlib.ledger.verdicts import judge


@pytest.mark.parametrize(
    ("ours", "slack", "corrected", "status"),
    [
        (0.10004, 0, None, "exact"),
        (0.10006, 0, None, "close"),
        (0.10006, 2e-5, None, "exact"),
        (0.1019, 0, None, "close"),
        (0.1021, 0, None, "differs"),
        (0.12, 0, 0.12, "erratum"),
        (0.15, 0, 0.12, "differs"),  # a declared erratum that our result does not fit
        (0.10, 0, 0.12, "exact"),  # or that our result contradicts
        (float("nan"), 0, None, "differs"),
    ],
)
def test_one_rule_gives_every_verdict(ours, slack, corrected, status):
    erratum = corrected and Erratum(corrected, "proof", "A slip.")
    assert judge(PrintedNumber("10.00%"), ours, slack, erratum) == status


def test_a_row_keeps_the_papers_digits_and_unit(shown):
    ledger = Ledger("camacho")
    ledger.numbers("", {"contribution_rate": 0.184071, "wage": 10_000}, inputs=["wage"])
    rate, wage = ledger.rows
    assert (rate.printed, rate.reproduced, rate.status) == ("18.41", approx(18.4071), "exact")
    assert wage.status == "input"
    assert "18.41%" in shown[0]


def test_a_what_if_fills_the_result_and_passes_no_verdict(shown):
    ledger = Ledger("camacho", baseline={"rate": 0.6}, parameters={"rate": 0.7})
    ledger.numbers("", {"contribution_rate": 0.2147})
    ledger.claims("", [Claim("It holds", False, "It does not")])
    ledger.finding("slip", "A slip", "Text.", proven=True)
    assert {row.status for row in ledger.rows} == {"what-if"}
    assert ledger.rows[0].reproduced == approx(21.47)
    assert "A slip" not in "".join(shown)


def test_no_printed_cell_may_be_left_out_and_no_verdict_declared(shown):
    with pytest.raises(InputError, match="No result for table-5"):
        Ledger("camacho").table("table-5", pd.DataFrame({"Coefficient": [1.0]}, [2]), "")
    with pytest.raises(InputError, match="True or False"):
        Ledger("camacho").claims("", [Claim("It holds", "holds", "")])


def test_a_users_text_stays_text(shown):
    name = "<script>$x^$ **y**"
    table = pd.DataFrame({name: [1.0, 2.0], "_other": [2.0, 1.0]})
    show_table(table.T, name)
    show_figure(lines(table, "x", "y"), name, "Two lines.")
    assert "<script>" not in shown[0].partition("text/plain")[0] + "".join(shown[1:])
    assert "_other" in shown[1]
    assert not set("<$*") & set(plain(name))
    assert csv_text([["=1+1", "@x", "-2.5", -1]]) == "'=1+1,'@x,-2.5,-1\n"
