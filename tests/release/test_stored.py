"""What users stored with the release still opens.

``links.txt`` lists every link in the released ledger, with and without the publishers' files.
"""

import csv
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from paperlib.ledger.rows import Row
from paperlib.readers import read_fund

pytestmark = pytest.mark.slow

COLUMNS = ["paper", "exhibit", "item", "printed", "reproduced", "status", "basis", "note", "link"]
LINKS = Path(__file__).with_name("links.txt").read_text("utf-8").split()
NEEDS_ORIGINALS = {"jijiie-ages.html#jijiie-ages-erratum-band"}


def read_rows(folder):
    with (folder / "ledger.csv").open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def copy_site(released_python, tmp_path_factory):
    """The book that the released ``paperlib init`` handed out, built by today's library."""
    copy = tmp_path_factory.mktemp("copy")
    released_python("-m", "paperlib", "init", copy)
    command = [sys.executable, "-m", "paperlib", "build"]
    done = subprocess.run(command, cwd=copy, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    # Its forecast asks an index that does not revert to revert, and is now told so.
    (warning,) = re.findall("(?m)^warning.*", done.stderr)
    assert re.search("diakite-forecast .* no reversion", warning)
    return copy / "_build" / "html"


def test_a_released_copy_builds_whole(copy_site):
    rows = read_rows(copy_site)
    assert len({(row["paper"], row["exhibit"]) for row in rows if row["exhibit"] != "text"}) == 180
    assert sum(bool(row["printed"]) for row in rows) == 927 + 658 + 68  # the released headline
    assert {row["link"] for row in rows} <= set(LINKS)


def test_the_ledgers_columns_keep_their_order(site):
    first = read_rows(site)[0]
    assert list(first)[: len(COLUMNS)] == COLUMNS
    assert Row(*(first[column] for column in COLUMNS)).link == first["link"]


@pytest.mark.parametrize("which", ["site", "original_site", "copy_site"])
def test_every_released_link_lands(request, which):
    folder = request.getfixturevalue(which)
    places = {
        f"{page.name}#{anchor}"
        for page in folder.glob("*.html")
        for anchor in re.findall(r' id="([^"]+)"', page.read_text("utf-8"))
    }
    assert set(LINKS) - places <= (set() if which == "original_site" else NEEDS_ORIGINALS)


def test_a_numbered_link_leads_to_the_same_list(site, copy_site):
    """Lists of numbers and claims are numbered, so a new one could take an old one's link."""
    then = {(row["link"], row["item"]) for row in read_rows(copy_site) if "-text-" in row["link"]}
    now = {(row["link"], row["item"]) for row in read_rows(site)}
    assert {link for link, _ in then} - {link for link, _ in then & now} == set()


def test_the_released_fund_template_opens_whole(release):
    template = release / "data/inputs/fund-template.csv"
    written = pd.read_csv(template, index_col=0, skiprows=2, dtype=str).drop(columns="meaning").T
    fund = read_fund(template)
    assert list(fund.index) == [int(year) for year in written.index]
    numbers = written.map(lambda text: float(text.replace("%", "e-2")))
    assert fund[written.columns].to_numpy() == pytest.approx(numbers.to_numpy())


@pytest.mark.parametrize(
    ("command", "notebook"),
    [("export", "students/a.ipynb"), ("run a", "a.ipynb"), ("build", None)],
)
def test_a_released_output_folder_is_taken_over_and_nothing_lost(
    small_book, released_python, paperlib, command, notebook
):
    words, out = [*command.split(), "--out", "out"], small_book / "out"
    released_python("-m", "paperlib", *words)
    edited = out / (notebook or "a.html")
    edited.write_text("my work", "utf-8")
    before = {path for path in out.rglob("*") if path.is_file()}

    other = "build" if command == "export" else "export"
    assert paperlib(other, "--out", "out").returncode == 2
    assert paperlib(*words).returncode == 0
    after = {path for path in out.rglob("*") if path.is_file()}
    assert before <= after
    assert [path.name for path in after if path.read_bytes() == b"my work"] == [
        f"a.edited{edited.suffix}"
    ]
