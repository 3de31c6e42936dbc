"""The files that a book is made of, and fingerprints that tell when they change."""

import hashlib
import shutil
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from importlib import metadata
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

import platformdirs
import yaml

from paperlib.errors import InputError, require_choice
from paperlib.locations import (
    BOOK_PARTS,
    BOOK_VARIABLE,
    PACKAGE,
    book_root,
    local_book,
    packaged_book,
)

RECORDED_PACKAGES = (
    "paperlib",
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "papermill",
    "jupytext",
    "jupyter-book",
)


def files_under(path: Path) -> list[Path]:
    """The file itself, or a folder's files in a fixed order, less hidden ones and caches."""
    if path.is_file():
        return [path]
    return sorted(
        file
        for file in path.rglob("*")
        if file.is_file()
        and not any(
            part.startswith(".") or part in ("__pycache__", "_book")
            for part in file.relative_to(path).parts
        )
    )


def checksum(path: Path) -> str:
    """SHA-256 of a file."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def fingerprint(paths: Iterable[Path], *values: object) -> str:
    """One digest of the names and contents of files and folders, and of some values."""
    files = [
        (file.relative_to(path).as_posix(), checksum(file))
        for path in paths
        for file in files_under(path)
    ]
    return hashlib.sha256(repr((files, values)).encode()).hexdigest()[:24]


def versions() -> dict[str, str]:
    """Python and the packages that shape the results."""
    return {"Python": sys.version.split()[0]} | {
        name: metadata.version(name) for name in RECORDED_PACKAGES
    }


def _entries(node: Any) -> Iterator[str]:
    if isinstance(node, dict):
        yield from (str(node[key]) for key in ("root", "file") if key in node)
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from _entries(child)


@dataclass(frozen=True)
class Book:
    """A folder of sources, and the folder where its intermediate results are kept."""

    root: Path
    work: Path

    @classmethod
    def find(cls) -> "Book":
        """The book in the current folder or, failing that, the packaged one."""
        root = book_root()
        if root == local_book():
            return cls(root, root / "_build" / ".work")
        return cls(root, platformdirs.user_cache_path("paperlib"))

    @property
    def environment(self) -> dict[str, str]:
        """Variables for the processes that execute and render this book."""
        variables = {BOOK_VARIABLE: str(self.root)}
        # Where packages cannot keep their bytecode, every kernel would compile them all again.
        if not Path(cache_from_source(yaml.__file__)).exists():
            variables["PYTHONPYCACHEPREFIX"] = str(self.work / "bytecode")
            variables["PYTHONDONTWRITEBYTECODE"] = ""
        return variables

    def settings(self, name: str) -> dict[str, Any]:
        """The content of ``_config.yml`` or ``_toc.yml``."""
        try:
            content = yaml.safe_load((self.root / name).read_text("utf-8-sig"))
        except yaml.YAMLError as error:
            raise InputError(f"{name} is not valid YAML: {error}") from error
        if not isinstance(content, dict):
            raise InputError(
                f"{name} holds no settings. Restore it from a copy made by paperlib init."
            )
        return content

    @cached_property
    def pages(self) -> list[str]:
        """Every page's name, in reading order."""
        return list(_entries(self.settings("_toc.yml")))

    @cached_property
    def notebooks(self) -> dict[str, Path]:
        """The executable pages by name, in reading order."""
        found = {path.stem: path for path in sorted((self.root / "notebooks").glob("[!.]*.py"))}
        return {name: found[name] for name in self.pages if name in found} | found

    def notebook(self, name: str) -> Path:
        """The source of one executable page."""
        require_choice("notebook", name, self.notebooks)
        return self.notebooks[name]

    @cached_property
    def state(self) -> str:
        """A fingerprint of all that every notebook depends on."""
        return fingerprint([PACKAGE, self.root / "data"], versions())


def copy_book(target: Path) -> None:
    """Put an editable copy of the packaged book in ``target``, overwriting nothing."""
    source = packaged_book()
    taken = [part for part in BOOK_PARTS if (target / part).exists()]
    if taken or target.is_file():
        raise InputError(
            f"{target / taken[0] if taken else target} already exists. Choose a new or empty "
            f"folder."
        )
    for part in BOOK_PARTS:
        for file in files_under(source / part):
            if file.suffix != ".ipynb":
                copy = target / file.relative_to(source)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)  # not its mode: the installed files may be read-only
