"""The one table of moves, which keeps the import paths of earlier releases working."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each module that has lost names, with the modules that hold them now. Most no longer exist.
MOVES = {
    "exhibits.comparison": ["ledger.comparison"],
    "exhibits.verdicts": ["ledger.verdicts"],
    "locations": ["readers.book_data.locations"],
    "markup": ["ledger.markup"],
    "readers.age_column": ["readers.series.age_column"],
    "readers.ages": ["readers.tables.bands", "readers.tables.closure"],
    "readers.extracts": ["readers.book_data.extracts"],
    "readers.grids": ["readers.sheets.sheet", "readers.sheets.files", "readers.sheets.text"],
    "readers.layout": ["readers.series.labels", "readers.series.find"],
    "readers.originals": ["readers.book_data.originals"],
    "readers.panels": ["readers.choice.counts"],
    "readers.printed": ["ledger.printed"],
    "readers.selection": [
        "readers.options",
        "readers.messages",
        "readers.choice.narrow",
        "readers.choice.values",
    ],
    "record": ["ledger.rows"],
    "schemes.balancing": ["schemes.rules.adjustments"],
    "schemes.benefits": ["schemes.rules.benefits"],
    "schemes.careers": ["schemes.rules.careers"],
    "schemes.conversion": ["schemes.funded.conversion"],
    "schemes.demography": ["schemes.engine.population", "schemes.engine.interpolation"],
    "schemes.designs": ["schemes.engine.designs"],
    "schemes.economy": ["schemes.engine.economy"],
    "schemes.equilibrium": ["schemes.rules.budget"],
    "schemes.formulas": ["schemes.rules.fitted"],
    "schemes.generations": ["schemes.engine.simulation"],
    "schemes.lifetimes": ["schemes.rules.fair_pensions"],
    "schemes.populations": ["schemes.rules.steady"],
    "schemes.progressive": ["schemes.rules.progressive"],
    "schemes.reforms": ["schemes.engine.reforms"],
    "schemes.retirement_ages": ["schemes.rules.retirement_ages"],
    "schemes.stationary": ["schemes.rules.steady"],
    "schemes.transfers": ["schemes.funded.transfers"],
}


def _successors(path: str) -> list[ModuleType]:
    names = MOVES.get(path.removeprefix("paperlib."), [])
    return [importlib.import_module(f"paperlib.{name}") for name in names]


def moved(path: str, name: str) -> Any:
    """What the module or package at ``path`` once held under ``name``."""
    if _successors(f"{path}.{name}"):
        return importlib.import_module(f"{path}.{name}")
    for module in _successors(path):
        if not name.startswith("__") and hasattr(module, name):
            return getattr(module, name)
    raise AttributeError(f"module {path!r} has no attribute {name!r}")


class _FormerModule(ModuleType):
    """Stands in for a module that is gone. A limit that is set on it reaches its new home."""

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        for module in _successors(self.__name__):
            if not name.startswith("_") and name in vars(module):
                setattr(module, name, value)


class _Importer:
    """Python asks it last, so it only meets modules that no file provides."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name.startswith("paperlib.") and name.removeprefix("paperlib.") in MOVES:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _FormerModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        for successor in _successors(module.__name__):
            public = {name: value for name, value in vars(successor).items() if name[0] != "_"}
            vars(module).update(public)


def install() -> None:
    """Make the former paths importable."""
    sys.meta_path.append(_Importer())
