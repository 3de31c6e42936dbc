"""The checks can fail: a broken formula in each model package must be caught by its tests."""

import re
import shutil
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow

MUTATIONS = [
    ("actuarial/annuities.py", "range(carried.shape[-1] - 2,", "range(carried.shape[-1] - 3,"),
    ("actuarial/returns.py", "np.expm1(force)", "force"),
    ("mortality/models.py", " - gammaln(deaths + 1)", ""),
    ("mortality/dynamics.py", "[1 + slope, -slope]", "[1 + slope, slope]"),
    ("schemes/rules/adjustments.py", "odds / (1 + odds)", "odds"),
    ("schemes/engine/simulation.py", " / self.retention[step - 1]", ""),
]


@pytest.mark.parametrize(("file", "right", "wrong"), MUTATIONS)
def test_a_broken_formula_is_caught(root, tmp_path, file, right, wrong):
    for folder in ("paperlib", "tests", "data"):
        shutil.copytree(root / folder, tmp_path / folder)
    shutil.copy(root / "pyproject.toml", tmp_path)
    module = tmp_path / "paperlib" / file
    source = module.read_text("utf-8")
    assert source.count(right) == 1
    module.write_text(source.replace(right, wrong), "utf-8")
    command = [sys.executable, "-m", "pytest", "-x", "-q", f"tests/{file.partition('/')[0]}"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert re.search(r"(?m)^E +(assert|AssertionError)", done.stdout)  # a wrong value, not a crash
