# %% [markdown]
# # The lab: twelve designs, one country
#
# Each of the five sources tries its own idea on its own country, and judges it by its own measure.
# So they cannot tell us which reform does what. What happens when all are given the same people and
# the same tests?
#
# This chapter is ours, and it reproduces nothing. Run it for any of 187 countries with
# `paperlib run lab -p country Japan`.
#
# **It compares designs on real demography and forecasts no real system.** Everybody works from 20
# until retirement: there is no unemployment, informal work, disability or widow's pension. No
# country's actual law is modelled, and nobody changes their behaviour.

# %% [markdown]
# ## One starting point
#
# The population is the UN's estimate and medium projection, migration included. A migrant arrives
# or leaves with the rights of others of that age.
#
# We split it into [Diakité's three classes](diakite-musgrave.ipynb). **Their gaps in wages and
# longevity are an assumption**, taken from the United States and applied to every country.
#
# Until 2025 the country has a plain DB scheme on the career's mean wage, indexed to wages. Its
# contribution rate is the one that balances 2025, and we give that rate to all past years too.

# %% tags=["parameters"]
country = "Belgium"  # a name or an ISO code
retirement_age = 65
replacement_rate = 0.6
wage_growth = 0.015  # real
wage_gap = 1.0  # as a multiple of Diakité's gap between classes; 0 for none
longevity_gap = 1.0  # likewise
life_table = ""  # a file of your own, to stand for 2025
read_options = ""  # which table in that file, such as "sex=total year=2023"

# %%
import numpy as np
import pandas as pd

from paperlib import readers, schemes
from paperlib.exhibits import (
    COLOURS,
    answer,
    canvas,
    label_axes,
    panels,
    say,
    say_read,
    show_figure,
    show_table,
    slider,
)
from paperlib.studies import lab as study
from paperlib.studies.demography import with_life_table

name = readers.countries()[readers.country_code(country)]
assumptions = study.Assumptions(
    retirement_age, replacement_rate, wage_growth, wage_gap, longevity_gap
)
people, notes = with_life_table(
    study.population(country), study.REFORM_YEAR, life_table, read_options
)
lab = study.Lab(assumptions.economy(people), assumptions)

# %%
say_read(notes)

# %%
dependency = pd.Series(lab.economy.dependency, people.dates)
setting = f"{name}, with UN demography{', your life table' * bool(life_table)} and assumed classes"
say(
    f"""**{name}** has {dependency[2025]:.3f} retirees per worker in 2025 and {dependency[2100]:.3f}
    in 2100, with retirement at {retirement_age}. A pension of {replacement_rate:.0%} costs
    {lab.opening_rate:.2%} of wages at the start."""
)

# %% [markdown]
# ## Twelve designs
#
# In 2025 each design takes over the same pensions in payment. All run on the engine of
# [Alonso-García's chapter](alonso-garcia.ipynb), in yearly steps.
#
# | Design | From | What changes | What closes the budget |
# |---|---|---|---|
# | Plain DB | Alonso-García | Nothing | The contribution rate |
# | Notional accounts | Alonso-García | Accounts and pensions follow the wage bill | Nothing |
# | Accounts + dividend | Alonso-García | The same, sharing out the accounts of the dead | Nothing |
# | Risk sharing | Alonso-García | Each deficit is split by head count | The rate and indexation |
# | Linked age | Alonso-García | Retirement age follows life expectancy | The contribution rate |
# | Points + Musgrave | Diakité | Points replace the mean wage | The Musgrave rule |
# | Progressive DB | Diakité | Pensions are corrected for class longevity | The contribution rate |
# | Progressive Musgrave | Diakité | The same | The Musgrave rule |
# | Accrual by class | Jijiie | Rates fair for the retirees of 2025 | The contribution rate |
# | Ages by class | Jijiie | Starting ages that are fair for them | The contribution rate |
# | Survival-adjusted | Camacho | A cohort's rates offset its gain in survival | Nothing |
# | Fitted formula | Flici | Our version of his method: linear in year and wage | Nothing |

# %%
designs = lab.designs()
outcomes = {title: lab.run(design, economy) for title, (design, economy) in designs.items()}

paths = {title: lab.paths(outcome) for title, outcome in outcomes.items()}
scores = pd.DataFrame({title: lab.scores(outcome) for title, outcome in outcomes.items()}).T

# %% [markdown]
# ## The comparison
#
# The first four columns are for 2100. Pensions are shares of the class's mean wage.
#
# The last three follow the cohorts that retire from 2025 and have died by 2100. **Cohort spread**
# is their highest yearly return less their lowest. **Class gap** is the richest class's return less
# the poorest's, on average. The **Gini** index is of lifetime pensions in the last of those
# cohorts.

# %%
formats = dict.fromkeys(scores, ".1%") | {
    "Liquidity": ".0%",
    "Cohort spread": ".2%",
    "Class gap": ".2%",
    "Gini": ".3f",
}
show_table(scores.rename_axis("Design"), f"Twelve designs for {setting}.", formats)

# %%
plain = scores.loc["Plain DB"]
solvent = scores[scores["Liquidity"] > 0.95]
say(f"""Doing nothing takes the contribution rate from {lab.opening_rate:.1%} to
{plain["Contribution rate"]:.1%}. Of the designs that cover their bills in 2100, the cheapest is
*{solvent["Contribution rate"].idxmin()}*, at {solvent["Contribution rate"].min():.1%}, with a first
pension of {solvent["First pension"][solvent["Contribution rate"].idxmin()]:.0%}.

The returns of cohorts are closest under *{scores["Cohort spread"].idxmin()}*, and those of classes
under *{scores["Class gap"].abs().round(8).idxmin()}*. The Gini index stays between
{scores["Gini"].min():.2f} and {scores["Gini"].max():.2f} whatever the design, because it mostly
reflects wages.""")

# %%
families = {
    "Who bears ageing": [
        "Plain DB",
        "Notional accounts",
        "Accounts + dividend",
        "Risk sharing",
        "Linked age",
        "Points + Musgrave",
    ],
    "Fairness between classes and cohorts": [
        "Progressive DB",
        "Progressive Musgrave",
        "Accrual by class",
        "Ages by class",
        "Survival-adjusted",
        "Fitted formula",
    ],
}
for family, members in families.items():
    charts = {
        measure: pd.DataFrame({title: paths[title][measure] for title in members})
        for measure in paths["Plain DB"]
    }
    labels = [
        "Share of wages",
        "Contributions / pensions",
        "Share of mean wage",
        "Share of mean wage",
    ]
    show_figure(
        panels(charts, "Year", labels, percent=True),
        f"{family}: six designs for {setting}. Lines that coincide hide each other, and steps in "
        f"the retirement age leave teeth.",
        "Four panels with the contribution rate, liquidity and two replacement rates from 2025 "
        "to 2100.",
    )

# %% [markdown]
# ## The trade-offs
#
# No design escapes the budget: what it pays is what it collects, plus its deficit. So the left
# panel is close to a line. Two designs beat it by paying a high first pension for less long: one
# starts later, and the other lets it fade with age.
#
# The right panel shows that the two kinds of fairness are separate problems, with separate tools.

# %%
spending = scores["Contribution rate"] / scores["Liquidity"]
figure, axes = canvas(1, 2, height=4.4)
planes = [(spending, scores["First pension"]), (scores["Cohort spread"], scores["Class gap"])]
for panel, (x, y) in zip(axes, planes, strict=True):
    for title, colour, marker in zip(scores.index, COLOURS[:6] * 2, "osD^v<XP*h>p", strict=True):
        panel.plot(
            100 * x[title], y[title], marker, color=colour, markersize=8, alpha=0.8, label=title
        )
label_axes(
    axes[0],
    "Pension bill in 2100 (% of wages)",
    "First pension in 2100",
    "Cost against adequacy",
    percent=True,
)
label_axes(
    axes[1],
    "Spread between cohorts (points)",
    "Gap between classes",
    "Two kinds of fairness",
    percent=True,
)
figure.legend(handles=axes[0].lines, loc="outside lower center", ncols=3)
show_figure(
    figure,
    f"The trade-offs for {setting}.",
    "Two scatter plots with one marker for each of the twelve designs.",
)

# %% [markdown]
# ## Who pays for ageing?
#
# By 2100 the unreformed scheme costs more of the wage bill than it did in 2025. Each design meets
# that same rise in its own way, so the parts of every bar add up to the same total.

# %%
shares = pd.DataFrame({title: lab.who_pays(outcome) for title, outcome in outcomes.items()}).T

# %%
figure, (axes,) = canvas(height=4.2)
right, left = np.zeros(len(shares)), np.zeros(len(shares))
for (payer, amounts), colour, hatch in zip(
    (100 * shares).items(), COLOURS, ("", "//", "..", "xx"), strict=False
):
    axes.barh(
        shares.index,
        amounts,
        left=np.where(amounts > 0, right, left),
        color=colour,
        hatch=hatch,
        edgecolor="white",
        label=payer,
    )
    right, left = right + amounts.clip(lower=0), left + amounts.clip(upper=0)
axes.invert_yaxis()
label_axes(axes, "Per cent of the wage bill in 2100", "Design")
figure.legend(loc="outside lower center", ncols=4)
show_figure(
    figure,
    f"Who pays for ageing in {setting}. A part to the left of zero is a gain, or a surplus.",
    "Stacked bars that split one total among contributions, pensions, later retirement and "
    "deficit.",
)

# %% [markdown]
# ## Does each reform meet its own aim?
#
# We give each design the aim that it is best known for. The sources themselves claim less:
# Alonso-García and her co-authors also find that neither accounts nor a linked age ensure balance.
# We test each aim here and, for contrast, in a country with a very different age structure.

# %% tags=["hide-input"]
contrast = "Algeria" if dependency[2025] > 0.25 else "Japan"
other_lab = study.Lab(assumptions.economy(study.population(contrast)), assumptions)
other_outcomes = {title: other_lab.run(*setup) for title, setup in other_lab.designs().items()}


def promises(lab: study.Lab, outcomes: dict[str, schemes.Outcome]) -> pd.DataFrame:
    """For each aim, a measure that would be zero if it were met, and the same for plain DB."""
    scores = pd.DataFrame({title: lab.scores(outcome) for title, outcome in outcomes.items()}).T
    drift = {
        title: np.ptp(outcome.contribution_rate.loc[2025:]) for title, outcome in outcomes.items()
    }
    imbalance = {
        title: (lab.paths(outcome)["Liquidity"] - 1).abs().max()
        for title, outcome in outcomes.items()
    }
    fixed_rate_imbalance = (lab.paths(lab.run(lab.plain))["Liquidity"] - 1).abs().max()
    rows = {
        "Accounts + dividend: balance at a fixed rate (worst gap)": (
            imbalance["Accounts + dividend"],
            fixed_rate_imbalance,
        )
    }
    rows["Linked age: a steady contribution rate (range)"] = (
        drift["Linked age"],
        drift["Plain DB"],
    )
    for title in ("Progressive DB", "Accrual by class", "Ages by class"):
        rows[f"{title}: equal classes (gap)"] = tuple(scores["Class gap"][[title, "Plain DB"]])
    for title in ("Points + Musgrave", "Survival-adjusted", "Fitted formula"):
        rows[f"{title}: equal cohorts (spread)"] = tuple(
            scores["Cohort spread"][[title, "Plain DB"]]
        )
    return pd.DataFrame(rows, ["reform", "plain DB"]).T


tested = pd.concat(
    [
        promises(lab, outcomes).add_prefix(f"{name}, "),
        promises(other_lab, other_outcomes).add_prefix(f"{contrast}, "),
    ],
    axis=1,
)

# %%
show_table(
    tested.rename_axis("Aim"),
    "How far each reform is from its aim; zero would be perfect. The first line compares with DB "
    "at a fixed rate. UN demography and assumed classes.",
    ".2%",
)


# %% tags=["hide-input"]
def class_gaps(outcome: schemes.Outcome) -> pd.Series:
    """The richest class's return less the poorest's, by year of entry."""
    return outcome.returns()[2] - outcome.returns()[0]


fixed_rate = lab.run(schemes.Design(designs["Accrual by class"][0].benefit, "wages"))
musgrave = tested.loc["Points + Musgrave: equal cohorts (spread)"]

# %%
say(f"""**Notional accounts do not balance year by year.** With the dividend, their liquidity runs
from {paths["Accounts + dividend"]["Liquidity"].min():.0%} to
{paths["Accounts + dividend"]["Liquidity"].max():.0%}. Proposition 1 needs a steady population, and
a real one has waves.

**A linked age answers longer lives, not fewer births.** It covers
{shares.loc["Linked age", "Later retirement"]:.1%} of wages, out of a total rise of
{shares.loc["Linked age"].sum():.1%}. It also takes the class gap from {plain["Class gap"]:.2%} to
{scores.loc["Linked age", "Class gap"]:.2%}.

**The progressive formula leaves a class gap of {scores.loc["Progressive DB", "Class gap"]:.2%}.**
It corrects for life after retirement, but not for dying before it.

**Rates by class go out of date.** They are exact for the retirees of 2025, but the gap is
{class_gaps(outcomes["Accrual by class"]).iloc[-1]:.2%} for the last cohort; below zero, the poorest
class earns most. At a fixed contribution rate it would be {class_gaps(fixed_rate).iloc[-1]:.2%},
because the classes' survival changes. The rest comes from the rising rate, which weighs most on
careers whose wages come late.

**The Musgrave rule shares the cost within a year, not between cohorts.** It takes their spread of
returns from {musgrave[f"{name}, plain DB"]:.2%} to {musgrave[f"{name}, reform"]:.2%} here, and from
{musgrave[f"{contrast}, plain DB"]:.2%} to {musgrave[f"{contrast}, reform"]:.2%} in {contrast}.

**The rules after Camacho and Flici equalise cohorts only on paper.** Neither has anything that
closes the
budget, and in 2100 they cover {scores.loc["Survival-adjusted", "Liquidity"]:.0%} and
{scores.loc["Fitted formula", "Liquidity"]:.0%} of their pensions. Whoever pays any deficit will
earn less than the table shows. Camacho's example has a workforce that keeps growing, and
Flici leaves the budget aside.""")

# %% [markdown]
# ## An atlas of ageing
#
# Last, the same calculation for every country, under the three basic rules. DB keeps the pension
# and DC keeps the contribution rate; the Musgrave rule moves both.

# %%
atlas = study.atlas(assumptions)
in_2100 = pd.DataFrame({place: table.iloc[-1] for place, table in atlas.items()}).T.rename_axis(
    "Country"
)

# %%
figure, (axes,) = canvas(height=4.2)
for rule, colour, marker in zip(("DB", "DC", "Musgrave"), COLOURS, "o^s", strict=False):
    axes.plot(
        100 * in_2100[f"{rule} contribution"],
        in_2100[f"{rule} replacement"],
        marker,
        color=colour,
        markersize=3.5,
        alpha=0.6,
        label=rule,
    )
own = in_2100.loc[name]
axes.plot(
    100 * own.iloc[:3],
    own.iloc[3:],
    "o",
    color="black",
    fillstyle="none",
    markersize=10,
    label=name,
)
label_axes(axes, "Contribution rate in 2100 (%)", "Replacement rate in 2100", percent=True)
figure.legend(loc="outside lower center", ncols=4)
show_figure(
    figure,
    "Where 187 countries end under each rule, on UN demography and assumed classes.",
    "DB countries lie on a horizontal line, DC countries at low rates and low pensions, and "
    "Musgrave countries between them.",
)
slider(
    {
        place: table.drop(columns=["DC contribution", "DB replacement"])[::5]
        for place, table in atlas.items()
    },
    "Country",
    name,
    xlabel="Year",
    ylabel="Rate",
    percent=True,
    menu=True,
    caption="The rates that move under each rule, on UN demography and assumed classes.",
    alt="In most countries contribution rates rise and pensions fall, by less under Musgrave.",
)

# %%
young = in_2100["DC contribution"] < in_2100["DC contribution"].median()
say(f"""By 2100 the median country needs a DB contribution rate of
{in_2100["DB contribution"].median():.0%}, from {in_2100["DC contribution"].median():.0%} today. The
highest is {in_2100["DB contribution"].idxmax()}, at {in_2100["DB contribution"].max():.0%}; a rate
near 100% means that the promise cannot be kept.

Holding the rate fixed is hardest for the *young* countries, whose rates are low only because they
have few pensioners yet. In the younger half, DC leaves a median pension of
{in_2100["DC replacement"][young].median():.0%}, against
{in_2100["DC replacement"][~young].median():.0%} in the older half. The Gulf states look cheap
because their migrant workers leave before they retire.

In {(in_2100["Musgrave replacement"] > replacement_rate).sum()} countries the Musgrave rule
*raises* the pension. It ties pensions to the mean wage of all workers, which climbs as a young
workforce matures, while the table measures them against one class's fixed career.""")

# %%
columns = in_2100.drop(columns="DB replacement").rename(
    columns={"DC contribution": "Contribution in 2025"}
)
show_table(
    columns.iloc[:, [1, 0, 2, 3, 4]],
    "Atlas of ageing: the rates in 2100, on UN demography and assumed classes. Select a heading "
    "to sort.",
    ".1%",
    sortable=True,
)

# %% tags=["summary"]
say(
    f"""In {name}, ageing takes the cost of a {replacement_rate:.0%} pension from
    {lab.opening_rate:.0%} to {plain["Contribution rate"]:.0%} of wages by 2100, and no design makes
    that go away: each chooses among higher contributions, lower pensions, later retirement and
    debt. Notional accounts with the dividend hold the rate by paying a first pension of
    {scores.loc["Accounts + dividend", "First pension"]:.0%}, while a linked retirement age holds
    the pension at a rate of {scores.loc["Linked age", "Contribution rate"]:.0%}. Fairness between
    classes is a separate and much cheaper problem: a progressive formula takes the gap in returns
    from {100 * plain["Class gap"]:.2f} to {100 * scores.loc["Progressive DB", "Class gap"]:.2f}
    point, at a rate of {scores.loc["Progressive DB", "Contribution rate"]:.0%}."""
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: the atlas on an envelope
#
# The DB rate is nearly proportional to the dependency ratio. Predict the rate of 2100 from the
# three numbers at the top of this page. Why is the model's rate a little different?

# %% [markdown] tags=["solution"]
# The envelope ignores who the retirees are. The richer classes have larger pensions, and their
# share among retirees changes as lives lengthen.

# %% tags=["solution"]
print(f"the model gives {plain['Contribution rate']:.1%}")
answer(lab.opening_rate * dependency[2100] / dependency[2025], "The predicted rate, as a fraction")

# %% [markdown]
# ### Exercise 2: births or deaths?
#
# Freeze death rates at their level of 2025, and close the country to migration from then on. What
# does DB cost in 2100? Compare with the closed country on the UN's death rates. Which of the twelve
# designs address that difference alone?

# %% tags=["solution"]
frozen = people.with_rates(
    people.rates[np.minimum(np.arange(len(people.dates)), people.step_of(2025))]
)
costs = {}
for case, crowd in {"UN death rates": people, "frozen death rates": frozen}.items():
    closed = study.Lab(assumptions.economy(crowd.closed(2025)), assumptions)
    costs[case] = closed.basic_rules()["DB contribution"][2100]
    print(f"{case}: {costs[case]:.1%}")
answer(costs["frozen death rates"], "The rate with frozen death rates, as a fraction")

# %% [markdown] tags=["solution"]
# The linked age and Camacho's adjustment respond to mortality only. Whatever rise remains with
# frozen death rates comes from the size of the cohorts, and from past gains in survival that are
# still working through. Neither design can see it.

# %% [markdown]
# ### Exercise 3: design your own
#
# Combine a linked retirement age, the progressive formula and the Musgrave rule. Score the result.
# Which group would still object, and what would you tell them?

# %% tags=["solution"]
mixed = schemes.Design(designs["Progressive DB"][0].benefit, "wages", schemes.Musgrave())
result = pd.DataFrame(
    {"Combined": lab.scores(lab.run(mixed, designs["Linked age"][1])), "Plain DB": plain}
).T
show_table(result, f"A combined design for {setting}.", formats)

# %% [markdown] tags=["solution"]
# The parts combine well because each answers a different cause. The young would still object: they
# work longer than their parents, which widens the spread between cohorts. So would the poorest
# class, since the formula was set for retirement at 65 and a later age costs the short-lived most.
