import pandas as pd
import pytest

from paperlib import InputError
from paperlib.readers import FUND_COLUMNS, input_path, read_fund


@pytest.fixture(scope="module")
def fund():
    return read_fund(input_path("fund-template.csv"))


def test_the_template_explains_every_column():
    text = input_path("fund-template.csv").read_text("utf-8")
    assert all(meaning in text for meaning in FUND_COLUMNS.values())


@pytest.mark.parametrize(
    ("name", "save"),
    [
        ("european.csv", lambda f, p: f.to_csv(p, sep=";", decimal=",", encoding="utf-16")),
        ("years across.csv", lambda f, p: f.T.rename_axis("year").to_csv(p)),
        (
            "titles.csv",
            lambda f, p: f.rename(columns=lambda c: c.replace("_", " ").title()).to_csv(p),
        ),
        (
            "per cent.csv",
            lambda f, p: f.assign(inflation=f["inflation"].map("{:.4%}".format)).to_csv(p),
        ),
        ("closing dates.csv", lambda f, p: f.rename(index="31.12.{}".format).to_csv(p)),
        ("US dates.csv", lambda f, p: f.rename(index="12/31/{}".format).to_csv(p)),
        ("in words.csv", lambda f, p: f.rename(index="31 December {}".format).to_csv(p)),
        ("fiscal.csv", lambda f, p: f.rename(index="FY{}".format).T.rename_axis("year").to_csv(p)),
        ("newest first.xlsx", lambda f, p: f[::-1].to_excel(p, startrow=3)),
    ],
)
def test_a_fund_reads_the_same_however_it_was_saved(fund, tmp_path, name, save):
    save(fund, tmp_path / name)
    pd.testing.assert_frame_equal(read_fund(tmp_path / name), fund)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: f.drop(columns="fortune"), "lacks the columns fortune"),
        (lambda f: f.assign(fortune=None), r"row 2, column D \(fortune\) is empty"),
        (lambda f: f.assign(fortune=-1), "negative"),
        (lambda f: f.assign(conversion_rate=6.8), "too large for a rate"),
        (lambda f: f.set_axis(2 * f.index).rename_axis("year"), "is missing"),
    ],
)
def test_a_faulty_fund_is_refused(fund, tmp_path, spoil, message):
    spoil(fund).to_csv(tmp_path / "fund.csv")
    with pytest.raises(InputError, match=message):
        read_fund(tmp_path / "fund.csv")


def test_the_lines_on_a_provision_may_be_empty_or_absent(tmp_path):
    fund, file = read_fund(input_path("fund-template.csv")), tmp_path / "fund.csv"
    assert fund["life_table_provision"].isna().tolist() == [False, True, True]
    fund.assign(life_table_provision=None, life_table_allocation=None).to_csv(file)
    assert list(read_fund(file)) == list(FUND_COLUMNS)
    fund.assign(life_table_allocation="0.5%").to_csv(file)
    with pytest.raises(InputError, match="an amount is needed"):
        read_fund(file)
    fund.rename(columns={"life_table_allocation": "life_table_allocations"}).to_csv(file)
    with pytest.raises(InputError, match="spell it so"):
        read_fund(file)
    fund.drop(columns="life_table_provision").to_csv(file)
    with pytest.raises(InputError, match="needs life_table_provision"):
        read_fund(file)
