"""What ``paperlib data`` prints."""

from pathlib import Path

from paperlib.readers.book_data.originals import ORIGINALS, locate


def originals_report(folder: Path | None) -> str:
    """The original files that the chapters can use, where to get them, and which are found."""
    found = locate(folder) if folder else {}
    absent = "not found" if folder else "not looked for (give --data DIR)"
    return "\n\n".join(
        f"{' or '.join(original.names)}\n  holds:   {original.content}\n  used by: "
        f"{', '.join(original.pages)}\n  source:  {original.publisher}\n  status:  "
        f"{f'found at {found[original.key]}' if original.key in found else absent}"
        for original in ORIGINALS
    )
