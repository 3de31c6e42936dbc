# %% [markdown]
# # Fair retirement ages for each class
#
# Raising the retirement age takes a larger share of a short retirement than of a long one. So why
# not give each class its own age? And if so, how should it be chosen?
#
# Chapter 4 of [Jijiie's thesis](jijiie.md) tries two methods on the [five French
# classes](jijiie-rates.ipynb). One asks what each worker would prefer. The other asks when each
# worker's pension is paid for.

# %% [markdown]
# ## The setting
#
# Mortality now stays at its level of 2016. Wages and pensions grow by 1.4% a year and the
# population by 0.4%, so a balanced scheme returns 1.8%.
#
# The DB and NDC pensions are those of the previous section. Wages and mortality are calibrated as
# they were there, and every number consumed counts as an input.

# %% tags=["parameters"]
interest = 0.018
contribution_rate = 0.163
discounting = "reversed"  # or "printed": the sign of the exponent of time preference
life_table = ""  # a file of your own, to stand for the whole population in 2016
read_options = ""  # which table in that file, such as "sex=total year=2016"
data_dir = ""  # a folder with the INSEE and HMD files; set by --data

# %%
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from paperlib import actuarial, schemes
from paperlib.exhibits import (
    COLOURS,
    Claim,
    Erratum,
    Ledger,
    answer,
    canvas,
    lines,
    panels,
    say,
    say_read,
    show_table,
    slider,
)
from paperlib.studies.jijiie import french_mortality as french
from paperlib.studies.jijiie import french_wages as study
from paperlib.studies.jijiie import swiss_state_pension as swiss
from paperlib.studies.jijiie.french_mortality import AGES, ALL, CLASSES, SEXES, UNISEX

study.check(interest, contribution_rate, discounting)
thesis_model = french.class_mortality("jijiie-ages", data_dir)
_, class_wages = study.class_wages(thesis_model)
average_wages = study.average_wages(thesis_model, 4)
model = french.with_life_table(thesis_model, life_table, read_options)

ledger = Ledger(
    "jijiie",
    "jijiie-ages",
    basis=model.basis,
    cause="The thesis's wages are not printed and ours are calibrated"
    + ("." if model.basis == "original" else ", as is our mortality."),
    baseline=study.AGES_BASELINE,
    parameters=globals(),
)

# %%
say_read(model.notes)

# %%
entry, at_65, growth = study.ENTRY_AGES[:, None], study.LEGAL, study.WAGE_GROWTH
q = model.in_year()
own, common = q[:, :ALL], q[UNISEX, ALL]
births = np.arange(2001, 2112)  # everybody alive while the scheme is mature
careers = class_wages.career(births[:, None, None, None], entry)  # [cohort, sex, class, age]
average_career = average_wages.career(1986, study.AVERAGE_ENTRY_AGE)


def accrued(career: np.ndarray) -> np.ndarray:
    return study.ACCRUAL_RATE * schemes.earned_before(career)


def notional(career: np.ndarray, table: np.ndarray = common) -> np.ndarray:
    return schemes.fair_pension(career, table, contribution_rate, interest, growth)


bonus = np.where(
    (AGES >= 50) & (AGES != 65),
    notional(average_career) / np.maximum(accrued(average_career), 1) - 1,
    0,
)


def pensions(career: np.ndarray, table: np.ndarray = common) -> dict[str, np.ndarray]:
    """The first pension under each scheme, for every retirement age."""
    return {"DB": accrued(career) * (1 + bonus), "NDC": notional(career, table)}


class_pensions = pensions(careers)

# %%
ledger.table("table-4-1", None, "The classes.")
ledger.table(
    "table-4-2",
    pd.DataFrame({"Penalty": -bonus, "Bonus": bonus}, AGES).loc[50:75].drop(65),
    "DB penalties and bonuses.",
    inputs=["50", "75"],
)

# %% [markdown]
# To judge a set of retirement ages we need its **liquidity**: contributions over pensions, once the
# scheme has members of every age. All groups start out the same size.

# %%
times = np.arange(85, 111)
cohort_at = french.BASE_YEAR + times[:, None] - AGES - births[0]  # by time and age
size = (
    actuarial.survival(own)
    * (1 + study.POPULATION_GROWTH) ** (births - births[0])[:, None, None, None]
)


def liquidity(
    stop_paying: int | np.ndarray,
    start_drawing: np.ndarray,
    first_pension: np.ndarray,
    sexes: list[int] | tuple[int, ...] = (0, 1),
) -> pd.Series:
    """By time. The three arguments broadcast over [cohort, sex, class, 1]."""
    paid = contribution_rate * careers * (stop_paying > AGES)
    drawn = first_pension * (1 + growth) ** (AGES - start_drawing) * (start_drawing <= AGES)
    income, spending = (
        (flow * size)[:, sexes].sum(axis=(1, 2))[cohort_at, np.arange(len(AGES))].sum(axis=1)
        for flow in (paid, drawn)
    )
    return pd.Series(income / spending, times)


# %% [markdown]
# ## Method 1: what would workers choose?
#
# A worker spends her net wage, and later her pension. She picks the age $R$ that maximises
#
# $$U(R) = \sum_x b_x\, S_x\, u(c_x) \;-\; \underbrace{v \sum_{x < R} b_x\, S_x\,
# x}_{\text{disutility of work}} \quad\text{or}\quad +\; \underbrace{l \sum_{x \ge R} b_x\,
# S_x}_{\text{utility of leisure}}.$$
#
# The utility $u(c) = (c^{1 - \gamma} - 1) / (1 - \gamma)$ has the risk aversion $\gamma$, and $b_x$
# weighs each age by the time preference $\beta$. For each $\gamma$ and $\beta$, the constant $v$ or
# $l$ is set so that an average worker retires at 65; we take the value at which she is indifferent
# between 64 and 66.


# %%
def utility_parts(
    career: np.ndarray,
    pension: np.ndarray,
    table: np.ndarray,
    scenario: tuple[float, float, str],
    model_name: str,
    sign: int,
) -> tuple[np.ndarray, ...]:
    """Utility of consumption, and what multiplies v or l, by retirement age."""
    risk_aversion, preference, _ = scenario
    years_in = np.cumsum(career > 0, axis=-1) - 1
    weights = (
        preference ** (sign * years_in)
        * actuarial.survival(np.where(career > 0, table, 0))
        * (career > 0)
    )
    consumption = schemes.consumption_utility(
        weights, (1 - contribution_rate / 2) * career, pension, risk_aversion, growth
    )
    # Leisure gained is the same as leisure given up while working, up to a constant.
    return consumption, -schemes.earned_before(weights * (AGES if model_name == "v" else 1))


# %% [markdown]
# Utility is linear in the constant, so indifference between 64 and 66 gives it at once. Any worker
# then takes the age from 50 to 75 with the highest utility.


# %%
def constant(scenario: tuple[float, float, str], model_name: str, sign: int) -> float:
    parts = utility_parts(
        average_career, pensions(average_career)[scenario[2]], common, scenario, model_name, sign
    )
    consumption, effort = (part[at_65 + 1] - part[at_65 - 1] for part in parts)
    return -consumption / effort


def chosen_age(
    career: np.ndarray,
    pension: np.ndarray,
    table: np.ndarray,
    scenario: tuple[float, float, str],
    model_name: str,
    sign: int,
    value: float,
) -> int | np.ndarray:
    consumption, effort = utility_parts(career, pension, table, scenario, model_name, sign)
    return schemes.best_age(consumption + value * effort, AGES, 50, 75)


scenarios = {"v": study.scenarios("table-4-3"), "l": study.scenarios("table-4-4")}
signs = {"printed": 1, "reversed": -1}

# %% [markdown]
# ### Which way does time run?
#
# The thesis writes $b_x = \beta^{\,x - x_0}$, where $x_0$ is the age of entry, so that the future
# counts for less. With that formula we cannot get its constants. With the exponent's sign reversed,
# we come near them, and far nearer on the original mortality files.

# %%
printed_constants = {
    "v": ledger.printed_table("table-4-3")["v"],
    "l": ledger.printed_table("table-4-4")["l"],
}
both = pd.DataFrame(
    {
        "γ": [s[0] for s in scenarios["v"]],
        "β": [s[1] for s in scenarios["v"]],
        "Printed v": printed_constants["v"],
    }
)
for name, sign in signs.items():
    both[f"Our v, {name} sign"] = [constant(scenario, "v", sign) for scenario in scenarios["v"]]
for name, sign in signs.items():
    both[f"Age at printed v, {name} sign"] = [
        chosen_age(
            average_career,
            pensions(average_career)[scenario[2]],
            common,
            scenario,
            "v",
            sign,
            value,
        )
        for scenario, value in zip(scenarios["v"], printed_constants["v"], strict=True)
    ]
show_table(
    both,
    f"Our addition: both signs side by side, on {model.basis} mortality. The last two columns "
    f"should read 65, or next to it.",
    dict.fromkeys(both, ".4g"),
)

# %%
impatient = both["β"] == 0.7
say(f"""At β = 0.7 the printed constants are about
{float(f"{(both['Printed v'] / both['Our v, printed sign'])[impatient].median():.1g}"):,.0f} times
what the printed formula needs, and an average worker would retire at
{both["Age at printed v, printed sign"][impatient].max()}. With the sign reversed they are of the
right size.

This matters for the reading of every figure below. A β of 0.7 then describes somebody who cares
almost only about her *last* years, and not somebody impatient. This run uses the **{discounting}**
sign.""")

# %%
sign = signs[discounting]
constants = {
    name: [constant(scenario, name, sign) for scenario in listed]
    for name, listed in scenarios.items()
}
ages, ratios = {}, {}
for name, listed in scenarios.items():
    for number, (scenario, value) in enumerate(zip(listed, constants[name], strict=True), start=1):
        for scheme, pension in class_pensions.items():
            age = chosen_age(careers, pension, own, scenario, name, sign, value)[..., None]
            ages[name, scheme, number] = age[:61, :2, :, 0]  # born 2001 to 2061
            ratios[name, scheme, number] = liquidity(
                age, age, np.take_along_axis(pension, age - AGES[0], axis=-1)
            )

# %%
oldest = """With the reversed sign these constants turn on survival to the very last ages, and on a
cohort that we had to guess. Ours are the same for both schemes, which pay the average worker alike
at 64 and 66."""
for exhibit, name, words in [
    ("table-4-3", "v", "disutility of work"),
    ("table-4-4", "l", "utility of leisure"),
]:
    ours = pd.DataFrame({name: constants[name]}, range(1, len(constants[name]) + 1))
    ledger.table(
        exhibit,
        ours,
        f"The scenarios for the {words}, with the scheme on which each is calibrated.",
        inputs=["γ", "β"],
        note=oldest,
    )

groups = [f"{sex} {name}" for sex in SEXES[:2] for name in CLASSES]
words = {"v": "disutility of work", "l": "utility of leisure"}


def title(name: str, number: int) -> str:
    return (
        f"Scenario {number}\nγ {scenarios[name][number - 1][0]}, β {scenarios[name][number - 1][1]}"
    )


def show_ages(exhibit: str, name: str, scheme: str, numbers: range) -> None:
    rows = -(-len(numbers) // 6)
    figure, axes = canvas(rows, 6, height=2.45 * rows + 0.6, sharex=True, sharey=True)
    for panel, number in zip(axes, numbers, strict=False):
        first, last = ages[name, scheme, number][[0, -1]].reshape(2, -1)
        panel.hlines(range(10), first, last, color="#999999")
        panel.plot(first, range(10), "o", color=COLOURS[0], markersize=4, label="Born in 2001")
        panel.plot(last, range(10), "x", color=COLOURS[1], markersize=5, label="Born in 2061")
        panel.set_title(title(name, number), fontsize=8.5)
    for unused in axes[len(numbers) :]:
        unused.remove()
    panel.set(ylim=(9.6, -0.6), yticks=range(10), yticklabels=groups)
    panel.margins(x=0.1)
    panel.locator_params("x", nbins=4, steps=[1, 5, 10], integer=True)
    figure.legend(
        handles=panel.lines,
        title="Chosen retirement age, by scenario",
        loc="outside lower center",
        ncols=2,
    )
    ledger.figure(
        exhibit,
        figure,
        f"Chosen retirement ages under {scheme}, with the {words[name]}.",
        "One panel per scenario. Graduates and women mostly choose later ages, and the ages "
        "differ widely between scenarios.",
    )


def show_liquidity(exhibit: str, name: str, scheme: str, numbers: range) -> None:
    tables = {}
    for preference in (0.97, 0.7):
        alike = [n for n in numbers if scenarios[name][n - 1][1] == preference]
        label = "γ {0}, set on {2}".format
        tables[f"β {preference} (scenarios {', '.join(map(str, alike))})"] = pd.DataFrame(
            {label(*scenarios[name][n - 1]): ratios[name, scheme, n] for n in alike}
        )
    figure = panels(
        tables, "Years since 2016", "Liquidity", percent=True, share=True, level=1, height=3
    )
    ledger.figure(
        exhibit,
        figure,
        f"Liquidity of {scheme} at the chosen ages, with the {words[name]}.",
        "Lines that mostly lie below 100%, highest for the lowest risk aversion.",
    )


show_ages("figure-4-1", "v", "DB", range(1, 7))
show_liquidity("figure-4-2", "v", "DB", range(1, 7))

# %% [markdown]
# Three things stand out in Figure 4.1. Graduates and women mostly choose later ages. The ages swing
# by many years from one scenario to the next, although nobody knows which is true. And they drift
# between cohorts, because wages grow while $v$ does not.
#
# Nor do the choices balance the budget (Figure 4.2). Counting leisure instead of work changes
# little.

# %%
show_ages("figure-4-3", "l", "DB", range(1, 7))
show_liquidity("figure-4-4", "l", "DB", range(1, 7))


def span(prefix: str, values: np.ndarray) -> dict[str, int]:
    return {f"{prefix}_first": values.min(), f"{prefix}_last": values.max()}


def joined(numbers: list[float]) -> str:
    return " and ".join(map(str, numbers)) or "none"


def listed(values: np.ndarray) -> str:
    return ", ".join(
        str(low) if low == high else f"{low}-{high}"
        for low, high in zip(values.min(axis=0), values.max(axis=0), strict=True)
    )


work, leisure = ages["v", "DB", 3], ages["l", "DB", 3]
ledger.numbers(
    "Ages quoted for the cohorts born from 2001 to 2061.",
    span("work_d1", work[..., 0])
    | span("work_men", work[:, 0, 4])
    | span("work_women", work[:, 1, 4])
    | {"leisure_d1": leisure[:, 1, 0].min()}
    | span("leisure_women", leisure[:, 1, 4])
    | span("leisure_ndc", ages["l", "NDC", 9][:, 0, 3]),
    note="Utility is nearly flat around its maximum, so small gaps in wages or mortality move the "
    "age.",
)
steady = {name: [listed(ages[name, "DB", 2][:, sex]) for sex in (0, 1)] for name in words}
reversed_order = sorted(
    {
        scenarios[name][n - 1][0]
        for (name, _, n), age in ages.items()
        if np.any(age[..., 4].mean(axis=0) > age[..., 0].mean(axis=0))
    }
)
mean_ratio = pd.Series({key: values.mean() for key, values in ratios.items()})
best_two = {
    key: sorted(group.nlargest(2).index.get_level_values(2).tolist())
    for key, group in mean_ratio.groupby(level=[0, 1])
}
solvent = {
    key: [n for *_, n in group.index[group > 1]] for key, group in mean_ratio.groupby(level=[0, 1])
}
ledger.claims(
    "What the chapter reads from its figures.",
    [
        Claim(
            "Disutility, scenario 2: men choose 66, 64, 64, 64, 64 and women 67, 67, 66, 66, 66",
            steady["v"] == ["66, 64, 64, 64, 64", "67, 67, 66, 66, 66"],
            f"Ours: men {steady['v'][0]}; women {steady['v'][1]}.",
            "figure-4-1",
        ),
        Claim(
            "Leisure, scenario 2: the same, with women of D3 and D4 at 66 or 67",
            steady["l"][0] == "66, 64, 64, 64, 64"
            and set(ages["l", "DB", 2][:, 1, 2:4].flat) <= {66, 67}
            and steady["l"][1].startswith("67, 67")
            and steady["l"][1].endswith(" 66"),
            f"Ours: men {steady['l'][0]}; women {steady['l'][1]}.",
            "figure-4-3",
        ),
        Claim(
            "With γ above 1, later cohorts retire earlier",
            all(
                ages[name, "DB", n][-1].mean() < ages[name, "DB", n][0].mean()
                for name in words
                for n in (5, 6)
            ),
            f"In scenario 5 the mean age goes from {ages['v', 'DB', 5][0].mean():.1f} to "
            f"{ages['v', 'DB', 5][-1].mean():.1f}.",
            "figure-4-1",
        ),
        Claim(
            "In general, class D5 retires no later than D1",
            all(aversion > 1 for aversion in reversed_order),
            f"Values of γ with an exception: {joined(reversed_order)}. The thesis itself sets "
            f"aside the runs with γ above 1 as unreasonable.",
        ),
        Claim(
            "Liquidity is highest in scenarios 3 and 9",
            all(best == [3, 9] for best in best_two.values()),
            f"Highest under DB with disutility: {joined(best_two['v', 'DB'])}.",
            "figure-4-2",
        ),
        Claim(
            "With disutility, it is above 1 in those two scenarios and no others",
            solvent["v", "DB"] == solvent["v", "NDC"] == [3, 9],
            f"Above 1 under DB: {joined(solvent['v', 'DB'])}; under NDC: "
            f"{joined(solvent['v', 'NDC'])}. Scenario 3 has {mean_ratio['v', 'DB', 3]:.3f} and "
            f"{mean_ratio['v', 'NDC', 3]:.3f}.",
            "figure-4-2",
        ),
        Claim(
            "With leisure, it is above 1 only in scenario 9, and in scenario 3 under NDC",
            (solvent["l", "DB"], solvent["l", "NDC"]) == ([9], [3, 9]),
            f"Above 1 under DB: {joined(solvent['l', 'DB'])}; under NDC: "
            f"{joined(solvent['l', 'NDC'])}.",
            "figure-4-4",
        ),
    ],
)

# %% [markdown]
# The thesis concludes that preferences are no basis for a law. That conclusion does not rest on the
# sign: with either one, the ages depend on numbers that nobody can observe.
#
# ## Method 2: two accounts
#
# Everybody contributes until 65, and everybody's pension is computed as at 65. Only the day on
# which it starts may move, and the amount is indexed to that day.
#
# One account collects the scheme's pension from age $R$, and the other the fair pension from 65.
# The fair retirement age is the $R$ that brings them closest (equations 4.9 and 4.10). No
# preferences are needed.


# %%
def gaps(
    career: np.ndarray, table: np.ndarray, scheme: str, scheme_table: np.ndarray = common
) -> np.ndarray:
    pension = pensions(career, scheme_table)[scheme][..., at_65]
    return schemes.account_gaps(pension, career, table, contribution_rate, interest, at_65, growth)


def fair_ages(table: np.ndarray, scheme_table: np.ndarray = common) -> dict[str, np.ndarray]:
    return {
        scheme: schemes.best_age(
            -np.abs(gaps(careers[0], table, scheme, scheme_table)), AGES, 50, 75
        )
        for scheme in class_pensions
    }


period_ages = fair_ages(own)
improving = model.born_in(study.BIRTH_YEAR)
cohort_ages = fair_ages(improving[:, :ALL], improving[UNISEX, ALL])


# %%
def in_2066(age: np.ndarray) -> np.ndarray:
    """Years left for somebody of that age in 2066, which is what Table 4.6 gives."""
    return np.array(
        [
            [
                french.years_left(model.born_in(2066 - a)[sex, group], a)
                for group, a in enumerate(row)
            ]
            for sex, row in enumerate(age)
        ]
    )


def age_table(
    exhibit: str,
    found: dict[str, np.ndarray],
    sexes: list[int],
    expectancy: Callable,
    caption: str,
    inputs: list[tuple[str, ...]] | tuple = (),
) -> None:
    """Our ages, with life expectancies at the printed ages so that like is set against like."""
    printed, rows = ledger.printed_table(exhibit), []
    for scheme, age in found.items():
        at = age.copy()
        if not ledger.changes:
            at[sexes] = [printed.loc[f"{scheme} {SEXES[sex].lower()}: age"] for sex in sexes]
        left = expectancy(at)
        rows += [values[sex] for sex in sexes for values in (age, left)]
    ledger.table(
        exhibit,
        rows,
        caption + " Our life expectancies are at the printed ages." * (not ledger.changes),
        inputs=inputs,
    )


def on_period_table(age: np.ndarray) -> np.ndarray:
    return french.years_left(own, age)


age_table(
    "table-4-5",
    period_ages,
    [0, 1],
    on_period_table,
    "Fair retirement ages, and the years then left.",
    french.consumed_expectancies(model, "table-4-5"),
)

# %%
left = on_period_table(period_ages["DB"])[:2]
say(
    f"""The fair ages run from {period_ages["DB"][:2].min()} to {period_ages["DB"][:2].max()} under
    DB. Look at the years left: {left.min():.1f} to {left.max():.1f} for every group. In effect, the
    method gives everybody a retirement of the same length."""
)


# %%
def two_account_liquidity(scheme: str, sexes: list[int]) -> pd.Series:
    age = period_ages[scheme][..., None]
    return liquidity(
        65, age, class_pensions[scheme][..., [at_65]] * (1 + growth) ** (age - 65), sexes
    )


by_sex = pd.DataFrame({scheme: two_account_liquidity(scheme, [0, 1]) for scheme in class_pensions})
figure = lines(by_sex, "Years since 2016", "Liquidity", percent=True, level=1, height=2.5)
figure.axes[0].set_ylim(min(0.95, by_sex.min().min() - 0.01), max(1.05, by_sex.max().max() + 0.01))
ledger.figure(
    "figure-4-5", figure, "Liquidity at the fair retirement ages.", "Two flat lines close to 100%."
)
age_table(
    "table-4-6",
    cohort_ages,
    [0, 1],
    in_2066,
    "The same with improving mortality, for those born in 2001.",
    french.consumed_expectancies(model, "table-4-6"),
)
age_table(
    "table-4-7",
    period_ages,
    [UNISEX],
    on_period_table,
    "The same with constant mortality and the sexes together.",
)

everyone = average_wages.career(study.BIRTH_YEAR, entry)
members = schemes.stable_population(
    actuarial.survival(own[:2]).sum(axis=0), study.POPULATION_GROWTH
)
members = members / (1 + growth) ** np.arange(len(AGES))  # older members belong to poorer cohorts
paid_out = accrued(everyone)[:, [at_65]] * (1 + growth) ** (AGES - 65) * (AGES >= 65)
ledger.numbers(
    "Budgets and life expectancies.",
    {
        "mature_rate": schemes.balancing_rate(
            1, (members * everyone).sum(axis=0) * (AGES < 65), (members * paid_out).sum(axis=0)
        )
    }
    | {f"liquidity_{scheme.lower()}": by_sex[scheme].mean() for scheme in class_pensions}
    | {
        f"liquidity_unisex_{scheme.lower()}": two_account_liquidity(scheme, [UNISEX]).mean()
        for scheme in class_pensions
    }
    | {
        "men_69_period": french.years_left(own[0, 0], 69),
        "men_69_cohort": french.years_left(model.born_in(2066 - 69)[0, 0], 69),
    },
    note="The thesis starts all groups at one size; we take them to be equal at 15.",
)
ledger.claims(
    "What the chapter concludes.",
    [
        Claim(
            "At the fair ages both schemes cover their pensions",
            (by_sex >= 1).all(axis=None),
            f"Liquidity is {by_sex['DB'].mean():.3f} under DB and {by_sex['NDC'].mean():.3f} under "
            f"NDC. One age that rounds the other way moves it by about half a point.",
            "figure-4-5",
        )
    ],
)

# %% [markdown]
# Each group pays for its own pension, to the nearest year, so the scheme is close to balance
# without any further rule, though it may fall on either side.
#
# With improving mortality the DB ages rise, because that pension ignores longer lives. NDC prices
# them in, so its ages only separate the groups.
#
# ### How much mortality is one year?
#
# A scheme without tables by class can still use the method. Multiply the average death
# probabilities by $1 + y$, and find the range of $y$ in which the fair age is one year lower, or
# one year higher.


# %%
def mortality_bands(gaps_at: Callable) -> list[float]:
    """Ranges of y for retiring a year earlier and a year later. Ages tie at their ends."""
    base = int(np.abs(gaps_at(0)).argmin())
    ties = []
    for first in range(base - 2, base + 2):

        def tie(y: float, first: int = first) -> float:
            return gaps_at(y)[first : first + 2].sum()

        ties.append(brentq(tie, -0.95, 3) if tie(-0.95) * tie(3) < 0 else np.nan)
    return [ties[1], ties[0], ties[3], ties[2]]


def scaled(table: np.ndarray, y: float) -> np.ndarray:
    return np.minimum(table * (1 + y), 0.999)


bands = {
    scheme: np.transpose(
        [
            mortality_bands(
                lambda y, career=career, scheme=scheme: gaps(career, scaled(common, y), scheme)
            )
            for career in everyone
        ]
    )
    for scheme in class_pensions
}

# %%
printed_bands = ledger.printed_table("table-4-8")
neighbours = printed_bands.loc["Later, NDC: from"].drop("Entry at 18").median()
ledger.table(
    "table-4-8",
    np.vstack([bands["DB"][:2], bands["NDC"][:2], bands["DB"][2:], bands["NDC"][2:]]),
    "Changes in mortality that move the fair age by one year, for the average worker.",
    errata={
        ("Later, NDC: from", "Entry at 18"): Erratum(
            neighbours,
            "band",
            "The printed −27.7% (later, NDC, entry at 18) is a misprint of −21.7%.",
        )
    },
    note="The bounds are sensitive to the oldest ages, and a DB column jumps by a whole band if "
    "its starting age is off by one.",
)
frames = {}
for scale in np.arange(0, 2.01, 0.25):
    stretched = actuarial.death_probability(
        actuarial.death_rate(q[:, [ALL]]) ** (1 - scale) * actuarial.death_rate(own) ** scale
    )
    frames[f"{scale:g} ×"] = pd.DataFrame(fair_ages(stretched)["NDC"].T, range(1, 6), SEXES)
slider(
    frames,
    "Gap in mortality between classes",
    "1 ×",
    xlabel="Class (1 has most education)",
    ylabel="Fair retirement age",
    caption=f"Our addition: fair ages under NDC for a narrower or wider gap, on {model.basis} "
    f"mortality.",
    alt="Fair ages fall from class 1 to class 5, more steeply the wider the gap, and are higher "
    "for women.",
)

# %%
say(
    f"""As a rule of thumb, each {np.mean(bands["NDC"][1] - bands["NDC"][0]):.0%} of extra mortality
    is worth one year of earlier retirement."""
)

# %% [markdown]
# ### A real scheme: Switzerland
#
# The Swiss state pension pays between one and two times a minimum, according to the mean wage. In
# the thesis's time, men retired at 65 and women at 64. Its wages are not printed, so we assume that
# they are flat and 15% lower for women.

# %%
swiss_q, swiss_basis = swiss.mortality(data_dir)
swiss_careers, swiss_pensions = swiss.careers(swiss_q)


def swiss_gaps(sex: int, y: float = 0) -> np.ndarray:
    legal = swiss.LEGAL_AGES[sex] - AGES[0]
    return schemes.account_gaps(
        swiss_pensions[sex],
        swiss_careers[sex],
        scaled(swiss_q[sex], y),
        swiss.contribution_rate(),
        swiss.INTEREST,
        legal,
    )


swiss_ages = [schemes.best_age(-np.abs(swiss_gaps(sex)), AGES, 60, 70) for sex in (0, 1)]

# %%
keys = ["swiss_earlier_from", "swiss_earlier_to", "swiss_later_from", "swiss_later_to"]
ledger.numbers(
    "The Swiss state pension.",
    {
        "swiss_rate": swiss.contribution_rate(),
        "swiss_men": swiss_ages[0],
        "swiss_women": swiss_ages[1],
    }
    | dict(zip(keys, mortality_bands(lambda y: swiss_gaps(UNISEX, y)), strict=True)),
    inputs=["swiss_rate"],
    note="Our wages are assumed"
    + ("." if swiss_basis == "original" else ", and our life tables are those of 1998-2003."),
    basis=swiss_basis,
)

# %% [markdown]
# The actuarial answer reverses the law, with women retiring years after men. The thesis notes that
# making up for women's lower pay needs another tool, and leaves that to another study.

# %%
spread = [age.mean() for age in ages.values()]
ledger.summary(
    f"""Retirement ages derived from preferences are erratic: their mean runs from {min(spread):.0f}
    to {max(spread):.0f} across scenarios. Balancing two accounts instead gives stable ages, from
    {period_ages["DB"][0, 4]} for a man without a diploma to {period_ages["DB"][1, 0]} for a woman
    with a degree. Those ages give all groups about {left.mean():.0f} years of retirement and keep
    the scheme within {np.abs(by_sex - 1).max().max():.1%} of balance.""",
    "The two-account ages are all within a year, and most are exact. The utility constants "
    "contradict the printed formula, probably through the sign of its discount exponent.",
)

# %% [markdown]
# ## Where we differ
#
# We worked from text extracted from the thesis, without its figures, and extraction can garble a
# formula. That caveat applies with force to a sign. But the thesis's prose also reads a low $\beta$
# as impatience, so the text and the formula agree with each other and not with the numbers.
#
# ### The sign of the exponent
#
# Here is a check that needs neither our wages nor our life tables. Take scenario 2 and the printed
# formula, and ask what one more year of work at 64 could be worth *at the very most*.

# %%
risk_aversion, preference, _ = scenarios["v"][1]


def utility(euros: float) -> float:
    return (euros ** (1 - risk_aversion) - 1) / (1 - risk_aversion)


cost = printed_constants["v"]["2"] * 64
# Far too generous: the extra year lifts her income from 1 euro to a million, for ever.
most = (utility(1e6) - utility(1)) / (1 - preference)
ratio = both["Printed v"] / both["Our v, reversed sign"]
ledger.finding(
    "sign",
    "equations 4.5 and 4.6 cannot give the constants of Tables 4.3 and 4.4",
    f"""In scenario 2, working at 64 costs {cost:,.0f} units of utility and can bring at most
    {most:.0f}, so nobody would work until 65 as the calibration requires. The likely cause is a
    reversed sign in the exponent of β: with it, the printed DB constants are {ratio[:6].min():.2f}
    to {ratio[:6].max():.2f} times ours. The two-account method is not affected.""",
    proven=cost > most,
)

# %% [markdown]
# ### Smaller points

# %%
widths = (printed_bands.loc["Later, NDC: to"] - printed_bands.loc["Later, NDC: from"]) * 100
ledger.finding(
    "band",
    "one bound of Table 4.8 should read −21.7, not −27.7",
    f"""Its band is {widths["Entry at 18"]:.0f} points wide where the others are
    {widths.drop("Entry at 18").mean():.0f}, and the text gives 21.7% for this very case.""",
    proven=widths["Entry at 18"] > widths.drop("Entry at 18").max() + 1,
)

# %%
printed_bonus = ledger.printed_table("table-4-2").fillna(0) @ [-1, 1]
near = np.array([63, 64, 66, 67])
at_legal_age = np.polyval(np.polyfit(near - 65, printed_bonus[near.astype(str)], 3), 0)
say(
    f"""The DB scale of Table 4.2 has a kink. It is zero at 65 by definition, but its neighbouring
    cells interpolate to a bonus of {at_legal_age:.1%}. That makes 65 a worse deal than 64 or 66, so
    in our runs few DB workers choose it. The thesis warns of this: its contribution rate is not
    tailored to any one worker."""
)

# %% [markdown]
# We inferred these conventions by comparing with the tables: life expectancies count whole years;
# those of Table 4.6 are for a person of that age in 2066; pensions in the utility are indexed; and
# the average worker of the calibration is born in 1986.
#
# ## Appendix: the other scenarios
#
# These figures repeat the first method for the constants calibrated on NDC (scenarios 7 and up) and
# for the NDC scheme. Our constants are the same on either scheme, so our later scenarios repeat the
# first six, where the thesis's differ a little. The pattern depends on $\gamma$ and $\beta$, and
# hardly on the scheme.

# %%
for letter, name in [("a", "v"), ("b", "l")]:
    last = len(scenarios[name]) + 1
    show_ages(f"figure-4{letter}-1", name, "DB", range(7, last))
    show_ages(f"figure-4{letter}-2", name, "NDC", range(1, last))
    show_liquidity(f"figure-4{letter}-3", name, "DB", range(7, last))
    show_liquidity(f"figure-4{letter}-4", name, "NDC", range(1, last))

# %% [markdown]
# Last, the pensions behind all the results of this page.

# %%
amounts = {
    f"{name} {scheme} {SEXES[sex].lower()}": class_pensions[scheme][0:61:10, sex, group, at_65]
    for group, name in enumerate(CLASSES)
    for scheme in class_pensions
    for sex in (0, 1)
}
ledger.table(
    "table-4c-1",
    list(amounts.values()),
    "Yearly pensions at 65 in euros, by years since 2016. The DB lines set the level and growth "
    "of our wages, so the NDC lines are ten comparisons, each repeated seven times.",
    inputs=[row for row in amounts if " DB " in row],
    note="The wage profile that fits the other tables gives lower NDC pensions than these; we did "
    "not find why.",
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: why equal retirements?
#
# Suppose that the interest rate equals indexation and nobody dies before retiring. Show that under
# NDC the two accounts meet when a class's life expectancy at $R$ equals the average one at 65. How
# many years does class D1 have over D5 at 65, among men?

# %% [markdown] tags=["solution"]
# The NDC pension is the capital over the average life expectancy $e_{65}$. Drawn from $R$, it is
# worth the capital times $e^{\text{class}}_R / e_{65}$, which equals the capital when the two
# expectancies agree.

# %% tags=["solution"]
answer(french.years_left(own[0, 0], 65) - french.years_left(own[0, 4], 65), "The gap, in years")

# %% [markdown]
# ### Exercise 2: the cost of one age for all
#
# With everybody retiring at 65 under DB, by what fraction does a man without a diploma fall short
# of his fair pension? Compare a woman with a degree.

# %% tags=["solution"]
at_one_age = gaps(careers[0], own, "DB")[..., at_65]
print(f"a woman with a degree gets {at_one_age[1, 0]:.1%} more than her fair pension")
answer(-at_one_age[0, 4], "His shortfall, as a fraction")

# %% [markdown]
# ### Exercise 3: ages or rates?
#
# The previous section made pensions fair by changing their size; this one changes their start. What
# share of men of D5 who are alive at 15 die between their fair age and 65? Which reform serves them
# better, and which is easier to game?

# %% tags=["solution"]
alive = pd.Series(actuarial.survival(own[0, 4]), AGES)
answer(alive[period_ages["DB"][0, 4]] - alive[65], "The share, as a fraction")

# %% [markdown] tags=["solution"]
# Those men get something from an earlier age and nothing from a higher rate, so the two reforms are
# equal in expectation but not for them. An earlier age is also more visible, and so more worth
# claiming: it needs a marker of class that is fixed early and hard to hide, which is why the thesis
# uses diplomas.
