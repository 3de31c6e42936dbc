import re

import pytest

from paperlib.publish.sources import copy_book

PAGE = """# %% [markdown]
# # {name}

# %% tags=["parameters"]
rate = 0.6

# %%
print(rate)
"""


@pytest.fixture
def small_book(tmp_path, monkeypatch):
    """A copy made by ``init``, cut down to a front page and two trivial notebooks."""
    folder = tmp_path / "mon résumé"
    copy_book(folder)
    for file in [*folder.glob("notebooks/*.py"), *folder.glob("book/*.md")]:
        file.unlink()
    (folder / "book/index.md").write_text("# Front\n\n<!-- paperlib: scoreboard -->\n")
    (folder / "_toc.yml").write_text(
        "format: jb-book\nroot: index\nchapters:\n- file: a\n- file: b\n"
    )
    for name in "ab":
        (folder / f"notebooks/{name}.py").write_text(PAGE.format(name=name))
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture(scope="session")
def code_blocks(root):
    def find(page, language):
        text = (root / "book" / page).read_text("utf-8")
        return re.findall(rf"```{language}\n(.*?)```", text, re.S)

    return find
