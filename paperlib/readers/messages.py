"""How the reader names a file, offers choices and marks a doubt."""

import re
import shlex
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from paperlib.errors import InputError

WARNING = "warning: "
UNNAMED = "unnamed"  # the choice that stands for an empty label


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before any complaint that names no file yet."""
    try:
        yield
    except InputError as error:
        if error.names_file:
            raise
        named = InputError(f"{path.name}: {error}")
        named.names_file = True
        raise named from error


def quoted(choice: str) -> str:
    """A choice as it must be typed in a terminal, or in a notebook's ``read_options``.

    >>> print(quoted("2017-2019"), quoted("Men, rural"), quoted("over $50"))
    2017-2019 "Men, rural" 'over $50'
    """
    if re.fullmatch(r"[\w.+/:-]+", choice):
        return choice
    if re.search(r'["$`\\!]', choice):
        return shlex.quote(choice)
    return f'"{choice}"'  # the only quotes that every system's terminal understands


def listing(choices: Iterable[str]) -> str:
    """Choices for a message, each ready to be typed back. A long list keeps its ends."""
    names = [quoted(name or UNNAMED) for name in dict.fromkeys(choices)]
    if len(names) > 12:
        names = [*names[:6], "...", *names[-3:]]
    return ", ".join(names)


def warn(notes: list[str], doubt: str) -> None:
    """Add a line that starts with "warning" to the notes, once."""
    if WARNING + doubt not in notes:
        notes.append(WARNING + doubt)
