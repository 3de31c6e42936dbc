import pytest

from paperlib import InputError
from paperlib.publish import deliver as module
from paperlib.publish.deliver import MANIFEST, deliver, is_current


@pytest.fixture(params=["in one step", "file by file"])
def make(request, tmp_path, monkeypatch):
    if request.param == "file by file":  # as on Windows and macOS
        monkeypatch.setattr(module, "_swap", lambda *_: False)

    def folder(name, **files):
        (tmp_path / name).mkdir(exist_ok=True)
        for file, text in files.items():
            (tmp_path / name / file).write_text(text)
        return tmp_path / name

    return folder


def read(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.name != MANIFEST}


def test_our_old_files_go_and_the_users_stay(make):
    out = make("out")
    deliver(make("first", page="1", old="1"), out)
    deliver(make("second", page="2"), out)
    assert read(out) == {"page": "2"}
    make("out", mine="notes")
    deliver(make("third", new="3"), out)
    assert read(out) == {"new": "3", "mine": "notes"}


def test_a_file_of_the_users_is_never_replaced(make):
    out = make("out", page="mine")
    with pytest.raises(InputError, match="was not made by paperlib"):
        deliver(make("made", other="1", page="1"), out)
    assert read(out) == {"page": "mine"}


def test_a_book_with_a_page_missing_is_not_current(make):
    out = make("out")
    deliver(make("made", page="1"), out, "key")
    assert (is_current(out, "key"), is_current(out, "other")) == (True, False)
    (out / "page").unlink()
    assert not is_current(out, "key")
