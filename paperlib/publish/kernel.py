"""Run one notebook through papermill, in a fresh kernel of this very Python."""

import logging
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import jupytext
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode
from traitlets.config import Config

from paperlib.errors import InputError, JobError
from paperlib.publish.notebooks import Job, Notebook, sections_without
from paperlib.publish.parameters import defaults
from paperlib.publish.sources import Book

# These sections argue about the paper's own case, so a run with other settings leaves them out.
_PAPER_ONLY = ("## Where we differ", "## Exercises")


def _manager(book: Book) -> type[AsyncKernelManager]:
    environment = {
        **book.environment,
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",  # "Agg" would drop figures
        # Notebooks run side by side, and one thread each keeps sums in a fixed order.
        **dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"),
    }
    command = [
        sys.executable,
        "-m",
        "ipykernel_launcher",
        "-f",
        "{connection_file}",
        "--HistoryManager.enabled=False",
    ]

    class Manager(AsyncKernelManager):
        """Ignores installed kernels, one of which may be another environment's ``python3``."""

        @property
        def kernel_spec(self) -> KernelSpec:
            escaped = {key: value.replace("$", "$$") for key, value in environment.items()}
            return KernelSpec(argv=command, env=escaped, language="python")

        async def _async_interrupt_kernel(self) -> None:
            """Shutting down interrupts first, and an idle kernel would complain of it."""

    return Manager


def run_notebook(job: Job, book: Book) -> Notebook:
    """Execute ``job`` and return the notebook, without anything that varies between runs."""
    source = jupytext.reads(job.source.read_text("utf-8-sig"), fmt="py:percent")
    source.metadata["kernelspec"] = {
        "name": "python3",
        "language": "python",
        "display_name": "Python 3",
    }
    if job.customised:
        source.cells = sections_without(source.cells, _PAPER_ONLY)
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as sockets:
        config = Config()
        if os.name == "posix" and len(sockets) < 80:  # a socket's path is limited to about 100
            config.KernelManager.transport = "ipc"
            config.KernelManager.ip = str(Path(sockets) / "kernel")
        try:
            executed = papermill.execute_notebook(
                source,
                None,
                parameters=dict(job.parameters),
                kernel_name="python3",
                progress_bar=False,
                request_save_on_cell_execute=False,
                kernel_manager_class=_manager(book),
                config=config,
                shutdown_kernel="immediate",  # its results are in, and a polite exit takes seconds
            )
        except papermill.PapermillExecutionError as error:
            if error.ename == InputError.__name__:
                has_options = "--" in error.evalue and "read_options" in defaults(job.source)
                hint = ' Pass such choices as -p read_options "sex=male year=2019".' * has_options
                raise InputError(f"{job.name}: {error.evalue}{hint}") from error
            raise JobError(
                f"{job.name} failed in {_cell(error.cell_index, error.source)}: {error.ename}: "
                f"{error.evalue}"
            ) from error
        except DeadKernelError as error:
            raise JobError(
                f"{job.name} failed: its Python process died, perhaps out of memory."
            ) from error
    return _repeatable(job.name, executed)


def _cell(index: int, source: str) -> str:
    first_line = source.strip().partition("\n")[0]
    return f"cell {index + 1} ({first_line[:60]})"


def _repeatable(name: str, notebook: NotebookNode) -> Notebook:
    cells: list[dict[str, Any]] = notebook.cells
    for index, cell in enumerate(cells):
        cell["id"] = f"cell-{index}"
        for key in ("papermill", "execution", "lines_to_next_cell"):
            cell["metadata"].pop(key, None)
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr" and "building the font cache" not in output["text"]:
                raise JobError(f"{name} warned in {_cell(index, cell['source'])}: {output['text']}")
        if "outputs" in cell:
            cell["outputs"] = [
                output for output in cell["outputs"] if output.get("name") != "stderr"
            ]
    kept = {
        key: notebook.metadata[key]
        for key in ("kernelspec", "language_info")
        if key in notebook.metadata
    }
    return {"cells": cells, "metadata": kept, "nbformat": 4, "nbformat_minor": 5}
