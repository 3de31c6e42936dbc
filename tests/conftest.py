"""Settings and fixtures for all tests."""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest
from hypothesis import settings

from paperlib.cli import main
from paperlib.publish.sources import copy_book

ROOT = Path(__file__).parent.parent
ORIGINALS_VARIABLE = "PAPERLIB_TEST_DATA"
PAGE = """# %% [markdown]
# # {name}

# %% tags=["parameters"]
rate = 0.6

# %%
print(rate)
"""

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_itemcollected(item: pytest.Item) -> None:
    """Every test of the whole book is slow."""
    if item.path.is_relative_to(ROOT / "tests" / "book"):
        item.add_marker("slow")


@pytest.fixture(scope="session")
def root() -> Path:
    """The checkout."""
    return ROOT


@pytest.fixture(scope="session")
def originals() -> Path:
    """The folder of publishers' files, which the project cannot ship."""
    if not (folder := os.environ.get(ORIGINALS_VARIABLE)):
        pytest.skip(f"set {ORIGINALS_VARIABLE} to a folder of the publishers' files")
    return Path(folder).resolve()


def _build(out: Path, *options: object) -> Path:
    command = [sys.executable, "-m", "paperlib", "build", "--strict", "--out", out, *options]
    subprocess.run(list(map(str, command)), cwd=ROOT, check=True)
    return out


@pytest.fixture(scope="session")
def site() -> Path:
    """The book's HTML, brought up to date."""
    return _build(ROOT / "_build" / "html")


@pytest.fixture(scope="session")
def original_site(originals: Path) -> Path:
    """The same on the publishers' files."""
    return _build(ROOT / "_build" / "originals", "--data", originals)


@pytest.fixture(scope="session")
def code_blocks(root: Path) -> Callable[[str, str], list[str]]:
    """The examples of one language on a page of the manual."""

    def find(page, language):
        text = (root / "book" / page).read_text("utf-8")
        return re.findall(rf"```{language}\n(.*?)```", text, re.S)

    return find


@pytest.fixture
def paperlib(capsys: pytest.CaptureFixture[str]) -> Callable[..., subprocess.CompletedProcess[str]]:
    """Run a command in this process."""

    def run(*arguments: object) -> subprocess.CompletedProcess[str]:
        words = list(map(str, arguments))
        return subprocess.CompletedProcess(words, main(words), *capsys.readouterr())

    return run


@pytest.fixture
def small_book(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """A copy made by ``init``, cut down to a front page and two trivial notebooks."""
    folder = tmp_path / "mon résumé"
    copy_book(folder)
    for file in [*folder.glob("notebooks/*.py"), *folder.glob("book/*.md")]:
        file.unlink()
    (folder / "book/index.md").write_text("# Front\n\n<!-- paperlib: scoreboard -->\n")
    (folder / "_toc.yml").write_text(
        "format: jb-book\nroot: index\nchapters:\n- file: a\n- file: b\n"
    )
    for name in "ab":
        (folder / f"notebooks/{name}.py").write_text(PAGE.format(name=name))
    monkeypatch.chdir(folder)
    return folder
