"""Bring the lab nearer to a real country: its population, its employment and its retirement age."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from paperlib.arrays import Floats, Integers, floats
from paperlib.errors import InputError
from paperlib.readers import Options, countries, country_code, read_employment, read_population
from paperlib.schemes import Population

AgePath = tuple[tuple[int, float], ...]  # years, each with its retirement age

# From the projections of the Conseil d'orientation des retraites, first scenario, as they stood in
# April 2020: the mean retirement age, and retirees per contributor.
FRENCH_AGES: AgePath = ((2005, 60.6), (2010, 60.5), (2020, 62.2), (2035, 63.5), (2050, 64.0))
FRENCH_DEPENDENCY = {2005: 0.498, 2010: 0.555, 2020: 0.583, 2035: 0.662, 2050: 0.729}


def age_path(text: str) -> AgePath:
    """Read years and retirement ages, as a notebook's parameter gives them.

    >>> age_path("2020:62.2, 2040=64")
    ((2020, 62.2), (2040, 64.0))
    """
    pair = r"(\d{4})\s*[:=]\s*(\d+(?:[.,]\d\d?(?!\d)|\.\d+)?)"
    path = sorted((int(year), float(age.replace(",", "."))) for year, age in re.findall(pair, text))
    if re.sub(pair, "", text).strip(" ,;") or len(dict(path)) < len(path):
        raise InputError(
            f"Cannot read the retirement ages {text!r}. Give each year once, as in "
            f"2020:62.2 2040:64."
        )
    return tuple(path)


def _names(country: str) -> list[str]:
    code = country_code(country)
    return [code, countries()[code], country]


def _by_date(table: pd.DataFrame, dates: Floats) -> Floats:
    """Straight lines between a table's years, held level before and after them."""
    return np.column_stack([np.interp(dates, floats(table.index), floats(table[c])) for c in table])


def _band_of(starts: pd.Index, ages: Floats) -> Integers:
    """The band that holds each age, or else the nearest one."""
    return np.maximum(np.searchsorted(floats(starts), ages, side="right") - 1, 0)


def employment_rates(
    people: Population, country: str, path: str, options: str = ""
) -> tuple[Floats, tuple[str, ...]]:
    """A file's shares of people in work, by date and age; and notes. No file means everybody."""
    if not path:
        return np.ones(people.pooled_q.shape), ()
    read = read_employment(path, Options.parse(options), place=_names(country))
    rates = _by_date(read.table, people.dates)[:, _band_of(read.table.columns, people.ages)]
    return rates, (*read.notes, "employment stays level before and after the file's years")


def with_projection(
    people: Population, country: str, path: str, options: str = ""
) -> tuple[Population, tuple[str, ...]]:
    """Scale a population to a file's numbers, band by band; and notes. No file changes nothing.

    Before and after the file's years, each cohort keeps the scale that it had in the nearest of
    them. Death rates stay as they are, so whatever they do not explain counts as migration.
    """
    if not path:
        return people, ()
    read = read_population(path, Options.parse(options), place=_names(country))
    table = read.table.loc[people.dates[0] : people.dates[-1]]
    if len(table) < 2:
        raise InputError(
            f"The projection needs two years from {people.dates[0]:.0f} to {people.dates[-1]:.0f}."
        )
    steps = [people.step_of(year) for year in table.index]
    ours = people.people.sum(axis=1)[steps]
    ratios = {}
    for start, end in pairwise([*map(int, table.columns), read.end]):
        inside = (people.ages >= start) & (people.ages < end)
        if inside.any():
            # A band such as 15-24 counts only for its ages from 20 on.
            share = min((end - people.first_age) / (end - start), 1)
            ratios[start] = share * table[start] / np.maximum(ours[:, inside].sum(axis=1), 1e-9)
    by_band = pd.DataFrame(ratios)
    scale = _by_date(by_band, people.dates)[:, _band_of(by_band.columns, people.ages)]

    dates = np.arange(len(people.dates))[:, None]
    nearest = np.clip(dates, steps[0], steps[-1])
    age_then = np.clip(np.arange(len(people.ages)) + nearest - dates, 0, _oldest_sound(people))
    age_then = np.where(nearest == dates, np.arange(len(people.ages)), age_then)
    scaled = people.people * scale[nearest, age_then][:, None]
    note = "other years follow the UN's trend, and death rates are not changed"
    return replace(people, people=scaled), (*read.notes, note)


def _oldest_sound(people: Population) -> int:
    """Among the very old, two sources differ too much for their ratio to be carried to others."""
    return people.age_step(80)
