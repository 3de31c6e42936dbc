import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from paperlib.publish.execute import execute, job_key, plan
from paperlib.publish.sources import Book

BUILD = [sys.executable, "-m", "paperlib", "build"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def append(path, text):
    path.write_text(path.read_text() + text)


def test_only_what_changed_runs_again_and_a_failure_spares_the_last_book(small_book, paperlib):
    first = paperlib("build")
    assert (first.returncode, first.stdout.strip()) == (
        0,
        str(Path("_build/html/index.html")),
    )
    assert "Nothing has changed" in paperlib("build").stderr
    good = contents(small_book / "_build/html")

    append(small_book / "notebooks/b.py", "\n# %%\n1 / 0\n")
    for _ in range(2):
        failed = paperlib("build")
        assert failed.returncode == 1
        assert "a: unchanged" in failed.stderr
        assert "b failed in cell 4 (1 / 0): ZeroDivisionError" in failed.stderr
    assert contents(small_book / "_build/html") == good


def test_a_broken_link_fails_the_build_every_time(small_book, paperlib):
    append(small_book / "book/index.md", "\n[gone](gone.md)\n")
    for _ in range(2):
        failed = paperlib("build")
        assert (failed.returncode, "gone" in failed.stderr) == (1, True)
    assert not (small_book / "_build/html").exists()


def test_a_warning_in_a_cell_fails_the_build(small_book, paperlib):
    append(small_book / "notebooks/a.py", "\n# %%\nimport warnings\nwarnings.warn('odd')\n")
    assert "a warned in cell 4" in paperlib("build").stderr


def test_every_kind_of_input_is_part_of_the_key(small_book, monkeypatch):
    def key(**parameters):
        book = Book.find()
        return job_key(book, plan(book, "a", parameters, None))

    library, own = small_book / "library.py", small_book / "own.csv"
    for file in (library, own):
        file.write_text("1")
    monkeypatch.setattr("paperlib.publish.sources.PACKAGE", library)
    keys = [key(), key(rate=0.7), key(rate="own.csv")]
    for file in (
        own,
        library,
        small_book / "notebooks/a.py",
        small_book / "data/inputs/un-countries.csv",
    ):
        append(file, "\n")
        keys.append(key(rate="own.csv"))
    assert len(set(keys)) == len(keys)
    assert key(rate="own.csv") == keys[-1]


def test_a_damaged_cache_entry_is_run_again(small_book):
    book = Book.find()
    jobs = [plan(book, "a", {}, None)]
    first = execute(book, jobs)
    (entry,) = book.work.glob("executed/*.json")
    entry.write_text(entry.read_text()[:50])
    assert execute(book, jobs) == first


@pytest.mark.parametrize("moment", ["running", "Writing the HTML"])
def test_a_killed_build_and_two_at_once_leave_a_whole_book(small_book, paperlib, moment):
    paperlib("build")
    site = small_book / "_build/html"
    good = contents(site)
    append(small_book / "notebooks/b.py", "\n# %%\nprint(6 * 7_001)\n")
    with subprocess.Popen(BUILD, stderr=subprocess.PIPE, text=True) as doomed:
        next(line for line in doomed.stderr if moment in line)
        doomed.kill()
    assert contents(site) == good
    rivals = [subprocess.Popen(BUILD) for _ in range(2)]
    assert [rival.wait() for rival in rivals] == [0, 0]
    assert contents(site).keys() == good.keys()
    assert "42006" in (site / "b.html").read_text("utf-8")


def test_the_guide_to_adding_a_paper_works(small_book, paperlib, code_blocks):
    (small_book / "data/printed/smith").mkdir()
    (small_book / "data/printed/smith/table-1.csv").write_text(
        code_blocks("extending.md", "text")[0]
    )
    (small_book / "notebooks/smith.py").write_text(code_blocks("extending.md", "python")[0])
    append(small_book / "_toc.yml", "- file: smith\n")
    assert paperlib("build").returncode == 0
    assert list(pd.read_csv("_build/html/ledger.csv")["status"]) == ["exact", "exact"]
    assert "Smith" in (small_book / "_build/html/index.html").read_text("utf-8")
