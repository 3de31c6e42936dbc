"""Run Jupyter Book in a process of its own, which can get ready while a notebook is running."""

import os
import re
import subprocess
import sys
from pathlib import Path

from paperlib.errors import JobError
from paperlib.publish.sources import Book

# It imports the library that the notebooks run on and all that is slow, then waits for a folder.
_PROGRAM = """
import sys
sys.path.insert(0, sys.argv[1])
import paperlib
del sys.path[0]
from paperlib.cli import skip_slow_grammar
skip_slow_grammar()
import myst_nb.sphinx_ext, sphinx.builders.html, sphinx.ext.autodoc, sphinx_book_theme
import IPython.lib.lexers, sphinxcontrib.bibtex, sphinx_design
from jupyter_book.cli.main import main
if stage := sys.stdin.read():
    main(["build", stage, "--all", "--nitpick", "--quiet"])
"""


class JupyterBook:
    """One build. Use it in a ``with`` block, so that its process ends in any case."""

    def __init__(self, book: Book) -> None:
        # -P keeps a stray module in the current folder from shadowing an installed one.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, str(book.library.parent)],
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
