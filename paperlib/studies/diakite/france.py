"""The eight French salary classes of chapter 3."""

import pandas as pd

from paperlib.errors import require_between, require_rate
from paperlib.readers.printed import printed_table

# The length of the career is not printed; 45 years is the only one that gives the printed rate.
BASELINE = {"replacement_rate": 0.8, "career_years": 45}


def check(replacement_rate: float, career_years: int) -> None:
    """Refuse settings that the example cannot take."""
    require_rate("replacement_rate", replacement_rate, 0.01, 2)
    require_between("career_years", career_years, 5, 60)


def classes() -> pd.DataFrame:
    """Table 3.1: monthly salary in euros and life expectancy at 65."""
    return printed_table("diakite", "table-3-1").set_axis(["salary", "expectancy"], axis=1)
