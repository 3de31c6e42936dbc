"""Run Jupyter Book in a process of its own, which can get ready while a notebook is running."""

import os
import re
import subprocess
import sys
from pathlib import Path

from paperlib.errors import JobError
from paperlib.publish import sphinx_launcher
from paperlib.publish.sources import Book


class JupyterBook:
    """One build. Use it in a ``with`` block, so that its process ends in any case.

    Given a new folder for a ``rehearsal``, it builds a small page there while it waits.
    """

    def __init__(self, book: Book, rehearsal: Path | None = None) -> None:
        # -P keeps a module beside the launcher from shadowing an installed one.
        command = [sys.executable, "-P", sphinx_launcher.__file__, str(book.library)]
        if rehearsal:
            command.append(str(rehearsal))
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            env=os.environ | book.environment | {"NO_COLOR": "1", "PYTHONUTF8": "1"},
        )

    def __enter__(self) -> "JupyterBook":
        return self

    def __exit__(self, *error: object) -> None:
        self._process.kill()
        self._process.__exit__(None, None, None)

    def build(self, stage: Path) -> list[str]:
        """Write the HTML of the pages in ``stage``, and return the warnings."""
        _, printed = self._process.communicate(str(stage))
        report = re.sub(r"\x1b\[[\d;]*m", "", printed).replace(f"{stage}{os.sep}", "")
        if self._process.returncode:
            errors = re.findall(r"^.*(?:ERROR|CRITICAL|Error)[: ].*$", report, re.M)
            raise JobError("The pages have faults: " + " | ".join(errors[:12] or [report[-600:]]))
        faults = re.findall(r"^(?:.*: )?(?:WARNING|ERROR|CRITICAL): .*$", report, re.M)
        # Sphinx numbers the lines of the page that we made, which the user has never seen.
        return [re.sub(r"\.ipynb:\d+", ".py", fault.replace("WARNING: ", "")) for fault in faults]
