"""Execute notebooks side by side, skipping those whose every input is unchanged."""

import json
import os
import sys
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from paperlib.errors import InputError, JobError
from paperlib.publish.notebooks import Job, Notebook, notebook_text
from paperlib.publish.parameters import DATA_PARAMETER, Value, defaults
from paperlib.publish.sources import Book, fingerprint
from paperlib.readers.originals import find_originals

_KEPT_RUNS = 4  # per notebook, so that a what-if does not evict the book's own run


def progress(message: str) -> None:
    """Report on standard error, in one write so that threads do not interleave."""
    sys.stderr.write(message + "\n")
    sys.stderr.flush()


def plan(book: Book, name: str, parameters: Mapping[str, Value], data: Path | None) -> Job:
    """A job that knows every outside file that its parameters and ``data`` point to."""
    source, given = book.notebook(name), dict(parameters)
    known = defaults(source)
    if data is not None and DATA_PARAMETER in known:
        if find_originals(data, name):
            given[DATA_PARAMETER] = str(data.resolve())
        else:
            progress(
                f"{name}: no original files under {data}; using the default inputs (see paperlib "
                f"data)"
            )
    values = known | given
    # os.path.isfile, unlike Path.is_file, accepts text too long to be a file name.
    named = [os.path.expanduser(v) for v in values.values() if isinstance(v, str)]  # noqa: PTH111
    files = [Path(text) for text in named if os.path.isfile(text)]  # noqa: PTH113
    if folder := values.get(DATA_PARAMETER):
        files += find_originals(Path(str(folder)), name).values()
    return Job(source, given, tuple(files))


def job_key(book: Book, job: Job) -> str:
    """A fingerprint of the source, the library, the data and the parameters."""
    return fingerprint([job.source, *job.files], book.state, sorted(job.parameters.items()))


def execute(book: Book, jobs: Sequence[Job]) -> dict[str, Notebook]:
    """Return the executed notebooks by name, or raise an error that names each failure."""
    cache = book.work / "executed"
    cache.mkdir(parents=True, exist_ok=True)
    entries = {job.name: cache / f"{job.name}.{job_key(book, job)}.json" for job in jobs}
    finished: list[str] = []

    def result(job: Job) -> Notebook:
        entry, started = entries[job.name], time.monotonic()
        try:
            notebook: Notebook = json.loads(entry.read_text("utf-8"))
            entry.touch()
            outcome = "unchanged"
        except (OSError, ValueError):
            from paperlib.publish.kernel import run_notebook  # slow to import

            progress(f"{job.name}: running")
            notebook = json.loads(notebook_text(run_notebook(job, book)))
            # A file edited during the run leaves a result that belongs to neither version.
            if job_key(Book(book.root, book.work), job) in entry.name:
                _store(entry, notebook)
            outcome = f"executed in {time.monotonic() - started:.1f} s"
        finished.append(job.name)
        progress(f"[{len(finished)}/{len(jobs)}] {job.name}: {outcome}")
        return notebook

    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    pool = ThreadPoolExecutor(min(cores, 6))
    # The longest sources go first, so that no slow notebook starts last.
    futures = {
        job.name: pool.submit(result, job)
        for job in sorted(jobs, key=lambda j: -j.source.stat().st_size)
    }
    failures = [error for job in jobs if (error := futures[job.name].exception())]
    pool.shutdown()
    if len(failures) > 1 and all(isinstance(error, JobError | InputError) for error in failures):
        raise JobError(" | ".join(map(str, failures)))
    return {job.name: futures[job.name].result() for job in jobs}


def _store(entry: Path, notebook: Notebook) -> None:
    partial = entry.with_suffix(".partial")
    partial.write_text(notebook_text(notebook), "utf-8")
    partial.replace(entry)
    runs = sorted(
        entry.parent.glob(entry.name.partition(".")[0] + ".*"),
        key=lambda path: path.stat().st_mtime,
    )
    for old in runs[:-_KEPT_RUNS]:
        old.unlink()
