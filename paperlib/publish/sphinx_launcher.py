"""The program that runs Jupyter Book: it gets ready, then builds the folder that its input names.

It is started as a script, before ``paperlib`` is imported, with these arguments: the library's
folder, and optionally a new folder in which to rehearse.
"""

import gc
import io
import os
import sys
from contextlib import redirect_stderr
from importlib import import_module
from pathlib import Path

_SMALL_PAGE = """# A page

Its address is https://example.org.

```ipython3
print(1)
```
"""


def _build(source: Path, *options: str) -> None:
    from jupyter_book.cli.main import main

    main(["build", str(source), "--quiet", *options], standalone_mode=False)


def _rehearse(folder: Path) -> None:
    """Half of a first page's time goes on imports and patterns that the next page finds ready."""
    folder.mkdir()
    page = folder / "page.md"
    page.write_text(_SMALL_PAGE, "utf-8")
    with redirect_stderr(io.StringIO()):
        _build(page)


def main() -> None:
    """Run one build."""
    gc.set_threshold(50_000)  # see cli.main
    library, *rehearsal = map(Path, sys.argv[1:])
    sys.path.insert(0, str(library.parent))
    import_module("paperlib")
    del sys.path[0]
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]  # see cli.skip_slow_imports

    if rehearsal:
        _rehearse(*rehearsal)
    if stage := sys.stdin.read():
        _build(Path(stage), "--all", "--nitpick")
    sys.stderr.flush()
    os._exit(0)  # the pages are written, and a polite exit takes half a second


if __name__ == "__main__":
    main()
