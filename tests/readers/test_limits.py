"""A small file that unpacks to too much is refused before it is parsed."""

import gzip
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from paperlib import InputError
from paperlib.readers import read_life_table
from paperlib.readers.sheets import sheet

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from paperlib.cli import main
sys.exit(main(["table", sys.argv[1]]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize(
    ("piece", "times"),
    [
        (b"\n", 95_000_000),
        (b"1,", 40_000_000),
        (b"12," * 500 + b"\n", 60_000),
        (b"1 " * 500 + b"\n", 60_000),
        (b"ab\n", 3_900_000),
        (b"<b/>", 20_000_000),
    ],
    ids=["blank lines", "one line", "commas", "spaces", "words", "XML"],
)
def test_text_is_refused_within_a_gigabyte(tmp_path, monkeypatch, piece, times):
    (tmp_path / "t.gz").write_bytes(gzip.compress(piece * times, 1))
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # each thread reserves memory of its own
    command = [sys.executable, "-c", CAPPED, tmp_path / "t.gz"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr


def test_a_stray_cell_in_the_far_corner_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("age", "qx"), (99, 0.5), (100, 1)]:
        book.active.append(row)
    book.active["XFD1048576"].number_format = "0%"  # a format alone costs nothing
    book.save(tmp_path / "t.xlsx")
    assert read_life_table(tmp_path / "t.xlsx").table.last_age == 100
    book.active["XFD1048576"] = 1
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(InputError, match="cells, the limit"):
        read_life_table(tmp_path / "t.xlsx")


def test_repeated_cells_of_an_opendocument_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr(
            "content.xml",
            '<table:table><table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="1000" office:value="1"/>',
        )
    with pytest.raises(InputError, match="cells, the limit"):
        read_life_table(tmp_path / "t.ods")


def test_the_limit_on_bytes_also_holds_once_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_BYTES", 2**20)
    (tmp_path / "big.csv").write_bytes(b"0" * 2**21)
    (tmp_path / "big.gz").write_bytes(gzip.compress(b"0" * 2**21))
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tmp_path / "big.csv", "xl/worksheets/sheet1.xml")
    for name in ("big.csv", "big.gz", "big.xlsx"):
        with pytest.raises(InputError, match="over 1 MB"):
            read_life_table(tmp_path / name)
