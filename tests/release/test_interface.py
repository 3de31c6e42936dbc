"""A program written against the release is still accepted.

griffe reads the released sources. Today's library is imported, so a name may move as long as its
old path leads to it.
"""

import importlib
import inspect
import json
import re
from inspect import Parameter

import griffe
import pytest

from paperlib.cli import _parser
from paperlib.publish.parameters import defaults

BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
BY_NAME = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
ANY_NUMBER = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)

COMMAND_LINE = """
import json
from paperlib.cli import _parser

parser = _parser()
commands = {"": parser} | parser._subparsers._group_actions[0].choices
print(json.dumps({
    name: [
        [action.option_strings, action.nargs, list(action.choices or []), str(action.default)]
        for action in command._actions
    ]
    for name, command in commands.items()
}))
"""


def broken_arguments(old, function):
    """How calls that suited the released function ``old`` would fail on ``function``."""
    new = inspect.signature(function).parameters
    positions = [name for name, argument in new.items() if argument.kind in BY_POSITION]
    released = [argument for argument in old.parameters if argument.name != "cls"]
    for position, argument in enumerate(released):
        name, kind = argument.name, argument.kind.name
        if kind.startswith("var_"):
            if kind.upper() not in {other.kind.name for other in new.values()}:
                yield f"no longer takes any number of {name}"
        elif name not in new:
            yield f"lost {name}"
        elif kind != "keyword_only" and positions[position : position + 1] != [name]:
            yield f"moved {name}"
        elif kind != "positional_only" and new[name].kind not in BY_NAME:
            yield f"no longer takes {name} by name"
        elif not argument.required and new[name].default is Parameter.empty:
            yield f"now requires {name}"
    for name in new.keys() - {argument.name for argument in released}:
        if new[name].default is Parameter.empty and new[name].kind not in ANY_NUMBER:
            yield f"now requires {name}"


def has_attribute(owner, name):
    if hasattr(owner, name) or name in getattr(owner, "__dataclass_fields__", ()):
        return True
    return inspect.isclass(owner) and bool(re.search(rf"self\.{name}\b", inspect.getsource(owner)))


def breaks(old, new):
    """Every public name under the released module or class ``old`` that ``new`` fails."""
    for name, member in old.members.items():
        if name.startswith("_") and name != "__init__":
            continue
        if member.is_alias and not member.is_exported:  # a module's own imports
            continue
        if member.is_module:
            try:
                module = importlib.import_module(member.path)
            except ImportError:
                yield f"{member.path} is gone"
            else:
                yield from breaks(member, module)
        elif not has_attribute(new, name):
            yield f"{member.path} is gone"
        elif member.is_class:
            yield from breaks(member, getattr(new, name))
        elif member.is_function:
            for fault in broken_arguments(member, getattr(new, name)):
                yield f"{member.path} {fault}"


@pytest.fixture(scope="module")
def released_library(release):
    return griffe.load("paperlib", search_paths=[release], try_relative_path=False)


def test_every_import_path_name_and_argument(released_library):
    assert list(breaks(released_library, importlib.import_module("paperlib"))) == []


@pytest.mark.parametrize(
    ("replacement", "fault"),
    [
        (lambda name, value, low, high: None, "lost hint"),
        (lambda name, value, high, low, hint="": None, "moved low"),
        (lambda name, value, low, high, hint: None, "now requires hint"),
        (lambda name, value, low, high, hint="", *, unit: None, "now requires unit"),
        (lambda name, /, value, low, high, hint="": None, "no longer takes name by name"),
        (None, "is gone"),
    ],
)
def test_the_guard_notices_a_break(released_library, monkeypatch, replacement, fault):
    errors = importlib.import_module("paperlib.errors")
    if replacement:
        monkeypatch.setattr(errors, "require_between", replacement)
    else:
        monkeypatch.delattr(errors, "require_between")
    found = list(breaks(released_library["errors"], errors))
    assert f"paperlib.errors.require_between {fault}" in found


def test_every_command_and_flag(released_python):
    parser = _parser()
    commands = {"": parser} | parser._subparsers._group_actions[0].choices
    for name, released in json.loads(released_python("-c", COMMAND_LINE)).items():
        actions = commands[name]._actions
        by_flag = {flag: action for action in actions for flag in action.option_strings}
        by_position = [action for action in actions if not action.option_strings]
        for flags, count, choices, default in released:
            today = [by_flag[flag] for flag in flags] if flags else [by_position.pop(0)]
            for action in today:
                assert (action.nargs, str(action.default)) == (count, default), (name, flags)
                assert action.choices is None or set(choices) <= set(action.choices)
        assert not [action for action in [*by_position, *by_flag.values()] if action.required]


def test_every_notebook_parameter(release, root):
    sources = list(release.glob("notebooks/*.py"))
    assert len(sources) == 12
    for source in sources:
        today = defaults(root / "notebooks" / source.name)
        for name, value in defaults(source).items():
            # The default's type decides which values the command line accepts.
            allowed = (int, float) if type(value) is int else (type(value),)
            assert type(today[name]) in allowed, (source.stem, name)


def test_a_former_module_is_an_attribute_and_passes_on_a_limit(monkeypatch, tmp_path):
    readers = importlib.import_module("paperlib.readers")
    (tmp_path / "t.csv").write_text("age,qx\n99,0.5\n100,1\n")
    monkeypatch.setattr(readers.grids, "MAX_BYTES", 10)
    with pytest.raises(ValueError, match="the limit"):
        readers.read_life_table(tmp_path / "t.csv")
    monkeypatch.undo()
    found = readers.selection.load(tmp_path / "t.csv", readers.Options(), [])
    assert list(readers.life_tables.table_from(found, readers.Options(), []).q) == [0.5, 1]
    assert not hasattr(readers, "no_such_module")
