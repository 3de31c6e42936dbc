# %% [markdown]
# # Two automatic adjustments in one scheme
#
# The [Musgrave rule](diakite-morocco.ipynb) shares the cost of ageing between workers and
# pensioners, but it cuts every pension alike, including those of the poor, whose lives have
# lengthened least. The [progressive formula](diakite-progressive.ipynb) treats classes fairly but
# leaves the whole cost with workers. Can one scheme do both?
#
# Chapter 4 of [Diakité's thesis](diakite.md) runs four schemes through US mortality from 1982 to
# 2019:
#
# | | Workers bear all ageing | Musgrave rule |
# |---|---|---|
# | **Proportional pension** | DB | DM |
# | **Progressive pension** | PDB | PDM |

# %% [markdown]
# ## Three classes
#
# The poorest fifth, the middle three fifths and the richest fifth start work at 25 and retire
# at 65. Each year is treated as a population that has always had that year's death rates, so ageing
# comes from longer lives alone.
#
# | | Class 1 | Class 2 | Class 3 |
# |---|---|---|---|
# | Share of entrants | 20% | 60% | 20% |
# | Salary at 25, in dollars | 4,790 | 20,675 | 54,720 |
# | Its rise for each year of age | 0.1% | 1.5% | 2% |
#
# Pensions are indexed at 2.5% and discounted at 2%.
#
# The thesis's death rates are those of US counties, grouped by a socio-economic index, and are not
# available to us. We start from the national rates of US men, and tilt them for each class until
# they give the factors printed in Table 4.3. **That table is therefore an input**, and so is every
# table that only restates it.

# %% tags=["parameters"]
replacement_rate = 0.6  # in 1982
alpha = 0.0  # 0 uses the classes' own mortality, 1 the national table for all
longevity_gap = 1.0  # as a multiple of the thesis's gap between classes
salary_base = "final"  # or "average"
life_table = ""  # a file of your own, to stand for 2019
read_options = ""  # which table in that file, such as "sex=male year=2019"

# %%
import numpy as np
import pandas as pd

from paperlib import actuarial, schemes
from paperlib.exhibits import (
    Claim,
    Erratum,
    Ledger,
    answer,
    lines,
    panels,
    say,
    say_read,
    show_table,
    slider,
)
from paperlib.studies.diakite import united_states as us

us.check(replacement_rate, alpha, longevity_gap, salary_base)
ledger = Ledger(
    "diakite",
    "diakite-musgrave",
    basis="calibrated",
    cause="The thesis's death rates by class are not available; ours are derived from national "
    "rates.",
    baseline=us.BASELINE,
    parameters=globals(),
)

national, notes = us.national_rates(life_table, read_options)
years = national.index
own_rates = us.class_rates(national, us.printed_corrections(years) ** longevity_gap)
scheme = us.scheme(salary_base)

# %%
say_read(notes)

# %% [markdown]
# Two quantities drive everything. The **dependency ratio** $D$ is retirees per worker. The
# **correction** of class $j$ is the national annuity over its own,
#
# $$\theta_j = \frac{a}{a_j},$$
#
# which is above 1 for a class that dies early. The weight $\alpha$ blends each class's death rates
# with the national ones; it stays at 0 until the section on the transition.

# %%
national_annuity = us.pension_value(national)


def demography(alpha: float) -> tuple[np.ndarray, ...]:
    """People by year, class and age, and corrections by year and class."""
    rates = (1 - alpha) * own_rates + alpha * national.to_numpy()[:, None]
    return scheme.people(rates), national_annuity[:, None] / us.pension_value(rates)


people, corrections = demography(alpha)
dependency = pd.Series(scheme.dependency(people), years)

# %%
ends, dates = [1982, 2019], [1982, 1992, 2002, 2012, 2019]


def by_class(values: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame(values, years, us.CLASSES)


ledger.figure(
    "figure-4-1",
    lines(dependency.to_frame(), "Year", "Retirees per worker", height=2.6),
    "The dependency ratio.",
    "It rises from about 0.3 to about 0.4.",
)
ledger.table("table-4-1", dependency[ends].to_numpy()[:, None], "The dependency ratio.")
ledger.figure(
    "figure-4-2",
    lines(by_class(corrections), "Year", "Correction θ", height=2.9),
    "The corrections of the poorest (1), middle (2) and richest (3) class.",
    "The corrections fan out: up for the poorest class and down for the richest.",
)
ledger.table(
    "table-4-2", by_class(corrections).loc[ends].T.to_numpy(), "The corrections.", inputs=True
)
factors = schemes.progressive_factors(scheme.salaries[:, scheme.retired][:, 0], corrections)
ledger.table(
    "table-4-3",
    by_class(factors).loc[dates].to_numpy(),
    "The progressive factors that our calibration consumes.",
    inputs=True,
)

# %% [markdown]
# Both pressures grow together: more retirees per worker, and a wider gap between classes.
#
# ## Four schemes from two switches
#
# A pension is the **pension rate** $\delta$ times the salary, times $\theta_j$ if the scheme is
# progressive. The budget is $\pi = \delta \times \text{cost}$, where the cost is the bill for
# pensions at $\delta = 100\%$ over the wage bill.
#
# Under DB and PDB, $\delta$ is fixed and $\pi$ follows. Under DM and PDM, the Musgrave rule sets
# $\pi$ and $\delta$ follows. The thesis's tables imply that DM responds to the cost, which weights
# people by salary, and PDM to the plain number of retirees per worker.


# %%
def run(
    people: np.ndarray, corrections: np.ndarray | None = None, musgrave: bool = False
) -> pd.DataFrame:
    plain_cost = scheme.cost(people)
    cost = plain_cost if corrections is None else scheme.cost(people, corrections)
    contribution = replacement_rate * cost
    if musgrave:
        steering = plain_cost if corrections is None else scheme.dependency(people)
        contribution = schemes.musgrave_contribution(steering, steering[0], contribution[0])
    rates = {
        "Contribution rate": contribution,
        "Pension rate": contribution / cost,
        "Mean benefit ratio": contribution / plain_cost,
    }
    return pd.DataFrame(rates, years)


current = corrections[:, :, None]  # every retiree gets this year's correction
runs = {
    "DB": run(people),
    "DM": run(people, musgrave=True),
    "PDB": run(people, current),
    "PDM": run(people, current, musgrave=True),
}

# %% [markdown]
# To compare classes, the thesis uses the **lifetime replacement rate**: the value of all pensions
# at retirement, in years of salary.

# %%
class_rates = {
    name: by_class(
        rates[["Pension rate"]].to_numpy() * (corrections if name.startswith("P") else np.ones(3))
    )
    for name, rates in runs.items()
}
lifetime = {
    name: rates * national_annuity[:, None] / corrections for name, rates in class_rates.items()
}

# %% [markdown]
# ### DB: workers pay, and the rich gain

# %%
two_rates = ["Contribution rate", "Pension rate"]


def show_rates(
    name: str,
    figure: str,
    table: str,
    inputs: list,
    errata: dict[tuple[str, ...], Erratum] | None = None,
) -> None:
    chart = lines(runs[name][two_rates], "Year", "Rate", percent=True, height=2.7)
    change = "is fixed" if name.endswith("DB") else "falls"
    ledger.figure(
        figure,
        chart,
        f"The two rates under {name}.",
        f"The contribution rate rises and the pension rate {change}.",
    )
    ledger.table(
        table,
        runs[name].loc[ends, two_rates].to_numpy(),
        f"The two rates under {name}.",
        inputs=inputs,
        errata=errata,
    )


def relative(name: str) -> np.ndarray:
    values = lifetime[name].loc[ends]
    return values.div(values["Class 2"], axis=0).T.drop("Class 2").to_numpy()


show_rates("DB", "figure-4-3", "table-4-4", ["Replacement rate"])
ledger.figure(
    "figure-4-4",
    lines(lifetime["DB"], "Year", "Years of salary", height=2.9),
    "Lifetime replacement rates under DB.",
    "All three classes gain, and the richest gains most.",
)
ledger.table(
    "table-4-5",
    relative("DB"),
    "Lifetime replacement rates under DB, relative to class 2.",
    inputs=True,
)

# %%
spread = lifetime["DB"]["Class 3"] - lifetime["DB"]["Class 1"]
say(
    f"""Everybody has the same replacement rate. Yet the richest class draws {spread[1982]:.1f} more
    years of salary than the poorest in 1982, and {spread[2019]:.1f} more in 2019."""
)

# %% [markdown]
# ### DM: the cost is shared, and the gap remains

# %%
printed_dm = ledger.printed_table("table-4-6")
net_wages = 1 - printed_dm["Contribution rate"]
musgrave_rate = 0.6 * net_wages["2019"] / net_wages["1982"]
dm_erratum = Erratum(
    musgrave_rate, "musgrave", f"The printed contribution rates imply {musgrave_rate:.4f}."
)
show_rates(
    "DM",
    "figure-4-5",
    "table-4-6",
    [("1982", "Replacement rate")],
    {("2019", "Replacement rate"): dm_erratum},
)
ledger.figure(
    "figure-4-6",
    panels({name: lifetime[name] for name in ("DM", "DB")}, "Year", "Years of salary", share=True),
    "Lifetime replacement rates under DM and under DB.",
    "Under DM all three lines are lower than under DB, and they still fan out.",
)
ledger.table(
    "table-4-7",
    relative("DM"),
    "Lifetime replacement rates under DM, relative to class 2.",
    inputs=True,
)
ledger.table(
    "table-4-8",
    lifetime["DM"].loc[ends].T.to_numpy(),
    "Lifetime replacement rates under DM, in years of salary. 1982 restates Tables 4.2 and 4.10.",
    inputs=["1982"],
)

# %% [markdown]
# The rule scales all pensions by one number, so Table 4.7 repeats Table 4.5. The poor take the same
# cut for a smaller gain in life.
#
# ### PDB: classes are level, and workers still pay

# %%
show_rates("PDB", "figure-4-7", "table-4-9", ["Pension rate"])
ledger.table(
    "table-4-10",
    lifetime["PDB"].loc[ends, ["Class 2"]].to_numpy(),
    "The lifetime replacement rate of every class under PDB. We inferred the discount rate from "
    "the value of 1982.",
    inputs=["1982"],
)

# %% [markdown]
# PDB is a little cheaper than DB. It trims the large pensions that run for long, and raises the
# small ones that do not.
#
# ### PDM: both at once

# %%
show_rates("PDM", "figure-4-8", "table-4-11", [("1982", "Pension rate")])
ledger.table(
    "table-4-12",
    lifetime["PDM"].loc[ends, ["Class 2"]].to_numpy(),
    "The lifetime replacement rate of every class under PDM. Its first line repeats Table 4.10.",
    inputs=["1982"],
)
restated = [("1982", name) for name in us.CLASSES]  # 60% times Table 4.2
ledger.table(
    "table-4-13",
    runs["PDM"].join(class_rates["PDM"]).loc[dates],
    "PDM in detail. The mean benefit ratio is all pensions over the salaries that they replace; "
    "the last three columns are replacement rates at 65.",
    inputs=[("1982", "Pension rate"), *restated],
)

# %%
fall = class_rates["PDM"].loc[1982] - class_rates["PDM"].loc[2019]
say(
    f"""This is the chapter's main result. The replacement rate of the poorest class falls by
    {100 * fall["Class 1"]:.1f} points and that of the richest by {100 * fall["Class 3"]:.1f}. The
    cut lands on those whose lives have lengthened most."""
)

# %% [markdown]
# ## Frozen or fully dynamic?
#
# So far every retiree has received the current year's correction, which the thesis calls *fully
# dynamic*. Its preferred design **freezes** the correction at retirement, so that a pension does
# not move with later news about one's class.

# %%
retired_in = np.clip(
    np.arange(len(years))[:, None] - (us.AGES - us.RETIREMENT_AGE), 0, len(years) - 1
)
frozen = corrections[retired_in].swapaxes(1, 2)  # by year, class and age
frozen_rate = run(people, frozen, musgrave=True)["Pension rate"]


# %%
def at_two_ages(group: int) -> pd.DataFrame:
    return pd.DataFrame(
        {f"Age {age}": frozen_rate * frozen[:, group, age - us.ENTRY_AGE] for age in (65, 80)}
    )


ledger.figure(
    "figure-4-9",
    panels(
        {"Poorest class": at_two_ages(0), "Richest class": at_two_ages(2)},
        "Year",
        "Replacement rate",
        percent=True,
        share=True,
    ),
    "Replacement rates at 65 and at 80 under PDM with frozen corrections.",
    "Among the poorest the new retirees get more than the old; among the richest they get less.",
)
ledger.table(
    "table-4-14",
    at_two_ages(2).loc[ends],
    "The richest class, with frozen corrections.",
    inputs=["1982"],
)
ledger.table(
    "table-4-15",
    at_two_ages(0).loc[ends],
    "The poorest class, with frozen corrections.",
    inputs=["1982"],
)

# %% [markdown]
# An 80-year-old carries the correction of fifteen years before, when the classes were closer. That
# helps the rich and hurts the poor. It also explains why these tables differ slightly from Table
# 4.13 at age 65: they describe the other variant.
#
# ## A gradual transition
#
# A government may prefer to phase the corrections in. At $\alpha = 1$ all classes are given the
# national death rates, and at $\alpha = 0$ their own (equation 4.20).

# %%
blends = {}
for weight in (0.0, 0.2, 0.4, 0.6, 0.8, 1.0):
    crowd, partial = demography(weight)
    rates = run(crowd, partial[:, :, None], musgrave=True)
    blends[weight] = rates.join(by_class(partial).add_prefix("θ ")).join(
        by_class(partial * rates[["Pension rate"]].to_numpy())
    )


# %%
def across_blends(column: str) -> pd.DataFrame:
    return pd.DataFrame({f"α = {weight:g}": table[column] for weight, table in blends.items()})


ledger.figure(
    "figure-4-10",
    panels(
        {"Poorest class": across_blends("θ Class 1"), "Richest class": across_blends("θ Class 3")},
        "Year",
        "Correction θ",
        share=True,
    ),
    "The corrections for six values of α.",
    "The corrections shrink towards 1 as α rises.",
)
ledger.figure(
    "figure-4-11",
    panels(
        {name: across_blends(name) for name in ("Mean benefit ratio", "Contribution rate")},
        "Year",
        "Rate",
        percent=True,
    ),
    "The two rates for six values of α.",
    "A higher α gives a higher mean benefit ratio; the contribution rates almost coincide.",
)
schedule = dict(zip(dates, (0.8, 0.6, 0.4, 0.2, 0.0), strict=True))
ledger.table(
    "table-4-16",
    [
        [weight, *blends[weight].loc[year, us.CLASSES], 0, *blends[0].loc[year, us.CLASSES]]
        for year, weight in schedule.items()
    ],
    "Replacement rates at 65 as α falls, and with α at 0 throughout. Each line on the left comes "
    "from a run at that constant α.",
    inputs=["Falling α", "Zero α", "1982"],
)
ledger.table(
    "table-4-17",
    blends[0.4].assign(**{"α": 0.4}).loc[dates],
    "Replacement rates at 65 with α at 0.4 throughout.",
    inputs=["α", "1982"],
)
slider(
    {f"{weight:g}": table[us.CLASSES] for weight, table in blends.items()},
    "α",
    "0.4",
    xlabel="Year",
    ylabel="Replacement rate at 65",
    percent=True,
    caption="Our addition: the three classes under PDM, on calibrated mortality.",
    alt="The three replacement rates fall over time, and draw together as α rises.",
)

# %% [markdown]
# ## The four side by side

# %%
overview = pd.concat(
    {name: runs[name][two_rates].join(class_rates[name]).loc[ends] for name in runs}
)
overview.index = [f"{name} {year}" for name, year in overview.index]
pension_columns = ["Pension rate", *us.CLASSES]
given = [
    (row, column)
    for row in ("DB 1982", "DB 2019", "DM 1982", "PDB 1982", "PDB 2019")
    for column in pension_columns
]
ledger.table(
    "table-4-18",
    overview,
    "Contribution rate, pension rate, and each class's replacement rate. The inputs under PDB and "
    "PDM restate Table 4.2 times 0.6, from which the printed ones depart by up to 0.0007.",
    inputs=given + [("PDM 1982", name) for name in us.CLASSES],
    errata={("DM 2019", column): dm_erratum for column in pension_columns}
    | {
        ("PDM 1982", "Pension rate"): Erratum(
            ledger.printed_table("table-4-11").loc["1982", "Pension rate"],
            "start",
            "Tables 4.11 and 4.13 have 0.6.",
        )
    },
)

inequality = pd.DataFrame(
    {
        name: actuarial.gini(
            class_rates[name] * scheme.salaries[:, scheme.retired][:, 0],
            people[:, :, scheme.retired].sum(axis=2),
        )
        for name in ("PDM", "DB")
    },
    years,
)
ledger.figure(
    "figure-6-1",
    lines(inequality, "Year", "Gini index of pensions", height=2.7),
    "Inequality among retirees, with one pension for each class. This figure is from the thesis's "
    "last chapter; we add DB.",
    "The Gini index falls under PDM and is almost flat under DB.",
)


# %%
def growth_implied(number: int) -> float:
    """The career growth at which Table 4.2 gives Table 4.3's factor for this class in 2019."""
    theta, factor = (
        ledger.printed_table("table-4-2")["2019"],
        ledger.printed_table("table-4-3").loc["2019"],
    )
    final = us.wages()[0, -1]
    for band in range(1, number):
        final *= (theta.iloc[band - 1] - factor.iloc[band]) / (theta.iloc[band] - factor.iloc[band])
    return (final / us.STARTING_SALARIES[number - 1]) ** (1 / 39) - 1


ledger.numbers(
    "Other numbers in the chapter.",
    {
        "text_dependency": dependency[1982],
        "text_contribution_1982": runs["DB"].loc[1982, "Contribution rate"],
        "text_contribution_2019": runs["DB"].loc[2019, "Contribution rate"],
        "growth_2": us.CAREER_GROWTH[1],
        "growth_3": us.CAREER_GROWTH[2],
    },
    errata={
        "text_dependency": Erratum(
            ledger.printed_table("table-4-1").iloc[0, 0], "dependency", "Table 4.1 has 0.2987."
        )
    }
    | {
        f"growth_{n}": Erratum(
            growth_implied(n), "growth", "Tables 4.2 and 4.3 need ten times this rate."
        )
        for n in (2, 3)
    },
)
final = {name: rates.loc[2019, "Contribution rate"] for name, rates in runs.items()}
ledger.claims(
    "What the chapter concludes.",
    [
        Claim(
            "Under DB the richest class's lead in lifetime pensions grows from under one year of "
            "salary to over one",
            spread[1982] < 1 < spread[2019],
            f"From {spread[1982]:.2f} to {spread[2019]:.2f}.",
            "figure-4-4",
        ),
        Claim(
            "The Musgrave rule and the progressive formula each lower the contribution rate",
            final["PDM"] < min(final["DM"], final["PDB"])
            and max(final["DM"], final["PDB"]) < final["DB"],
            ", ".join(f"{name} {rate:.1%}" for name, rate in final.items()) + " in 2019.",
            "table-4-18",
        ),
        Claim(
            "With α = 1, PDM is a plain Musgrave scheme",
            np.allclose(blends[1.0].filter(like="θ"), 1),
            f"Every correction is 1. It is not the DM of Table 4.6, whose classes keep their own "
            f"mortality: the rate of 2019 is {blends[1.0].loc[2019, 'Contribution rate']:.4f} "
            f"against {final['DM']:.4f}.",
            "figure-4-11",
        ),
        Claim(
            "PDM lowers inequality among retirees over time, as chapter 6 expects",
            inequality["PDM"][2019] < inequality["PDM"][1982],
            f"The Gini index goes from {inequality['PDM'][1982]:.3f} to "
            f"{inequality['PDM'][2019]:.3f}.",
            "figure-6-1",
        ),
    ],
)

# %% [markdown]
# The fall in the Gini index is small, because salaries differ many times more than lifetimes do.
# The formula removes a hidden transfer; it is not a tool against poverty.

# %%
ledger.summary(
    f"""Longer lives take the DB contribution rate from
    {runs["DB"].loc[1982, "Contribution rate"]:.1%} to {final["DB"]:.1%}, and the richest class
    gains the most from them. Combining the two adjustments holds the rate to {final["PDM"]:.1%} and
    gives every class the same lifetime pension per unit of salary. The replacement rate then falls
    by {100 * fall["Class 1"]:.1f} points for the poorest and {100 * fall["Class 3"]:.1f} for the
    richest.""",
    "Every computed table is close, from national life tables and one printed table, once several "
    "unstated conventions are adopted.",
)

# %% [markdown]
# ## Where we differ
#
# We worked from text extracted from the thesis, without its figures, and extraction can garble a
# formula.
#
# ### What the thesis leaves unsaid
#
# We inferred these conventions by comparing with the printed tables, so the agreement above is not
# a blind test:
#
# - The life tables are those of men.
# - Tables 4.9 to 4.13 are for fully dynamic corrections, although the text presents frozen ones.
# - DM responds to the salary-weighted ratio, although the text defines it on head counts.
# - The discount rate is 2%, and the first pension is paid at 66 and not discounted. The printed
#   formula pays at 65.
# - Within a year, the salary behind a pension is 1.2% higher for each year of the retiree's age.
#   The text says 2.5%.
# - The weight $\alpha$ blends the populations as well as the corrections.
#
# That the gap in death rates fades with age is our own assumption.
#
# ### Slips

# %%
theta = ledger.printed_table("table-4-2").T
printed_factors = ledger.printed_table("table-4-3").loc[theta.index].to_numpy()
misses = [
    np.abs(schemes.progressive_factors(us.wages(growth)[:, -1], theta) - printed_factors).max()
    for growth in (
        [0.001, ledger.printed("growth_2"), ledger.printed("growth_3")],
        us.CAREER_GROWTH,
    )
]
ledger.finding(
    "growth",
    "two career growth rates are printed ten times too small",
    f"""With the printed 0.15% and 0.2%, Table 4.2 misses the factors of Table 4.3 by up to
    {misses[0]:.4f}. With 1.5% and 2% it misses by {misses[1]:.4f}, which is rounding.""",
    proven=misses[0] > 10 * misses[1],
)

# %%
# Table 4.8 is the pension rate times each class's annuity, and Table 4.10 gives the annuity.
annuity_2019 = ledger.printed_table("table-4-10").iloc[1, 0] / 0.6
from_table_4_8 = (
    ledger.printed_table("table-4-8")["2019"] * theta.loc["2019"] / annuity_2019
).mean()
ledger.finding(
    "musgrave",
    "the DM replacement rate of 2019 is 0.5342, not 0.5364",
    f"""A constant Musgrave ratio and the contribution rates of Table 4.6 give {musgrave_rate:.4f}.
    Table 4.8 independently implies {from_table_4_8:.4f}. Table 4.18 repeats the slip.""",
    proven=abs(musgrave_rate - from_table_4_8) < 2e-4 < abs(musgrave_rate - printed_dm.iloc[1, 1]),
)

# %%
overview_rate = ledger.printed_table("table-4-18").loc["PDM 1982", "Pension rate"]
ledger.finding(
    "start",
    "PDM starts at 0.6, not 0.5997",
    f"""Table 4.18 has {overview_rate}, but the starting rate is an assumption, and Tables 4.11 and
    4.13 both have 0.6.""",
    proven=overview_rate != ledger.printed_table("table-4-13").loc["1982", "Pension rate"],
)

# %%
at_66 = schemes.dependency_ratio(people[0].sum(axis=0), us.AGES >= 66)
ledger.finding(
    "dependency",
    "section 4.5.1 misquotes the dependency ratio",
    f"""It gives 0.27 for 1982 where Table 4.1 has 0.2987. Counting 65-year-olds as workers gives
    {at_66:.3f}, which may be the source.""",
    proven=round(ledger.printed_table("table-4-1").iloc[0, 0], 2)
    != ledger.printed("text_dependency"),
)

# %%
step = 0.6 / (1 + 0.2811 * 0.6)  # the pension per unit of salary in the derivation
ledger.finding(
    "derivation",
    "one step in the derivation of section 4.3 contradicts equation 4.6",
    f"""It makes the pension δ / (1 + π δ) of the salary, or {step:.3f} in 1982, where equation
    4.6 has δ, or 0.6. The final formulas are right.""",
    proven=not np.isclose(step, 0.6),
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: why the classes are level
#
# Show that a progressive scheme gives every class the lifetime replacement rate $\delta a$. Does a
# 25-year-old of each class also expect the same?

# %% [markdown] tags=["solution"]
# The value at retirement is $\delta\,\theta_j\,a_j = \delta a$. But that holds for those who
# reach 65. Fewer of the poor do, so seen from 25 they still expect less.

# %% tags=["solution"]
reach_65 = people[-1, :, us.RETIREMENT_AGE - us.ENTRY_AGE] / us.SHARES
answer(
    reach_65[0] / reach_65[2],
    "The poorest class's chance of reaching 65 in 2019, over the richest's",
)

# %% [markdown]
# ### Exercise 2: the missing scheme
#
# Add a DC scheme, whose contribution rate stays at its value of 1982. What is its replacement rate
# in 2019?

# %% tags=["solution"]
cost = scheme.cost(people)
answer(replacement_rate * cost[0] / cost[-1], "The replacement rate, as a fraction")

# %% [markdown]
# ### Exercise 3: final or average salary?
#
# Base pensions on the career-average salary instead (the thesis's equation 4.21). What does DB cost
# in 2019? Which class loses most, and is that a better way to be fair than the corrections?

# %% tags=["solution"]
average = us.scheme("average")
loss = 1 - average.salaries[:, -1] / scheme.salaries[:, -1]
show_table(
    pd.DataFrame({"Fall in pension": loss}, us.CLASSES), "From final to average salary.", ".0%"
)
answer(replacement_rate * average.cost(people)[-1], "The contribution rate, as a fraction")

# %% [markdown] tags=["solution"]
# The steep careers of the richer classes lose far more than any correction takes from them. A
# final-salary rule is itself a transfer to the rich, and in this model a larger one than longevity.
# The two reforms address different causes, so they can be combined: run the chapter with
# `-p salary_base average`.
