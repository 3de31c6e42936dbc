import subprocess
import sys

import pandas as pd
import pytest

from paperlib.publish.execute import execute, plan
from paperlib.publish.sources import Book


def read_ledger(folder):
    ledger = pd.read_csv(folder / "ledger.csv").fillna({"note": "", "evidence": ""})
    return ledger.assign(gap=(ledger["reproduced"] - ledger["printed"]).abs())


@pytest.fixture(scope="session")
def ledger(site):
    return read_ledger(site)


@pytest.fixture(scope="session")
def original_ledger(original_site):
    return read_ledger(original_site)


@pytest.fixture(scope="session")
def executed(site, root):
    """The notebooks behind the book, by name."""
    book = Book(root, root / "_build/.work")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(root)
        return execute(book, [plan(book, name, {}, None) for name in book.notebooks])


@pytest.fixture(scope="session")
def course(site, root, tmp_path_factory):
    out = tmp_path_factory.mktemp("course")
    command = [sys.executable, "-m", "paperlib", "export", "--strict", "--out", out]
    subprocess.run(command, cwd=root, check=True)
    return out
