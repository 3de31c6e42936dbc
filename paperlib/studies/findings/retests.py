"""Run a source's model in each of its settings."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from paperlib.errors import InputError
from paperlib.readers import countries, country_code
from paperlib.readers.book_data.conclusions import Settings
from paperlib.studies.findings import alonso_garcia, camacho, diakite, flici, jijiie, morocco
from paperlib.studies.memory import remember

Measures = Callable[..., dict[str, float]]
# By the name of its settings: a model in the source's own case, and in any other.
MODELS: dict[str, tuple[Measures, Measures]] = {
    "camacho": (camacho.own_case, camacho.elsewhere),
    "flici": (flici.own_case, flici.elsewhere),
    "alonso-garcia": (alonso_garcia.own_case, alonso_garcia.elsewhere),
    "morocco": (morocco.own_case, morocco.elsewhere),
    "diakite": (diakite.own_case, diakite.elsewhere),
    "jijiie": (jijiie.own_case, jijiie.elsewhere),
}


@dataclass(frozen=True, eq=False)
class Retest:
    """What one model measured.

    Attributes:
        cases: A row for each setting, under its country's name, with its assumptions and measures.
        own: The measures in the source's own case.
        chosen: Those of the reader's country under the source's other assumptions, if one is named.
    """

    cases: pd.DataFrame
    own: pd.Series
    chosen: pd.Series | None


def draw(settings: Settings) -> pd.DataFrame:
    """A row of assumptions for each setting. No country comes twice."""
    names = countries().to_list()
    if not settings.cases:
        return pd.DataFrame({"country": names})
    chance = np.random.default_rng(settings.seed)
    columns = {"country": chance.choice(names, settings.cases, replace=False)}
    for assumption, (low, high) in settings.ranges.items():
        columns[assumption] = chance.uniform(low, high, settings.cases)
    for assumption, values in settings.choices.items():
        columns[assumption] = chance.choice(values, settings.cases)
    return pd.DataFrame(columns)


def retest(name: str, settings: Settings, country: str = "") -> Retest:
    """Run the model ``name`` in its settings, in its own case, and in ``country`` if given."""
    if name not in MODELS:
        raise InputError(
            f"conclusions.toml has settings for {name}, but no model has that name. Enter one in "
            f"MODELS, in paperlib/studies/findings/retests.py, or remove the settings."
        )
    if not country:
        return remember(_in_all_settings, name, settings)
    place = countries()[country_code(country)]
    _, elsewhere = MODELS[name]
    return replace(retest(name, settings), chosen=pd.Series(elsewhere(place), name=place))


def _in_all_settings(name: str, settings: Settings) -> Retest:
    own_case, elsewhere = MODELS[name]
    rows = []
    for row in draw(settings).to_dict("records"):
        assumptions = {str(key): value for key, value in row.items()}
        rows.append(assumptions | elsewhere(**assumptions))
    return Retest(pd.DataFrame(rows).set_index("country"), pd.Series(own_case()), None)
