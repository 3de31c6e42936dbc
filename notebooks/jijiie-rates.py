# %% [markdown]
# # Fair rates for each class
#
# A scheme that gives everybody the same terms is not treating everybody alike, if some groups live
# years longer than others. How unfair are the usual schemes, and which rate would have to differ,
# by how much, to put that right?
#
# Chapter 3 of [Jijiie's thesis](jijiie.md) answers for five French classes of education, men and
# women apart.

# %% [markdown]
# ## Five classes
#
# Class D1 has a university degree and starts work at 21; D5 has no diploma and starts at 15. All
# retire at 65 unless we say otherwise, and pensions are not indexed.

# %% tags=["parameters"]
interest = 0.018  # the growth of the wage bill
contribution_rate = 0.143
life_table = ""  # a file of your own, to stand for the whole population in 2016
read_options = ""  # which table in that file, such as "sex=total year=2016"
data_dir = ""  # a folder with the INSEE and HMD files; set by --data

# %%
import numpy as np
import pandas as pd

from paperlib import actuarial, schemes
from paperlib.exhibits import (
    Claim,
    Erratum,
    Ledger,
    answer,
    panels,
    say,
    say_read,
    show_table,
    slider,
)
from paperlib.studies.jijiie import french_mortality as french
from paperlib.studies.jijiie import french_wages as study
from paperlib.studies.jijiie.french_mortality import AGES, ALL, CLASSES, SEXES, UNISEX

study.check(interest, contribution_rate)
thesis_model = french.class_mortality("jijiie-rates", data_dir)
class_wages, _ = study.class_wages(thesis_model)
model = french.with_life_table(thesis_model, life_table, read_options)

ledger = Ledger(
    "jijiie",
    "jijiie-rates",
    basis=model.basis,
    cause="The thesis's wages are not printed and ours are calibrated"
    + ("." if model.basis == "original" else ", as is our mortality."),
    baseline=study.RATES_BASELINE,
    parameters=globals(),
)
entry, at_65, accrual = study.ENTRY_AGES[:, None], study.LEGAL, study.ACCRUAL_RATE

# %%
say_read(model.notes)

# %%
mortality_used = {
    "original": "This run fits the thesis's mortality model to the original files of INSEE and "
    "the Human Mortality Database, and consumes four printed life expectancies for its trend.",
    "calibrated": "Its mortality files are not ours to distribute, so this run tilts the official "
    "French tables to 16 printed numbers; `--data` uses the originals.",
}[model.basis]
say(
    f"""The thesis does not print its wages, so we infer three steps of each career from 34 printed
    numbers. {mortality_used} **Every number consumed counts as an input.**"""
)

# %%
ledger.table("table-3-1", None, "The classes.")
ledger.table("table-3a-1", None, "Yearly growth of wages by age and class.")
projected = {
    SEXES[sex]: pd.DataFrame(
        {year: actuarial.death_rate(model.in_year(year)[sex, ALL]) for year in (2016, 2066, 2116)},
        AGES,
    )
    for sex in (0, 1)
}
figure = panels(projected, "Age", "Death rate (log scale)", share=True, height=3)
figure.axes[0].set_yscale("log")
figure.axes[0].yaxis.set_major_formatter("{x:g}")
ledger.figure(
    "figure-3b-1",
    figure,
    "Projected death rates of all classes together.",
    "Death rates fall over time at every age, and faster for women.",
)

# %% [markdown]
# ## Three pensions
#
# The **fair pension** is the one whose expected value equals that of a worker's contributions, on
# the life table of her own class:
#
# $$P^{\text{fair}} = \frac{\pi \sum_{x < R} w_x\, S_x\, v^x}{\sum_{x \ge R} S_x\, v^x}, \qquad v =
# \frac{1}{1 + r}.$$
#
# Here $w_x$ is the wage, $S_x$ the chance of being alive and $R$ the retirement age.
#
# The **NDC pension** of a notional account is the same formula on one life table for everybody. The
# **DB pension** is 1% of the sum of all wages, with a penalty before 65 and a bonus after it. Those
# are set to be fair for an average worker.

# %%
born = french.BASE_YEAR - study.AVERAGE_ENTRY_AGE
average_q = model.born_in(born)[UNISEX, ALL]
average_career = study.average_wages(thesis_model, 3).career(born, study.AVERAGE_ENTRY_AGE)
choices = (AGES >= 50) & (AGES <= 75)


def bonuses(career: np.ndarray, rate: float) -> np.ndarray:
    """By how much the fair pension exceeds the plain DB one, for ages 50 to 75."""
    fair = schemes.fair_pension(career, average_q, rate, interest)[choices]
    return np.where(
        AGES[choices] == 65, 0, fair / (accrual * schemes.earned_before(career)[choices]) - 1
    )


bonus = pd.Series(bonuses(average_career, contribution_rate), AGES[choices])

# %%
ledger.table(
    "table-3-2",
    pd.DataFrame({"Penalty": -bonus, "Bonus": bonus}),
    "DB penalties and bonuses.",
    inputs=["50", "75"],
)

# %% [markdown]
# ## Who gains?
#
# For workers who start in 2016, we value the gap between each scheme's pension and the fair one at
# age 50 (equation 3.6). Amounts are in yearly minimum pensions.

# %%
starters = french.with_unisex(
    class_wages.career(french.BASE_YEAR - entry, entry)
)  # [sex, class, age]
cohorts = [model.born_in(french.BASE_YEAR - age) for age in study.ENTRY_AGES]
starters_q = np.stack([q[:, group] for group, q in enumerate(cohorts)], axis=1)
starters_common = np.stack([q[UNISEX, ALL] for q in cohorts])


def gains(rate: float, bonus: np.ndarray) -> dict[str, np.ndarray]:
    fair = schemes.fair_pension(starters, starters_q, rate, interest)[..., choices]
    paid = {
        "DB": accrual * schemes.earned_before(starters)[..., choices] * (1 + bonus),
        "NDC": schemes.fair_pension(starters, starters_common, rate, interest)[..., choices],
    }
    value_at_50 = schemes.pension_price(starters_q[..., AGES >= 50], interest)[..., : choices.sum()]
    return {scheme: (pension - fair) * value_at_50 for scheme, pension in paid.items()}


gain = gains(contribution_rate, bonus.to_numpy())


# %%
def by_age(values: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame(values.T, AGES[choices], CLASSES)


for number, scheme, seen in [
    (1, "DB", "Men with a degree gain and men with little education lose; all women gain."),
    (2, "NDC", "Men of every class lose and women of every class gain."),
]:
    figure = panels(
        {SEXES[sex]: by_age(gain[scheme][sex]) for sex in (0, 1)},
        "Retirement age",
        "Gain (minimum pensions)",
        share=True,
        level=0,
    )
    ledger.figure(
        f"figure-3-{number}", figure, f"What {scheme} pays beyond the fair pension.", seen
    )

# %% [markdown]
# Both schemes move money from men to women, and from the less to the more educated. DB adds a
# second gift to graduates: it counts a late euro as much as an early one, and their wages come
# late.
#
# ## Rates that close the gap
#
# A scheme may be unwilling to publish a life table for each class. It can get the same result on a
# common table by changing one rate (equations 3.7 to 3.9):
#
# - the **interest rate** that gives the fair pension on the table of one's sex;
# - the **accrual rate** that makes the DB pension fair;
# - the **notional rate** that makes the NDC pension fair.
#
# The first and the last are internal rates of return. We solve them for the cohort that retires
# in 2066.

# %%
careers = french.with_unisex(class_wages.career(study.BIRTH_YEAR, entry))
q = model.born_in(study.BIRTH_YEAR)
own, general, common = q[:, :ALL], q[:, [ALL]], q[UNISEX, ALL]
earned = schemes.earned_before(careers)[..., at_65]

# Without sex, the thesis raises the contribution rate from 14.3% to 14.6%.
unisex_rate = contribution_rate * study.UNISEX_RATE / study.CHAPTER_3_RATE
rate = np.array([contribution_rate, contribution_rate, unisex_rate])[:, None, None]
fair = schemes.fair_pension(careers, own, rate, interest)[..., at_65]


def rates_for(pension: np.ndarray) -> np.ndarray:
    """Interest, accrual and notional rates, as [sex, class, rate]."""
    solved = [
        schemes.interest_for_pension(pension, careers, table, rate, at_65)
        for table in (general, common)
    ]
    return np.stack([solved[0], pension / earned, solved[1]], axis=-1)


fair_rates = rates_for(fair)


# %%
def side_by_side(rates: np.ndarray) -> np.ndarray:
    return np.hstack([rates[0], rates[1]])


ledger.table("table-3-3", side_by_side(fair_rates), "The rates that make each pension fair.")
changes = {
    "db": fair / (accrual * earned) - 1,
    "ndc": fair / schemes.fair_pension(careers, common, rate, interest)[..., at_65] - 1,
}
printed_rates = ledger.printed_table("table-3-3")
ledger.numbers(
    "What those rates do to pensions.",
    {"contribution_rate": contribution_rate}
    | {
        f"{scheme}_change_{SEXES[sex].lower()}_d{group + 1}": change[sex, group]
        for scheme, change in changes.items()
        for sex in (0, 1)
        for group in (0, 4)
    },
    inputs=["contribution_rate"],
)

# %%
say(
    f"""Read each column downwards: the less education, the higher the fair rate. A man without a
    diploma needs {fair_rates[0, 4, 1]:.2%} of his wages a year where a woman with a degree needs
    {fair_rates[1, 0, 1]:.2%}. Women's classes lie closer together, because their mortality differs
    less."""
)

# %% [markdown]
# ### A minimum pension
#
# Fair is not the same as enough. The thesis sets a minimum of 40% of the average wage, and raises
# the rates of each group that falls short.

# %%
lifted_rates = rates_for(np.maximum(fair, 1))  # wages are measured in minimum pensions

# %%
ledger.table(
    "table-3-4",
    fair[:2],
    "Fair pensions over the minimum. These set the level of our wages.",
    inputs=True,
)
ledger.table(
    "table-3-5",
    side_by_side(lifted_rates),
    "The rates that reach the minimum, where the fair pension does not.",
)

# %% [markdown]
# Adequacy asks for far more than fairness does. Women's fair rates were *below* the common ones; to
# reach the minimum they must be well above.
#
# ### A formula instead of a search
#
# Survival and discounting enter the pension only as a product. So a class whose chance of surviving
# a year is $y$ times the general one needs the rate
#
# $$1 + r_{\text{class}} = \frac{1 + r}{y}.$$
#
# With a $y$ for every age this is exact. The thesis's shortcut uses one average $y$ per class, and
# one ratio $z$ of each sex to both.

# %%
by_year = 1 - np.stack([model.in_year(year) for year in range(2016, 2117)], axis=2)
y = (by_year[:2, :ALL] / by_year[:2, [ALL]]).mean(axis=(2, 3))
z = (by_year[:2, [ALL]] / by_year[UNISEX, ALL]).mean(axis=(2, 3))

quick_interest = schemes.equivalent_interest(interest, y)
quick_pension = schemes.fair_pension(
    careers[:2], general[:2], contribution_rate, quick_interest[..., None]
)[..., at_65]
quick_rates = np.stack(
    [quick_interest, quick_pension / earned[:2], schemes.equivalent_interest(interest, y * z)],
    axis=-1,
)

exact_interest = schemes.equivalent_interest(interest, (1 - own) / (1 - general))  # one per age
exact_pension = schemes.fair_pension(careers, general, rate, exact_interest)[..., at_65]

# %%
shortcut = ledger.printed_table("table-3-7")
implied_z = (1 + shortcut["Men: interest"]) / (1 + shortcut["Men: notional"])
ledger.table(
    "table-3-6",
    side_by_side(np.stack(np.broadcast_arrays(y, z), axis=-1)),
    "Mean ratios of one-year survival, over ages 15 to 100 and the years 2016 to 2116.",
    inputs=[
        (name, f"{sex}: y")
        for name in ("D4", "D5")
        for sex in SEXES[:2]
        if model.basis == "calibrated"
    ],
    errata={
        (name, "Men: z"): Erratum(
            implied_z[name], "z", f"Table 3.7 implies {implied_z.mean():.2%} for men's z."
        )
        for name in CLASSES
    },
)
fading = "These rates magnify small gaps in y and z, which depend on death rates near 100" + (
    "." if model.basis == "original" else ", where our calibration has no evidence."
)
ledger.table("table-3-7", side_by_side(quick_rates), "The rates from the shortcut.", note=fading)
errors = np.abs(quick_rates - fair_rates[:2])
ledger.numbers(
    "How far the shortcut is from Table 3.3.",
    {
        f"shortcut_{SEXES[sex].lower()}_{name}": errors[sex, 4, n]
        for sex in (0, 1)
        for n, name in enumerate(("interest", "accrual", "notional"))
    },
    note=fading,
)

# %%
say(
    f"""The shortcut keeps the order of the classes, but misses the notional rate by up to
    {100 * errors[..., 2].max():.1f} point in our run, and by more in the thesis. A plain average
    gives too much weight to the oldest
    ages, where survival differs most and few people are left."""
)

# %% [markdown]
# ## If sex may not count
#
# European law forbids different terms for men and women. So the thesis repeats everything for
# classes that are 49% men and 51% women.

# %%
unisex_career = french.with_unisex(class_wages.career(born, study.AVERAGE_ENTRY_AGE))[UNISEX].mean(
    axis=0
)
unisex_gain = {
    scheme: values[UNISEX]
    for scheme, values in gains(unisex_rate, bonuses(unisex_career, unisex_rate)).items()
}


def break_even(career: np.ndarray, table: np.ndarray) -> float | np.ndarray:
    """The contribution rate at which the DB pension at 65 is fair."""
    return (
        accrual
        * schemes.earned_before(career)[..., at_65]
        / schemes.fair_pension(career, table, 1, interest)[..., at_65]
    )


# %%
ledger.figure(
    "figure-3-3",
    panels(
        {scheme: by_age(values) for scheme, values in unisex_gain.items()},
        "Retirement age",
        "Gain (minimum pensions)",
        share=True,
        level=0,
    ),
    "What each scheme pays beyond the fair pension, with the sexes together. The DB lines have a "
    "kink at 65, where the bonus is zero by definition.",
    "The class with a degree gains most, and the class without a diploma loses.",
)
ledger.table(
    "table-3-8",
    fair_rates[UNISEX],
    "The rates that make each pension fair, with the sexes together.",
)
ledger.table("table-3-9", fair[[UNISEX]], "Those fair pensions over the minimum.")
ledger.table("table-3-10", lifted_rates[UNISEX, 1:], "The rates that reach the minimum.")
ledger.numbers(
    "The unisex contribution rate, and three rates as the text quotes them.",
    {
        "unisex_rate": break_even(unisex_career, average_q),
        "quoted_accrual": fair_rates[1, 4, 1],
        "quoted_interest": fair_rates[1, 0, 0],
        "quoted_unisex": fair_rates[UNISEX, 0, 1],
    },
    errata={
        "quoted_accrual": Erratum(
            printed_rates.loc["D5", "Women: accrual"], "quotes", "This is D4's rate in Table 3.3."
        ),
        "quoted_interest": Erratum(
            printed_rates.loc["D1", "Women: interest"], "quotes", "Table 3.3 has 1.7585%."
        ),
        "quoted_unisex": Erratum(
            ledger.printed_table("table-3-8").loc["D1", "Accrual"],
            "quotes",
            "Table 3.8 has 0.8898%.",
        ),
    },
)

# %% [markdown]
# The gaps shrink but keep their order. The transfer from men to women is still there; it has become
# part of the design.
#
# ## Adjusting at retirement only
#
# A scheme might learn a member's class only at 65. It can then adjust just the annuity: by a
# notional rate for the years in retirement, or by scaling the accrual rate with a ratio of
# annuities (equations 3.26 and 3.28). Wages drop out, so these tables test our mortality alone.

# %%
own_alive, common_alive = actuarial.survival(own[..., at_65:]), actuarial.survival(common[at_65:])


def notional_at_retirement(rate: float) -> np.ndarray:
    """The rate at which the common annuity costs what the class's own does."""
    price = actuarial.annuity(own_alive, rate)
    return actuarial.irr(common_alive - price[..., None] * (AGES[at_65:] == 65))


late_notional = notional_at_retirement(interest)
late_accrual = (
    accrual * actuarial.annuity(common_alive, interest) / actuarial.annuity(own_alive, interest)
)

# %%
ledger.table(
    "table-3-11",
    np.vstack([late_notional, notional_at_retirement(0.015)]).T,
    "Notional rates from 65 on, when the common rate at retirement is 1.8% or 1.5%.",
    note="Our mortality is not the thesis's own fit and forecast.",
)
ledger.table("table-3-12", late_accrual.T, "Accrual rates adjusted at retirement.")

path_ends = [ledger.printed(f"path_end_{number}") for number in (1, 2)]
years, random = np.arange(2016, 2102), np.random.default_rng(2066)
walks = np.cumsum(random.normal(0, 0.0006, (2, 51)), axis=1)
paths = interest + walks - walks[:, :1]
paths += (np.array(path_ends)[:, None] - paths[:, -1:]) * np.linspace(
    0, 1, 51
)  # tied to the printed ends
for sex, who in enumerate(("men", "women", "both sexes together")):
    tables = {}
    for end in path_ends:
        table = pd.DataFrame(
            np.where(years[:, None] >= 2066, notional_at_retirement(end)[sex], np.nan),
            years,
            CLASSES,
        )
        tables[f"Common rate of {end:.2%} at retirement"] = table
    figure = panels(tables, "Year", "Notional rate", percent=True, share=True, height=2.9)
    for axes, path in zip(figure.axes, paths, strict=True):
        axes.plot(years[:51], path, color="black")
    ledger.figure(
        f"figure-3-{4 + sex}",
        figure,
        f"Notional rates of {who}: a common random rate while working (black), then one for each "
        f"class. The paths are ours, tied to the two printed end points.",
        "One wandering line until 2066, which then splits into five flat lines, highest for class "
        "D5.",
        no_data="The history of population growth behind the paths is not printed.",
        basis="illustrative",
    )
ledger.numbers(
    "The ends of the two paths.",
    dict(zip(["path_end_1", "path_end_2"], path_ends, strict=True)),
    inputs=True,
)

# %% [markdown]
# Only the end of each path matters. This method is simpler to run, but it ignores deaths before 65,
# so it undercompensates the classes that die young.
#
# ## Contribution rates by class
#
# Part of DB's unfairness comes from the shape of careers and not from mortality. To separate the
# two, charge each class the rate that would be fair on the *common* table. What is left in the
# accrual rates is mortality alone.

# %%
class_rates = break_even(starters, starters_common)
pure_accrual = (
    schemes.fair_pension(careers, own, class_rates[..., None], interest)[..., at_65] / earned
)

# %%
ledger.table(
    "table-3-13",
    class_rates.T,
    "Contribution rates by class. Men's and women's set the shape of our wages, and the unisex "
    "rate is nearly their mean, so it tests little.",
    inputs=["Men", "Women"],
)
ledger.table("table-3-14", pure_accrual.T, "Fair accrual rates at those contribution rates.")
ledger.table("table-3-15", None, "The thesis's summary, in our words.")


def rising(values: np.ndarray) -> bool:
    return np.all(np.diff(values, axis=-1) > 0)


def above(values: np.ndarray, level: float) -> str:
    return (
        ", ".join(name for name, value in zip(CLASSES, values, strict=True) if value > level)
        or "none"
    )


db, ndc, unisex_db, unisex_ndc = gain["DB"], gain["NDC"], unisex_gain["DB"], unisex_gain["NDC"]
late = [notional_at_retirement(end) - end for end in path_ends]
improvement = model.trend[:, 0, at_65]
ledger.claims(
    "What the chapter reads from its figures and tables.",
    [
        Claim(
            "Under DB, men of D1 gain, and more the later they retire",
            db[0, 0].min() > 0 and db[0, 0, -1] > db[0, 0, 0],
            f"From {db[0, 0, 0]:.2f} to {db[0, 0, -1]:.2f}.",
            "figure-3-1",
        ),
        Claim(
            "Men of D3 to D5 lose, and more the later they retire",
            db[0, 2:].max() < 0 and np.all(db[0, 2:, -1] < db[0, 2:, 0]),
            f"D5: from {db[0, 4, 0]:.2f} to {db[0, 4, -1]:.2f}.",
            "figure-3-1",
        ),
        Claim(
            "Of all men, those of D2 are closest to a fair pension",
            np.abs(db[0]).mean(axis=1).argmin() == 1,
            f"Their mean gap is {np.abs(db[0, 1]).mean():.2f}.",
            "figure-3-1",
        ),
        Claim(
            "Women of all classes gain, and more the later they retire",
            db[1].min() > 0 and np.all(db[1, :, -1] > db[1, :, 0]),
            f"At least {db[1].min():.2f}.",
            "figure-3-1",
        ),
        Claim(
            "Under NDC all men lose and all women gain, more so with age",
            ndc[0].max() < 0 < ndc[1].min()
            and np.all(np.abs(ndc[:2, :, -1]) > np.abs(ndc[:2, :, 0])),
            f"Men at best {ndc[0].max():.2f}; women at least {ndc[1].min():.2f}.",
            "figure-3-2",
        ),
        Claim(
            "D1 does best in each sex, and men of D5 worst",
            np.all(ndc[:2].mean(axis=2).argmax(axis=1) == 0) and ndc[0].mean(axis=1).argmin() == 4,
            "Best on average: "
            + " and ".join(CLASSES[g] for g in ndc[:2].mean(axis=2).argmax(axis=1))
            + f". Worst among men: {CLASSES[ndc[0].mean(axis=1).argmin()]}.",
            "figure-3-2",
        ),
        Claim(
            "With the sexes together, D1 gains most in both schemes, more so with age",
            all(v.mean(axis=1).argmax() == 0 and v[0, -1] > v[0, 0] for v in unisex_gain.values()),
            f"At 75: {unisex_db[0, -1]:.2f} under DB and {unisex_ndc[0, -1]:.2f} under NDC.",
            "figure-3-3",
        ),
        Claim(
            "Under DB, D1 to D3 gain and D4 and D5 lose",
            above(unisex_db.mean(axis=1), 0) == "D1, D2, D3",
            f"Gaining on average: {above(unisex_db.mean(axis=1), 0)}.",
            "figure-3-3",
        ),
        Claim(
            "Under NDC, D4 passes from a loss to a gain, and D5 always loses",
            unisex_ndc[3, 0] < 0 < unisex_ndc[3, -1] and unisex_ndc[4].max() < 0,
            f"D4 goes from {unisex_ndc[3, 0]:.3f} to {unisex_ndc[3, -1]:.3f}, too near zero for "
            f"our inputs to settle; D5 is at best {unisex_ndc[4].max():.3f}.",
            "figure-3-3",
        ),
        Claim(
            "On both paths men's rates lie above the common rate",
            all(gap[0].min() > 0 for gap in late),
            f"By at least {100 * min(gap[0].min() for gap in late):.2f} point.",
            "figure-3-4",
        ),
        Claim(
            "Women's lie below it",
            all(gap[1].max() < 0 for gap in late),
            f"By at least {-100 * max(gap[1].max() for gap in late):.2f} point.",
            "figure-3-5",
        ),
        Claim(
            "With the sexes together only D5's lies above it",
            all(above(gap[UNISEX], 0) == "D5" for gap in late),
            f"Above on the first path: {above(late[0][UNISEX], 0)}.",
            "figure-3-6",
        ),
        Claim(
            "Women's mortality improves faster than men's",
            improvement[1] < improvement[0],
            f"At 65, by {-improvement[1]:.1%} against {-improvement[0]:.1%} a year. Our trend is "
            f"calibrated, so this is a weak test.",
            "figure-3b-1",
        ),
        Claim(
            "Every fair rate rises as education falls",
            rising(fair_rates.swapaxes(1, 2)) and rising(late_accrual) and rising(pure_accrual),
            "Checked on Tables 3.3, 3.8, 3.12 and 3.14.",
            "table-3-15",
        ),
        Claim(
            "Women's rates lie closer together than men's",
            np.all(np.ptp(fair_rates[1], axis=0) < np.ptp(fair_rates[0], axis=0)),
            f"Accrual rates span {100 * np.ptp(fair_rates[1, :, 1]):.2f} against "
            f"{100 * np.ptp(fair_rates[0, :, 1]):.2f} point.",
            "table-3-15",
        ),
        Claim(
            "Contribution rates by class bring men's accrual rates together",
            np.ptp(pure_accrual[0]) < np.ptp(fair_rates[0, :, 1]),
            f"They then span {100 * np.ptp(pure_accrual[0]):.2f} point.",
            "table-3-15",
        ),
        Claim(
            "An interest rate for each age makes the pension exactly fair (equation 3.14)",
            np.allclose(exact_pension, fair, rtol=1e-10),
            "The two pensions agree to ten digits in every group.",
        ),
    ],
)
observed = {
    f"observed_{SEXES[sex].lower()}_d{group + 1}": model.observed.get((sex, group))
    for sex in (0, 1)
    for group in (0, 4)
}
ledger.numbers(
    "Observed life expectancies, from Appendix B.",
    {
        key: table and french.years_left(table.q[np.maximum(AGES - table.first_age, 0)], 65)
        for key, table in observed.items()
    },
    no_data=not model.observed,
    note="They look like the values at 66." if model.observed else "These need INSEE's file.",
)

# %%
frames = {}
for scale in np.arange(0, 2.01, 0.25):
    stretched = actuarial.death_probability(
        actuarial.death_rate(general) ** (1 - scale) * actuarial.death_rate(own) ** scale
    )
    needed = schemes.fair_pension(careers, stretched, rate, interest)[..., at_65] / earned
    frames[f"{scale:g} ×"] = pd.DataFrame(needed.T, range(1, 6), SEXES)
slider(
    frames,
    "Gap in mortality between classes",
    "1 ×",
    xlabel="Class (1 has most education)",
    ylabel="Fair accrual rate",
    percent=True,
    caption=f"Our addition: fair accrual rates for a narrower or wider gap, on {model.basis} "
    f"mortality. What is left at zero comes from the shape of careers.",
    alt="Fair accrual rates rise from class 1 to class 5, more steeply the wider the gap in "
    "mortality.",
)

# %%
ledger.summary(
    f"""With one accrual rate of 1% for all, a man without a diploma gets
    {-(accrual / fair_rates[0, 4, 1] - 1):.0%} less than his fair pension, and a woman with a degree
    {accrual / fair_rates[1, 0, 1] - 1:.0%} more. Notional accounts narrow the gap between classes
    but do not close it. Accrual rates from {fair_rates[:2, :, 1].min():.2%} to
    {fair_rates[:2, :, 1].max():.2%}, or notional rates from {fair_rates[:2, :, 2].min():.2%} to
    {fair_rates[:2, :, 2].max():.2%}, would.""",
    "The fair rates come within a few hundredths of a point, on calibrated wages. The shortcut of "
    "Table 3.7 is more sensitive to our inputs.",
)

# %% [markdown]
# ## Where we differ
#
# We worked from text extracted from the thesis, without its figures, and extraction can garble a
# number.
#
# We inferred several conventions by comparing with its tables, so the agreement is not a blind
# test. The DB pension uses wages that are never revalued. Annuities end with a payment at 100. The
# general table of a sex is INSEE's table for all diplomas. Tables 3.2 and 3.13 are for workers who
# start in 2016, and the others for those born in 2001.
#
# The accrual rates lean on Table 3.13, and Tables 3.5, 3.9 and 3.10 on Table 3.4. Tables 3.11 and
# 3.12 use no wages and are the cleanest test.

# %%
printed_z = ledger.printed_table("table-3-6")["Men: z"]
ledger.finding(
    "z",
    "men's z in Table 3.6 is misprinted",
    f"""By equation 3.22, every line of Table 3.7 implies {implied_z.mean():.2%}. The printed
    {printed_z.iloc[0]:.2%} repeats the y of class D5.""",
    proven=(printed_z - implied_z).min() > 0.005,
)

# %%
quoted = {
    "women D5's accrual rate": (
        ledger.printed("quoted_accrual"),
        printed_rates.loc["D5", "Women: accrual"],
    ),
    "women D1's interest rate": (
        ledger.printed("quoted_interest"),
        printed_rates.loc["D1", "Women: interest"],
    ),
    "D1's unisex accrual rate": (
        ledger.printed("quoted_unisex"),
        ledger.printed_table("table-3-8").loc["D1", "Accrual"],
    ),
}
ledger.finding(
    "quotes",
    "the text of chapter 3 misquotes three rates",
    "It gives "
    + "; ".join(
        f"{text:.4%} for {name}, where the table has {table:.4%}"
        for name, (text, table) in quoted.items()
    )
    + ".",
    proven=all(text != table for text, table in quoted.values()),
)

# %% tags=["optional"]
if model.observed:  # these two need INSEE's file
    at_66 = {
        key: french.years_left(table.q[np.maximum(AGES - table.first_age, 0)], 66)
        for key, table in observed.items()
    }
    ledger.finding(
        "age-66",
        "the life expectancies of Appendix B are not those at 65",
        "At 66, INSEE's tables give "
        + ", ".join(f"{years:.2f} (printed {ledger.printed(key)})" for key, years in at_66.items())
        + ".",
        proven=False,
    )
    seen = french.years_left(model.observed[0, 0].q[np.maximum(AGES - 30, 0)], 65)
    ledger.finding(
        "twice",
        "past gains in mortality are counted twice",
        f"""The class levels describe 1991 to 2013, but the index added to them is measured from the
        average of 1816 to 2015. Men of D1 thus get
        {french.years_left(model.in_year()[0, 0], 65):.1f} years at 65 in 2016, against {seen:.1f}
        observed a few years earlier. We keep this in order to reproduce the tables.""",
        proven=False,
    )

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: mortality is interest
#
# A class dies at a rate that is 0.5% a year higher than the general one, at every age. Which
# interest rate on the general table gives its fair pension, if $r$ is 1.8%?

# %% [markdown] tags=["solution"]
# Its one-year survival is $y = e^{-0.005}$ times the general one, so
# $1 + r_{\text{class}} = 1.018\,e^{0.005}$. A constant extra death rate and an extra force of
# interest are the same thing to an annuity.

# %% tags=["solution"]
answer(schemes.equivalent_interest(0.018, np.exp(-0.005)), "The interest rate, as a fraction")

# %% [markdown]
# ### Exercise 2: what is missed at 65
#
# Compare our results in Tables 3.12 and 3.14 for men of D5. What share of the rise in their accrual
# rate is lost if the scheme adjusts only at retirement? Why?

# %% [markdown] tags=["solution"]
# A man who dies before 65 leaves his contributions to the others. More men of D5 do, so their
# survivors deserve a larger dividend, which an adjustment at 65 cannot see.

# %% tags=["solution"]
answer(
    1 - (late_accrual[0, 4] - accrual) / (pure_accrual[0, 4] - accrual),
    "The share lost, as a fraction",
)

# %% [markdown]
# ### Exercise 3: fair, but to whom?
#
# Compute women's pension over men's in each class, under plain DB and with fair accrual rates.
# Would you recommend the reform by sex, by class alone, or not at all?

# %% tags=["solution"]
gap = pd.DataFrame({"Plain DB": earned[1] / earned[0], "Fair rates": fair[1] / fair[0]}, CLASSES)
show_table(gap.rename_axis("Class"), "Women's pension over men's, on calibrated wages.", ".0%")

# %% [markdown] tags=["solution"]
# Actuarial fairness widens a gap that lower wages had already opened, and it falls on the people
# most likely to be poor in old age. By class alone, the correction runs from richer to poorer; by
# sex it runs the other way. That is an argument for the unisex version, whatever the law says.
