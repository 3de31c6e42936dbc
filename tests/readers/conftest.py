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


class Law:
    """A synthetic population under Gompertz's law, whose true table is known in closed form."""

    def __init__(self, level=1.0):
        self.ages = np.arange(140)
        self.m = level * 0.012 * np.exp(0.1 * (self.ages - 65))
        self.q = -np.expm1(-self.m)
        self.alive = np.exp(self.m - np.cumsum(self.m))
        later = np.cumsum(self.alive[::-1])[::-1]
        self.e = later / np.maximum(self.alive, 1e-300) - 0.5

    def lines(self, heading, row, ages=range(60, 96)):
        return [heading, *(f"{age},{row(age)}" for age in ages)]


@pytest.fixture(scope="session")
def men():
    return Law()


@pytest.fixture(scope="session")
def women():
    return Law(0.6)


@pytest.fixture(scope="session")
def law():
    return Law
