"""What ``paperlib table`` prints."""

import argparse

from paperlib.actuarial import annuity_by_age
from paperlib.ledger.rows import csv_text
from paperlib.readers import read_life_table
from paperlib.reports.reading import reading_options, tell


def table_report(arguments: argparse.Namespace) -> str:
    """A life table: age, death probability, survivors of 100,000, and life expectancy."""
    reading = read_life_table(
        arguments.file, reading_options(arguments), exposures=arguments.exposures
    )
    tell(reading.notes)
    table = reading.table
    rows = zip(
        table.ages, table.q, 1e5 * table.survival(), annuity_by_age(table.q) - 0.5, strict=True
    )
    if arguments.csv:
        lines = [(age, f"{q:.12g}", f"{alive:.10g}", f"{left:.6f}") for age, q, alive, left in rows]
        return csv_text([("age", "qx", "lx", "ex"), *lines]).rstrip()
    body = (f"{age:3} {q:11.8f} {alive:9.0f} {left:6.2f}" for age, q, alive, left in rows)
    return "\n".join([f"age {'qx':>11} {'lx':>9} {'ex':>6}", *body])
