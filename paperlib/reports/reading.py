"""Pass a command's flags to the reader, and the reader's notes to the user."""

import argparse
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields

from paperlib.publish.console import progress
from paperlib.readers import Options


def tell(notes: Iterable[str]) -> None:
    """Print each note on standard error."""
    for note in notes:
        progress(note)


@contextmanager
def telling_warnings() -> Iterator[None]:
    """Print each distinct warning of the models as one line."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    tell(dict.fromkeys(f"warning: {warning.message}" for warning in caught))


def reading_options(arguments: argparse.Namespace) -> Options:
    """The flags that choose within a file."""
    given = {field.name: getattr(arguments, field.name, None) for field in fields(Options)}
    del given["exposures"]  # each command passes that file on by itself
    return Options(**given)
