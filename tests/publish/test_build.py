import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

BUILD = [sys.executable, "-m", "paperlib", "build"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_only_what_changed_runs_again_and_a_failure_spares_the_last_book(
    small_book, paperlib, add_cell
):
    first = paperlib("build")
    assert (first.returncode, first.stdout.strip()) == (
        0,
        str(Path("_build/html/index.html")),
    )
    assert "Nothing has changed" in paperlib("build").stderr
    good = contents(small_book / "_build/html")

    add_cell("b", "1 / 0")
    for _ in range(2):
        failed = paperlib("build")
        assert failed.returncode == 1
        assert "a: unchanged" in failed.stderr
        assert "b failed in cell 4 (1 / 0): ZeroDivisionError" in failed.stderr
    assert contents(small_book / "_build/html") == good


@pytest.mark.parametrize("moment", ["running", "Writing the HTML"])
def test_a_killed_build_and_two_at_once_leave_a_whole_book(small_book, paperlib, add_cell, moment):
    paperlib("build")
    site = small_book / "_build/html"
    good = contents(site)
    add_cell("b", "print(6 * 7_001)")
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
    with (small_book / "_toc.yml").open("a") as contents:
        contents.write("- file: smith\n")
    assert paperlib("build").returncode == 0
    rows = pd.read_csv("_build/html/ledger.csv")[["status", "evidence"]]
    assert rows.to_numpy().tolist() == [["exact", "independent"]] * 2
    assert "Smith" in (small_book / "_build/html/index.html").read_text("utf-8")

    (small_book / "data/printed/smith/text.csv").write_text(code_blocks("extending.md", "text")[1])
    assert "warning: No notebook compares data/printed/smith/text.csv" in paperlib("build").stderr
    with (small_book / "notebooks/smith.py").open("a") as page:
        page.write("\n" + code_blocks("extending.md", "python")[1])
    assert "compares" not in paperlib("build").stderr
    assert pd.read_csv("_build/html/ledger.csv")["status"].tolist()[2:] == ["exact", "holds"]


def test_a_cell_that_exits_is_a_failure(add_cell, paperlib):
    add_cell("a", "raise SystemExit")
    done = paperlib("run", "a")
    assert (done.returncode, "exits early" in done.stderr) == (1, True)


def test_sources_as_an_old_windows_editor_saves_them(small_book, paperlib):
    for source, line in [("book/index.md", "Résumé"), ("notebooks/a.py", "print('Résumé')")]:
        text = (small_book / source).read_text() + f"\n{line}\n"
        (small_book / source).write_text(text, "cp1252", newline="\r\n")
    assert paperlib("build").returncode == 0
    for page in ("index", "a"):
        assert "Résumé" in (small_book / f"_build/html/{page}.html").read_text("utf-8")
