import pytest

from paperlib.exhibits import outputs
from paperlib.readers.book_data.locations import BOOK_VARIABLE


@pytest.fixture
def shown(monkeypatch):
    """All that has been displayed, as text."""
    found = []
    monkeypatch.setattr(outputs, "publish_display_data", lambda data, _: found.append(str(data)))
    return found


@pytest.fixture
def transcribe(tmp_path, monkeypatch, shown):
    """Write a transcription for an invented paper called smith."""
    monkeypatch.setenv(BOOK_VARIABLE, str(tmp_path))
    folder = tmp_path / "data/printed/smith"
    folder.mkdir(parents=True)

    def write(text, exhibit="table-1", encoding="utf-8"):
        (folder / f"{exhibit}.csv").write_text(text, encoding)

    return write
