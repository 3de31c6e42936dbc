"""Any country's population from the UN extract, as Alonso-García's chapter and the lab use it."""

from dataclasses import replace

from paperlib.mortality import rebased_rates
from paperlib.readers import Options, read_life_table, un_tables
from paperlib.schemes import Population, population_from_groups

PANDEMIC_YEAR = 2020  # with one table a decade, its excess deaths would spread over twenty years


def un_population(country: str, start: int, end: int, steps_per_year: int = 1) -> Population:
    """Ages 20 to 100, both sexes together, with the UN's migration."""
    people, rates = un_tables(country)
    return population_from_groups(
        people, rates.drop(PANDEMIC_YEAR), start, end, steps_per_year=steps_per_year
    )


def with_life_table(
    population: Population, date: int, path: str, options: str
) -> tuple[Population, tuple[str, ...]]:
    """Let a user's table stand for ``date``, keeping the trend; and notes on what was read.

    From that date the numbers at each age follow the new death rates. An empty path changes
    nothing.
    """
    if not path:
        return population, ()
    reading = read_life_table(path, Options.parse(options))
    step = population.step_of(date)
    own = population.with_rates(
        rebased_rates(population.rates, population.ages, population.rates[step, 0], reading.table)
    )
    shift = own.closed(date).people / (population.closed(date).people + 1e-200)
    note = f"the table stands for {date}; other years follow the UN's trend"
    return replace(own, people=population.people * shift), (*reading.notes, note)
