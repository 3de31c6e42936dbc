"""A folder of notebooks that runs anywhere, because it carries the library and the data."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from paperlib.publish.notebooks import Notebook
from paperlib.publish.sources import Book, files_under
from paperlib.publish.teaching import handout

# The rest of the library only builds the book or sets the exam.
_NOT_FOR_NOTEBOOKS = {"publish", "exam", "reports", "cli.py", "__main__.py"}
_README = """# Fair pensions: the notebooks

You need Python 3.11 or later. In this folder, run:

```
pip install -r requirements.txt
jupyter lab
```

Keep the notebooks beside the folder `paperlib`, which holds their library and their data.
"""


def write_folder(
    book: Book, notebooks: Mapping[str, Notebook], folder: Path, *, solutions: bool
) -> None:
    """Write the notebooks, with or without ``solutions``, and all that they import or read."""
    folder.mkdir()
    names = [f"{name}.ipynb" for name in notebooks]
    for name, notebook in notebooks.items():
        text = handout(notebook, names, solutions=solutions)
        (folder / f"{name}.ipynb").write_text(text, "utf-8")
    (folder / "README.md").write_text(_README, "utf-8")
    shutil.copyfile(book.teaching("requirements.txt"), folder / "requirements.txt")

    copies = {}
    for file in files_under(book.library):
        place = file.relative_to(book.library)
        if place.parts[0] not in _NOT_FOR_NOTEBOOKS:
            copies[file] = folder / "paperlib" / place
    for file in files_under(book.root / "data"):
        copies[file] = folder / "paperlib" / "_book" / file.relative_to(book.root)
    for file in book.beside_notebooks:
        copies[file] = folder / file.relative_to(book.root / "notebooks")
    for file, copy in copies.items():
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
