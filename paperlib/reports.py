"""What ``paperlib table``, ``fit`` and ``data`` print."""

import argparse
import json
import math
import re
import warnings
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from paperlib.actuarial import annuity_by_age
from paperlib.arrays import Floats
from paperlib.errors import InputError
from paperlib.publish.console import progress
from paperlib.readers import Options, read_counts, read_life_table
from paperlib.readers.book_data.originals import ORIGINALS, locate
from paperlib.readers.choice.counts import counts_in
from paperlib.readers.choice.narrow import load, open_choices
from paperlib.record import csv_text


def _tell(notes: Iterable[str]) -> None:
    for note in notes:
        progress(note)


def _reading_options(arguments: argparse.Namespace) -> Options:
    given = {field.name: getattr(arguments, field.name, None) for field in fields(Options)}
    del given["exposures"]  # both commands pass that file on by itself
    return Options(**given)


def table_report(arguments: argparse.Namespace) -> str:
    """A life table: age, death probability, survivors of 100,000, and life expectancy."""
    reading = read_life_table(
        arguments.file, _reading_options(arguments), exposures=arguments.exposures
    )
    _tell(reading.notes)
    table = reading.table
    rows = zip(
        table.ages, table.q, 1e5 * table.survival(), annuity_by_age(table.q) - 0.5, strict=True
    )
    if arguments.csv:
        lines = [(age, f"{q:.12g}", f"{alive:.10g}", f"{left:.6f}") for age, q, alive, left in rows]
        return csv_text([("age", "qx", "lx", "ex"), *lines]).rstrip()
    body = (f"{age:3} {q:11.8f} {alive:9.0f} {left:6.2f}" for age, q, alive, left in rows)
    return "\n".join([f"age {'qx':>11} {'lx':>9} {'ex':>6}", *body])


def _span(flag: str, text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    found = re.fullmatch(r"(\d+)\s*[-–:]\s*(\d+)", text.strip())
    if not found or int(found[1]) > int(found[2]):
        raise InputError(
            f"{flag} takes a first and a last value, such as --ages 55-89 or --years 1961-2011, "
            f"not {text!r}."
        )
    return int(found[1]), int(found[2])


def _listed(values: Floats) -> list[Any]:
    """JSON has no NaN; a single row is given without its nesting."""
    rows = [[value if math.isfinite(value) else None for value in row] for row in values.tolist()]
    return rows[0] if len(rows) == 1 else rows


def fit_report(arguments: argparse.Namespace) -> str:
    """A fitted mortality model, as a summary or as JSON."""
    from paperlib import mortality

    notes: list[str] = []
    tables = read_counts(
        arguments.deaths,
        arguments.exposures,
        _reading_options(arguments),
        ages=_span("--ages", arguments.ages),
        years=_span("--years", arguments.years),
        notes=notes,
    )
    data = mortality.Experience.from_tables(*tables)
    if arguments.model == "lc" and len(data.populations) > 1:
        found = load(arguments.deaths.expanduser(), _reading_options(arguments), [])
        choices = open_choices(counts_in(found, "deaths", arguments.column), "sex", "group")
        raise InputError(
            f"lc fits one population, but there are {len(data.populations)}. Choose with "
            f"{choices}, or compare them with --model ilc."
        )
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fit = mortality.fit(data, arguments.model)
    _tell(
        [
            *notes,
            f"{', '.join(data.populations)}: ages {data.ages[0]} to {data.ages[-1]}, years "
            f"{data.years[0]} to {data.years[-1]}; exposures taken as central",
            f"{fit.ignored_cells} missing or zero-exposure cells have weight zero; "
            f"{np.sum(data.deaths[data.used] == 0)} cells with zero deaths are kept",
            *(f"warning: {warning.message}" for warning in caught),
        ]
    )
    names = (
        "model",
        "loglik",
        "deviance",
        "parameters",
        "cells",
        "ignored_cells",
        "aic",
        "bic",
        "converged",
    )
    summary = {name: getattr(fit, name) for name in names}
    if not arguments.json:
        return "\n".join(
            f"{name:<14}{value:.4f}" if isinstance(value, float) else f"{name:<14}{value}"
            for name, value in summary.items()
        )
    summary |= {
        "populations": data.populations,
        "ages": data.ages.tolist(),
        "years": data.years.tolist(),
        "ax": _listed(fit.ax),
    }
    for suffix, factor in zip(("", "_own"), fit.factors, strict=False):
        summary |= {f"bx{suffix}": _listed(factor.bx), f"kt{suffix}": _listed(factor.kt)}
    return json.dumps(summary)


def originals_report(folder: Path | None) -> str:
    """The original files that the chapters can use, where to get them, and which are found."""
    found = locate(folder) if folder else {}
    absent = "not found" if folder else "not looked for (give --data DIR)"
    return "\n\n".join(
        f"{' or '.join(original.names)}\n  holds:   {original.content}\n  used by: "
        f"{', '.join(original.pages)}\n  source:  {original.publisher}\n  status:  "
        f"{f'found at {found[original.key]}' if original.key in found else absent}"
        for original in ORIGINALS
    )
