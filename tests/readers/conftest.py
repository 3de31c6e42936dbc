import numpy as np
import pytest

from paperlib.readers import Options, read_life_table


@pytest.fixture(scope="session")
def q():
    """A synthetic table by age from 0 to 99, to six decimals."""
    return np.round(0.0004 + 0.00003 * np.exp(0.093 * np.arange(100)), 6)


@pytest.fixture
def write(tmp_path):
    def make(lines, name="table.csv", encoding="utf-8"):
        text = lines if isinstance(lines, str) else "\n".join(lines) + "\n"
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return make


@pytest.fixture
def read(write):
    def run(lines, options="", name="table.csv", encoding="utf-8"):
        return read_life_table(write(lines, name, encoding), Options.parse(options))

    return run
