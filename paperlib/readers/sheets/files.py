"""Open a file by what it holds, whatever its name ends in."""

import gzip
import io
import re
import zlib
from pathlib import Path

from paperlib.errors import InputError
from paperlib.readers.sheets import sheet as limits
from paperlib.readers.sheets.sheet import Sheet, limit_bytes, limit_lines
from paperlib.readers.sheets.text import decode, delimited_sheet
from paperlib.readers.sheets.workbooks import workbook_sheets
from paperlib.readers.sheets.xtbml import is_societys_csv, societys_csv_sheets, xtbml_sheets

_GZIP, _ZIP, _XLS, _PDF = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF"


def read_sheets(path: Path, encoding: str | None = None) -> list[Sheet]:
    """The sheets of a text file, a workbook or an XTbML file."""
    content = _content(path)
    if content.startswith((_ZIP, _XLS)):
        return workbook_sheets(content)
    if content.startswith(_PDF):
        raise InputError("It is a PDF. Download the table as CSV or as a workbook.")
    limit_lines(max(content.count(b"\n"), content.count(b"\r")))

    text = decode(content, encoding)
    if not text or text.isspace():
        raise InputError("The file is empty. Download it again.")
    start = text[:4000].lstrip().lower()
    if not re.match(r"<[!?a-z]", start):
        sheet = delimited_sheet(text)
        return societys_csv_sheets(sheet) if is_societys_csv(sheet) else [sheet]
    if re.search(r"<(!doctype html|html|head|body|form|script)\b", start):
        raise InputError(
            "It is a web page, perhaps a login page saved in place of the data. Log in and "
            "download the file again."
        )
    return xtbml_sheets(text)


def _content(path: Path) -> bytes:
    """The file's bytes, unpacked if it is gzipped."""
    if path.is_dir():
        raise InputError("It is a folder. Check the path.")
    if not path.is_file():
        raise InputError("No such file. Check the path.")
    limit_bytes(path.stat().st_size)
    content = path.read_bytes()
    if content.startswith(_GZIP):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limits.MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError("The compressed file is damaged. Download it again.") from error
        limit_bytes(len(content))
    return content
