"""Put finished files in the user's folder: all or nothing, and never over a file of theirs."""

import ctypes
import json
import os
import shutil
import sys
from pathlib import Path

from paperlib.errors import InputError

MANIFEST = ".paperlib.json"  # lists the files that we made in a folder


def _names(folder: Path) -> set[str]:
    found = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return {path.relative_to(folder).as_posix() for path in found} - {MANIFEST}


def _manifest(folder: Path) -> tuple[str, set[str]]:
    try:
        content = json.loads((folder / MANIFEST).read_text("utf-8"))
        return str(content["key"]), set(content["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return "", set()


def _write_manifest(folder: Path, key: str, names: set[str]) -> None:
    partial = folder / f"{MANIFEST}.partial"
    partial.write_text(json.dumps({"key": key, "files": sorted(names)}, indent=0), "utf-8")
    partial.replace(folder / MANIFEST)


def is_current(out: Path, key: str) -> bool:
    """Whether ``out`` still holds, untouched, what was made from ``key``."""
    stored, names = _manifest(out)
    if stored != key:
        return False
    written = (out / MANIFEST).stat().st_mtime
    return all((out / name).is_file() and (out / name).stat().st_mtime <= written for name in names)


def refuse_clashes(out: Path, names: set[str]) -> None:
    """Stop if writing ``names`` under ``out`` would replace something that we did not make."""
    ours = _manifest(out)[1]
    for name in sorted(names - ours):
        path = out / name
        blockers = [path] if os.path.lexists(path) else [p for p in path.parents if p.is_file()]
        if blockers:
            raise InputError(
                f"{blockers[0]} was not made by paperlib and is in the way. Move it, or choose "
                f"another --out."
            )


def deliver(made: Path, out: Path, key: str = "") -> None:
    """Make ``out`` hold the files of ``made``, in place of those of an earlier delivery."""
    out = out.resolve()
    names, ours = _names(made), _manifest(out)[1]
    refuse_clashes(out, names)
    out.mkdir(parents=True, exist_ok=True)
    present = _names(out)
    expected = {parent for name in ours for parent in (out / name).parents}
    only_ours = present <= ours and all(
        path in expected for path in out.rglob("*") if path.is_dir()
    )
    if only_ours and not Path.cwd().is_relative_to(out) and _swap(made, out, key):
        return
    # The folder is shared with the user, so each file is replaced on its own, the front page last.
    _write_manifest(out, "", names | ours | {f"{name}.partial" for name in names})
    for name in sorted(names, key=lambda name: name == "index.html"):
        partial = out / f"{name}.partial"
        partial.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(made / name, partial)
        partial.replace(out / name)
    for name in (ours & present) - names:
        (out / name).unlink(missing_ok=True)
    _write_manifest(out, key, names)


def _swap(made: Path, out: Path, key: str) -> bool:
    """Exchange the whole folder in one step, where the system can."""
    exchange = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    spare = out.with_name(f".{out.name}.paperlib-next")
    if exchange is None or not os.access(out.parent, os.W_OK):
        return False
    shutil.rmtree(spare, ignore_errors=True)  # left by a build that was killed
    try:
        shutil.copytree(made, spare)
        _write_manifest(spare, key, _names(made))
        current_folder, swap_flag = -100, 2  # AT_FDCWD and RENAME_EXCHANGE
        return not exchange(
            current_folder, os.fsencode(spare), current_folder, os.fsencode(out), swap_flag
        )
    finally:
        shutil.rmtree(spare, ignore_errors=True)
