import os
import subprocess
import sys

import pytest


@pytest.fixture
def add_cell(small_book):
    """Add a cell of code to one of the small book's notebooks."""

    def add(name, code):
        with (small_book / f"notebooks/{name}.py").open("a", encoding="utf-8") as notebook:
            notebook.write(f"\n# %%\n{code}\n")

    return add


@pytest.fixture
def command():
    """Run a command in a process of its own, with some more environment variables."""

    def run(*arguments, prefix=(), **variables):
        words = [*prefix, sys.executable, "-P", "-m", "paperlib", *map(str, arguments)]
        environment = os.environ | {name: str(value) for name, value in variables.items()}
        return subprocess.run(words, env=environment, capture_output=True, text=True, check=False)

    return run
