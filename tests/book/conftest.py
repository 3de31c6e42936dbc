import pandas as pd
import pytest


def read_ledger(folder):
    ledger = pd.read_csv(folder / "ledger.csv").fillna({"note": ""})
    return ledger.assign(gap=(ledger["reproduced"] - ledger["printed"]).abs())


@pytest.fixture(scope="session")
def ledger(site):
    return read_ledger(site)


@pytest.fixture(scope="session")
def original_ledger(original_site):
    return read_ledger(original_site)
