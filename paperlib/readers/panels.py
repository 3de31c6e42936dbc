"""Read deaths, exposures or death rates by population, year and single age."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from paperlib.errors import InputError
from paperlib.readers.ages import band_widths
from paperlib.readers.layout import Series
from paperlib.readers.selection import (
    Entry,
    Options,
    entries,
    listing,
    load,
    naming,
    require_single,
)

_NAMES = {"deaths": "deaths", "exposure": "exposures", "m": "death rates"}


def counts_in(found: Sequence[Series], measure: str) -> list[Series]:
    """The series labelled as ``measure`` or, failing that, those not labelled at all."""
    for label in (measure, "", "rate"):
        if kept := [series for series in found if series.labels.measure == label]:
            return kept
    raise InputError(
        f"Its name or headings show that it holds no {_NAMES[measure]}. Give the deaths first, "
        f"then the exposures."
    )


def consecutive_years(labels: Iterable[str]) -> list[int]:
    """The years in order, refusing periods and gaps."""
    names = sorted(set(labels))
    if not all(name.isdigit() for name in names):
        raise InputError(
            f"Single calendar years are needed, as a column or as headings; found: "
            f"{listing(names)}."
        )
    years = [int(name) for name in names]
    for before, after in pairwise(years):
        if after != before + 1:
            raise InputError(
                f"Year {before + 1} is missing. Give every year, or choose consecutive years."
            )
    return years


def require_same_ages(
    deaths: Series, died: list[Entry], exposures: Series, lived: list[Entry]
) -> None:
    """Refuse deaths and exposures that are not on one grid of ages."""
    for series, own, other, name in [
        (deaths, died, lived, "deaths"),
        (exposures, lived, died, "exposures"),
    ]:
        shared = {entry.age.start for entry in other}
        for entry in own:
            if entry.age.start not in shared:
                raise InputError(
                    f"Deaths and exposures are on different grids: only the {name} have age "
                    f"{entry.age.start}, in {series.sheet.place(entry.row, series.age_column)}. "
                    f"Give both the same ages."
                )


def read_panel(
    path: str | Path,
    measure: str,
    options: Options | None = None,
    years: tuple[int, int] | None = None,
) -> pd.DataFrame:
    """Read ``"deaths"``, ``"exposure"`` or ``"m"`` (death rates) as they stand in a file.

    Rows are (population, year) and columns are single ages; a missing cell is NaN. A population is
    a class, a sex or both. ``years`` keeps a window, with both ends included.
    """
    path, options = Path(path).expanduser(), options or Options()
    with naming(path):
        found = counts_in(load(path, options, []), measure)
        if years:
            available = listing(sorted(series.labels.year for series in found))
            found = [s for s in found if str(years[0]) <= s.labels.year[:4] <= str(years[1])]
            if not {str(year) for year in years} <= {series.labels.year for series in found}:
                raise InputError(
                    f"It does not cover {years[0]} to {years[1]}. Choose --years within: "
                    f"{available}."
                )
        consecutive_years(series.labels.year for series in found)
        by_sex, by_group = (len({series.labels[part] for series in found}) > 1 for part in (1, 2))
        rows: dict[tuple[str, int], dict[int, float]] = {}
        for series in found:
            names = [series.labels.group * by_group, series.labels.sex * (by_sex or not by_group)]
            key = (" / ".join(filter(None, names)) or "all", int(series.labels.year))
            if key in rows:
                require_single(found, "sheet")
                raise InputError(
                    f"Year {key[1]} appears twice, the second time in {series.name}. Remove one."
                )
            values = entries(series, options, measure)
            if len(values) < 2 or max(band_widths(series, values)) > 1:
                raise InputError(
                    f"Single ages are needed, but {series.name} has bands or one age. Use a table "
                    f"by single age."
                )
            rows[key] = {entry.age.start: entry.value for entry in values}
    panel = pd.DataFrame.from_dict(rows, orient="index").sort_index(axis=1)
    full: list[list[Any]] = [
        list(dict.fromkeys(name for name, _ in rows)),
        sorted({year for _, year in rows}),
    ]
    return panel.reindex(
        pd.MultiIndex.from_product(full, names=["population", "year"])
    ).rename_axis(columns="age")


def read_counts(
    deaths: str | Path,
    exposures: str | Path,
    options: Options | None = None,
    *,
    ages: tuple[int, int] | None = None,
    years: tuple[int, int] | None = None,
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Read deaths and central exposures on one grid, in the layout of :func:`read_panel`.

    One file that holds both may be given twice. A total beside its parts is left out.
    """
    panels = []
    for path, measure in [(deaths, "deaths"), (exposures, "exposure")]:
        panel = read_panel(path, measure, options, years)
        if ages:
            if not set(ages) <= set(panel.columns):
                raise InputError(
                    f"{Path(path).name} covers ages {panel.columns[0]} to {panel.columns[-1]}. "
                    f"Choose --ages within them."
                )
            panel = panel.loc[:, ages[0] : ages[1]]
        panels.append(panel)
    died, lived = panels
    grids = {
        "age": (died.columns, lived.columns),
        "year": (died.index.unique(1), lived.index.unique(1)),
    }
    if len(died.index.unique(0)) > 1 or len(lived.index.unique(0)) > 1:
        grids["population"] = (died.index.unique(0), lived.index.unique(0))
        lived = lived.reindex(died.index)
    for name, (left, right) in grids.items():
        if odd := sorted(set(left) ^ set(right)):
            holder = "deaths" if odd[0] in left else "exposures"
            raise InputError(
                f"Deaths and exposures are on different grids: only the {holder} have {name} "
                f"{odd[0]}. Give both the same, or choose a common window."
            )
    lived = lived.set_axis(died.index)
    if np.nansum(died) >= np.nansum(lived):
        raise InputError(
            "The deaths exceed the exposures. Give the deaths first, then the exposures."
        )
    parts = [
        not {"total", "all"} & set(name.lower().split(" / "))
        for name in died.index.get_level_values(0)
    ]
    return (died[parts], lived[parts]) if died[parts].index.unique(0).size > 1 else (died, lived)
