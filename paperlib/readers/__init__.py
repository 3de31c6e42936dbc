"""Users' files and the book's own extracts, read into labelled tables."""

from paperlib.readers.extracts import (
    countries,
    country_code,
    input_path,
    official_table,
    un_tables,
    us_death_rates,
)
from paperlib.readers.figures import read_figures
from paperlib.readers.funds import FUND_COLUMNS, read_fund
from paperlib.readers.life_tables import Reading, read_life_table, read_surface
from paperlib.readers.originals import find_originals
from paperlib.readers.panels import read_counts, read_panel
from paperlib.readers.selection import Options

__all__ = [
    "FUND_COLUMNS",
    "Options",
    "Reading",
    "countries",
    "country_code",
    "find_originals",
    "input_path",
    "official_table",
    "read_counts",
    "read_figures",
    "read_fund",
    "read_life_table",
    "read_panel",
    "read_surface",
    "un_tables",
    "us_death_rates",
]
