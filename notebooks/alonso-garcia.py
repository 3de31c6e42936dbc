# %% [markdown]
# # Alonso-García, Boado-Penas and Devolder: who pays for ageing?
#
# A pension scheme is asked for three things: that it can pay its bills, that pensions are enough to
# live on, and that people get back what they put in. As a population ages it cannot keep all three.
# Which gives way under a defined benefit, and which under notional accounts?
#
# The three authors run both kinds through Belgium's past and future, and design a rule that
# restores the budget every quarter ([full reference](references.md)). Their paper has six figures
# and no tables, so we test the numbers and claims of its text.

# %% [markdown]
# ## The population
#
# People start work at 20 and are followed in quarterly steps until 100. The population is the
# observed one until 2016; after that there is no migration.
#
# The retirement age is 65 in 2016, and then rises with life expectancy at 65, a quarter at a time.

# %% tags=["parameters"]
country = "Belgium"  # a name or an ISO code
beta = "workers"  # share of any deficit that workers bear: 0 to 1, or their share of members
replacement_rate = 0.6
wage_growth = 0.015  # assumed
life_table = ""  # a file of your own, to stand for 2016
read_options = ""  # which table in that file, such as "sex=total year=2016"
data_dir = ""  # a folder with the Belgian HMD files; set by --data

# %%
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from paperlib import readers, schemes
from paperlib.exhibits import (
    COLOURS,
    Claim,
    Ledger,
    answer,
    panels,
    say,
    say_read,
    show_table,
    slider,
)
from paperlib.studies import alonso_garcia as study

study.check(replacement_rate, wage_growth)
population, basis, notes = study.population(country, life_table, read_options, data_dir)
ledger = Ledger(
    "alonso-garcia",
    basis=basis,
    cause="The paper's projections of population, mortality and wages were not available; the "
    "UN's and an assumed wage profile stand in.",
    baseline=study.BASELINE,
    parameters=globals() | {"country": readers.country_code(country)},
)

reform = study.REFORM_YEAR
retirement_age = schemes.linked_retirement_age(population, study.RETIREMENT_AGE, reform)
economy = schemes.Economy(
    population, study.wage_profile(population.ages), wage_growth, retirement_age
)

# %%
say_read(notes)

# %%
past = (
    "the Human Mortality Database until 2016 and on UN trends after it"
    if basis == "original"
    else "UN estimates and projections"
)
say(
    f"""The paper's Belgian and European projections were not available to us. This run is for
    {readers.countries()[readers.country_code(country)]}, on {past}, with an assumed wage profile.
    **No printed result is fed in.** The retirement age reaches
    {retirement_age[population.step_of(2060), 0]:g} in 2060."""
)

# %% [markdown]
# ## Three schemes
#
# - **DB** pays 60% of the career's mean wage, revalued to the day of retirement.
# - **Accounts** credits each contribution to a notional account. The balance earns the growth of
#   the wage bill, and is divided at retirement by life expectancy. The paper calls this DC without
#   the survivor dividend.
# - **Accounts + dividend** also shares out, within each cohort, the balances of those who die
#   before retiring.
#
# Pensions in payment follow the wage bill in all three. All charge the same rate, the one that
# balances DB in 2016.


# %%
def rules(table: str = "cohort") -> dict:
    return {
        "DB": schemes.DefinedBenefit(replacement_rate),
        "Accounts + dividend": schemes.NotionalAccounts("cohort", table),
        "Accounts": schemes.NotionalAccounts("none", table),
    }


contribution_rate = schemes.balanced_rate(economy, schemes.Design(rules()["DB"]), reform)


def run(
    economy: schemes.Economy, balancing: schemes.RiskSharing | None = None, table: str = "cohort"
) -> dict[str, schemes.Outcome]:
    return {
        name: schemes.simulate(
            economy, schemes.Design(rule, balancing=balancing), contribution_rate, reform
        )
        for name, rule in rules(table).items()
    }


base = run(economy)

# %% [markdown]
# Each aim has its measure:
#
# | Aim | Measure |
# |---|---|
# | Sustainability | **Liquidity**: contributions over pensions in the same quarter |
# | Adequacy | **Replacement rate**: pension over the day's mean wage, at retirement and at 85 |
# | Fairness | Expected pensions over contributions, for somebody who reaches retirement |


# %% tags=["hide-input"]
def fairness(outcome: schemes.Outcome) -> pd.Series:
    return outcome.fairness()[0].set_axis(outcome.retirement_dates()[0])


measures = {  # name: how to read it off an outcome, axis label, shown in per cent
    "Contribution rate": (lambda o: o.contribution_rate, "Share of wages", True),
    "Indexation": (lambda o: o.indexation, "Per quarter", True),
    "Liquidity": (lambda o: o.liquidity, "Contributions / pensions", True),
    "Fund": (lambda o: o.fund() / o.contributions / 4, "Years of contributions", False),
    "Dependency": (lambda o: o.dependency, "Retirees per worker", True),
    "Fairness, by year of retirement": (fairness, "Pensions / contributions", False),
    "Replacement at retirement": (lambda o: o.replacement()[0], "Share of mean wage", True),
    "Replacement at 85": (lambda o: o.replacement(85)[0], "Share of mean wage", True),
}


def measure(outcomes: dict[str, schemes.Outcome], name: str) -> pd.DataFrame:
    """One measure of all schemes, over the paper's years."""
    name = next(full for full in measures if full.startswith(name))
    table = pd.DataFrame(
        {scheme: measures[name][0](outcome) for scheme, outcome in outcomes.items()}
    )
    return table.loc[1981:2026] if name.startswith("Fairness") else table.loc[reform:2060]


# %% [markdown]
# ## With fixed rates


# %%
def chart(*parts: tuple) -> Figure:
    """Lettered panels, each a set of outcomes and the name of a measure."""
    tables, labels, percents = {}, [], []
    for letter, (outcomes, name, *remark) in zip("abcdefgh", parts, strict=False):
        full = next(full for full in measures if full.startswith(name))
        table = measure(outcomes, name)
        if np.allclose(table, table[["DB"]], equal_nan=True):
            table = pd.DataFrame({"All three": table["DB"]})
        tables[f"({letter}) {full}{''.join(remark)}"] = table
        labels.append(measures[full][1])
        percents.append(measures[full][2])
    if "All three" in next(iter(tables.values())):  # keep each scheme's colour in every figure
        first = next(iter(tables))
        tables[first] = tables[first].reindex(columns=[*base, "All three"])
    figure = panels(tables, "Year", labels, percent=percents, linewidth=1.1, linestyle="-")
    for line in figure.findobj(
        Line2D
    ):  # dashes would be lost in the teeth, so markers help instead
        if marker := {COLOURS[1]: "o", COLOURS[2]: "^"}.get(line.get_color()):
            line.set(marker=marker, markersize=3.5, markevery=(0, 24) if line.axes else None)
    return figure


ledger.figure(
    "figure-1",
    chart(*[(base, name) for name in measures]),
    "Fixed rates, with a rising retirement age. The fund starts at zero in 2016 and earns nothing.",
    "Eight panels. DB falls into deficit and debt, while both notional schemes build a fund and "
    "pay lower first pensions.",
)

# %% [markdown]
# Start with panel (e). The baby boom retires, and the dependency ratio climbs despite the later
# retirement age. DB keeps its promise in (g), so its budget gives way in (c) and (d). Notional
# accounts keep their budget, and the pension gives way.
#
# The teeth in every line come from the retirement age. In a quarter when it steps up nobody
# retires, so the wage bill jumps, and indexation with it.

# %%
liquidity, fund, fair = (measure(base, name) for name in ("Liquidity", "Fund", "Fairness"))
first_pension, at_85 = measure(base, "Replacement at ret"), measure(base, "Replacement at 85")
dependency = base["DB"].dependency
accounts = ["Accounts + dividend", "Accounts"]
steps_up = np.diff(retirement_age[:, 0], prepend=study.RETIREMENT_AGE) > 0
indexation = base["DB"].indexation
late = fair.index > reform

ledger.numbers(
    "The base case.",
    {
        "replacement_rate": replacement_rate,
        "legal_rate": study.LEGAL_RATE,
        "balanced_rate": contribution_rate,
        "dependency_2015": dependency[2015],
        "dependency_2040": dependency[2040],
        "debt_2040": -fund["DB"][2040],
    },
    inputs=["replacement_rate", "legal_rate"],
    note={
        "debt_2040": f"The paper's own rates rule out ten years' worth. In quarters of "
        f"contributions, ours is {-4 * fund['DB'][2040]:.1f}."
    },
)
ledger.claims(
    "Figure 1, as the text describes it.",
    [
        Claim(text, holds, evidence, "figure-1")
        for text, holds, evidence in [
            (
                "(b) Indexation spikes when the retirement age steps up",
                indexation[steps_up].min() > indexation[~steps_up].loc[reform:].max(),
                f"{indexation[steps_up].mean():.2%} a quarter at a step, against "
                f"{indexation[~steps_up].loc[reform:].mean():.2%} otherwise.",
            ),
            (
                "(c) Each step lifts liquidity",
                (base["DB"].liquidity.diff()[steps_up] > 0).all(),
                f"By {100 * base['DB'].liquidity.diff()[steps_up].mean():.1f} points on average "
                f"for DB.",
            ),
            (
                "(c) Liquidity falls in all schemes as dependency rises",
                (liquidity.loc[2040] < liquidity.loc[reform]).all(),
                f"DB goes from {liquidity['DB'][reform]:.0%} to {liquidity['DB'][2040]:.0%} "
                f"by 2040.",
            ),
            (
                "(d) DB is soon in debt",
                fund["DB"][2021] < 0,
                f"Its fund is {fund['DB'][2021]:.2f} years of contributions in 2021.",
            ),
            (
                "(d) Notional accounts build a surplus",
                (fund.loc[2030, accounts] > 0).all(),
                f"In 2030: {fund.loc[2030, accounts[0]]:.1f} years with the dividend and "
                f"{fund.loc[2030, accounts[1]]:.1f} without.",
            ),
            (
                "(e) Dependency rises although retirement is later",
                dependency[2060] > dependency[reform],
                f"From {dependency[reform]:.0%} to {dependency[2060]:.0%} in 2060.",
            ),
            (
                "(f) DB and accounts with the dividend pay back more than was paid in",
                fair[["DB", accounts[0]]].min().min() > 1,
                f"At least {fair['DB'].min():.2f} and {fair[accounts[0]].min():.2f}.",
            ),
            (
                "(f) DB grows more unfair over time",
                fair["DB"].iloc[-1] > fair["DB"].iloc[0],
                f"From {fair['DB'].iloc[0]:.2f} to {fair['DB'].iloc[-1]:.2f}.",
            ),
            (
                "(f) Accounts without the dividend are fair",
                np.allclose(fair["Accounts"][~late], 1),
                f"The ratio is {fair['Accounts'].mean():.6f}.",
            ),
            (
                "(f) They stop being fair once the retirement age moves",
                not np.allclose(fair["Accounts"][late], 1, atol=1e-3),
                "The ratio stays exactly 1: the annuity is priced at the actual age on the true "
                "table.",
            ),
            (
                "(g) Notional first pensions dip, then recover",
                (
                    first_pension[accounts].min()
                    < first_pension.loc[[reform, 2060], accounts].min() - 0.005
                ).all(),
                f"With the dividend: {first_pension[accounts[0]][reform]:.0%}, a low of "
                f"{first_pension[accounts[0]].min():.0%}, then "
                f"{first_pension[accounts[0]][2060]:.0%}.",
            ),
            (
                "(g) They end above DB's",
                first_pension.loc[2060, accounts].max() > replacement_rate,
                f"The higher is {first_pension.loc[2060, accounts].max():.0%} in 2060.",
            ),
            (
                "(h) DB's replacement rate is higher at 85 than at retirement",
                at_85["DB"].min() > replacement_rate,
                f"It is {at_85['DB'][2017]:.0%} in 2017, but its lowest is "
                f"{at_85['DB'].min():.0%}.",
            ),
            (
                "(h) At 85, notional pensions exceed DB's",
                at_85.loc[2017, accounts].max() > at_85["DB"][2017],
                f"In 2017: {at_85[accounts[0]][2017]:.0%} and {at_85[accounts[1]][2017]:.0%}, "
                f"against {at_85['DB'][2017]:.0%}.",
            ),
        ]
    ],
)

# %% [markdown]
# Our notional pensions are lower than the paper describes, and several failed claims on this page
# come from that one difference. We return to it at the end.
#
# ## Sharing the risk
#
# Suppose that contributions $C^*$ fall short of pensions $P^*$. The paper's rule lets workers cover
# a share $\beta$ of the gap, through the contribution rate, and pensioners the rest, through
# indexation. Both sides then meet at
#
# $$C = P = C^* + \beta\,(P^* - C^*).$$
#
# A surplus is shared in the same way. At $\beta = 1$ only the rate moves, and at $\beta = 0$ only
# pensions do. In between, the paper makes $\beta$ rise with the weight of workers; we use their
# share of all members.

# %%
shared = run(economy, schemes.RiskSharing(study.workers_share(beta, economy.dependency)))
workers_pay = run(economy, schemes.RiskSharing(1.0))
pensioners_pay = run(economy, schemes.RiskSharing(0.0))

# %%
ledger.figure(
    "figure-2",
    chart(
        *[
            (shared, name)
            for name in ("Contribution rate", "Indexation", "Fairness", "Replacement at 85")
        ]
    ),
    "The risk shared between workers and pensioners.",
    "The DB contribution rate rises, while those of the notional schemes drop at once and then "
    "rise.",
)
ledger.figure(
    "figure-3",
    chart(
        (workers_pay, "Contribution rate", ", β = 1"),
        (
            {
                n: replace(o, indexation=o.indexation.mask(o.indexation.index == reform))
                for n, o in pensioners_pay.items()
            },
            "Indexation",
            ", β = 0",
        ),
    ),
    "The two extremes. Panel (b) leaves out the first quarter, when the notional schemes hand out "
    "their surplus in one large rise.",
    "If workers pay, the DB rate climbs by about a quarter. If pensioners pay, DB indexation is "
    "the lowest.",
)
ledger.figure(
    "figure-4",
    chart((pensioners_pay, "Replacement at 85"), (pensioners_pay, "Fairness")),
    "Pensioners bear all the risk. The cliffs separate those who received the one-off rise of "
    "2016 from those who retired just too late.",
    "DB pensions at 85 fall by a third and DB fairness approaches 1.",
)

# %%
shared_rate, shared_fair, shared_85 = (
    measure(shared, name) for name in ("Contribution rate", "Fairness", "Replacement at 85")
)
full_rate = measure(workers_pay, "Contribution rate")
cut_index, cut_85, cut_fair = (
    measure(pensioners_pay, name) for name in ("Indexation", "Replacement at 85", "Fairness")
)
early_index, late_index = cut_index.loc[2017:2038].mean(), cut_index.loc[2038:].mean()
distance, cut_distance = (fair - 1).abs().mean(), (cut_fair - 1).abs().mean()
worst_liquidity = max(
    (measure(runs, "Liquidity") - 1).abs().max().max()
    for runs in (shared, workers_pay, pensioners_pay)
)

ledger.numbers(
    "The two extremes.",
    {
        "db_rate_2050": full_rate["DB"][2050],
        "notional_rate": full_rate["Accounts"][reform],
        "replacement_85": cut_85["DB"][2040],
    },
    note={
        "notional_rate": "The paper does not state the rate before 2016. A lower one "
        "would do it; see what we tried."
    },
)
ledger.claims(
    "Figures 2 to 4, as the text describes them.",
    [
        Claim(
            "The rule restores liquidity in every quarter (Proposition 2, as corrected below)",
            worst_liquidity < 1e-12,
            "Liquidity is 1 to twelve decimals in all nine runs.",
        ),
        Claim(
            "2(a) The DB rate rises and the notional rates drop at first",
            shared_rate["DB"][2040] > contribution_rate > shared_rate.loc[reform, accounts].max(),
            f"DB reaches {shared_rate['DB'][2040]:.1%} in 2040; accounts open at "
            f"{shared_rate['Accounts'][reform]:.1%}.",
            "figure-2",
        ),
        Claim(
            "2(a) All rates peak around 2040 (we allow five years)",
            ((shared_rate.idxmax() - 2040).abs() <= 5).all(),
            "Peaks: "
            + ", ".join(f"{name} {year:.0f}" for name, year in shared_rate.idxmax().items())
            + ".",
            "figure-2",
        ),
        Claim(
            "2(c) Accounts without the dividend now pay back more than was paid in",
            shared_fair["Accounts"].mean() > 1,
            f"{shared_fair['Accounts'].mean():.3f} on average.",
            "figure-2",
        ),
        Claim(
            "2(d) DB pensions at 85 are lower than with fixed rates",
            shared_85["DB"][2040] < at_85["DB"][2040],
            f"{shared_85['DB'][2040]:.0%} against {at_85['DB'][2040]:.0%} in 2040.",
            "figure-2",
        ),
        Claim(
            "3(a) The notional rates drop, then climb until 2040",
            (
                full_rate.loc[reform, accounts]
                < np.minimum(contribution_rate, full_rate.loc[2040, accounts])
            ).all(),
            f"Accounts go from {full_rate['Accounts'][reform]:.1%} to "
            f"{full_rate['Accounts'][2040]:.1%}.",
            "figure-3",
        ),
        Claim(
            "3(b) DB indexation is negative, and below that of the notional schemes",
            early_index["DB"] < min(0, *early_index[accounts]),
            f"{early_index['DB']:.2%} a quarter until 2038, against "
            f"{early_index[accounts[0]]:.2%} and {early_index[accounts[1]]:.2%}.",
            "figure-3",
        ),
        Claim(
            "3(b) Notional indexation is higher after 2038",
            (late_index[accounts] > early_index[accounts]).all(),
            f"{late_index['Accounts']:.2%} against {early_index['Accounts']:.2%} a quarter, "
            f"without the dividend.",
            "figure-3",
        ),
        Claim(
            "4(a) DB pensions at 85 fall, then recover",
            cut_85["DB"].min() < cut_85["DB"][[reform, 2060]].min() - 0.01,
            f"The low is {cut_85['DB'].min():.0%}, in {cut_85['DB'].idxmin():.0f}.",
            "figure-4",
        ),
        Claim(
            "4(b) DB becomes fairer",
            cut_distance["DB"] < distance["DB"],
            f"Its mean distance from 1 goes from {distance['DB']:.2f} to {cut_distance['DB']:.2f}.",
            "figure-4",
        ),
        Claim(
            "4(b) So do both notional schemes, according to the conclusion",
            (cut_distance[accounts] < distance[accounts]).all(),
            f"Without the dividend it goes from {distance['Accounts']:.2f} to "
            f"{cut_distance['Accounts']:.2f}: a fair scheme cannot become fairer.",
            "figure-4",
        ),
    ],
)

# %% [markdown]
# Somebody always pays. At $\beta = 1$ it is the workers of the 2040s. At $\beta = 0$ it is the
# oldest pensioners, because small cuts in indexation add up over twenty years of retirement. The
# slider shows the whole trade-off.

# %%
frames = {}
for share in np.linspace(0, 1, 11):
    design = schemes.Design(rules()["DB"], balancing=schemes.RiskSharing(share))
    outcome = {"DB": schemes.simulate(economy, design, contribution_rate, reform)}
    frames[f"{share:.1f}"] = pd.DataFrame(
        {name: measure(outcome, name)["DB"] for name in ("Contribution rate", "Replacement at 85")}
    )[::4]
slider(
    frames,
    "β, the workers' share",
    "0.5",
    xlabel="Year",
    ylabel="Rate",
    percent=True,
    caption=f"Our addition: the DB scheme for each constant β, on {basis} data.",
    alt="A higher beta raises the contribution rate and protects the pension at 85.",
)

# %% [markdown]
# ## Two things that can go wrong
#
# So far the annuity foresaw all future gains in life. Sweden and Italy, the paper notes, use the
# current table instead, which makes pensions too high.
#
# And a government may never dare to raise the retirement age.

# %%
period_priced = run(economy, table="period")
fixed_economy = replace(economy, retirement_age=study.RETIREMENT_AGE)
fixed_age = run(fixed_economy)

# %%
ledger.figure(
    "figure-5",
    chart(
        *[
            (period_priced, name)
            for name in ("Liquidity", "Fairness", "Replacement at ret", "Replacement at 85")
        ]
    ),
    "Annuities priced on the current life table, with fixed rates.",
    "The notional schemes pay more than in Figure 1, and their liquidity is lower.",
)
ledger.figure(
    "figure-6",
    chart(
        *[
            (fixed_age, name)
            for name in ("Liquidity", "Fairness", "Replacement at ret", "Dependency")
        ]
    ),
    "Retirement fixed at 65, with fixed rates.",
    "DB liquidity falls furthest, and notional first pensions fall steadily.",
)

# %%
period_liquidity, period_fund, period_first = (
    measure(period_priced, name) for name in ("Liquidity", "Fund", "Replacement at ret")
)
fixed_liquidity, fixed_fair, fixed_first = (
    measure(fixed_age, name) for name in ("Liquidity", "Fairness", "Replacement at ret")
)
in_debt = period_fund.index[period_fund[accounts[0]] < 0]
alive = pd.DataFrame(
    population.lives(population.alive)[:, 0], fixed_age["DB"].retirement_dates()[0], population.ages
)


def longer_life(age: int) -> float:
    years_left = alive.loc[:, age:].sum(axis=1) / alive[age] / 4
    return years_left[2026] - years_left[1981]


from_liquidity = 1 / ledger.printed("liquidity_2040")
ledger.numbers(
    "The two sensitivities.",
    {
        "years_to_debt": in_debt.min() - reform if len(in_debt) else 2060 - reform,
        "liquidity_2040": fixed_liquidity["DB"][2040],
        "revenue_multiple": 1 / fixed_liquidity["DB"][2040],
        "fairness_2025": fixed_fair["DB"][2025],
        "excess_2026": fixed_fair["DB"][2026] - 1,
        "longer_life": longer_life(65),
    },
    note={
        "years_to_debt": "This scheme opens almost in balance, so a small change in the inputs "
        "moves the date by years.",
        "liquidity_2040": "No input or reading that we tried reaches it; see what we tried.",
        "revenue_multiple": f"The paper's own 60% means {from_liquidity:.2f}, and ours is lower "
        f"still.",
        "longer_life": f"That is the gain at 65. Counted from entry at 20, ours is "
        f"{longer_life(20):.1f}.",
    },
)
loss = liquidity.loc[2040] - fixed_liquidity.loc[2040]
ledger.claims(
    "Figures 5 and 6, as the text describes them.",
    [
        Claim(
            "5(a) Period tables lower the liquidity of notional accounts",
            (period_liquidity[accounts].mean() < liquidity[accounts].mean()).all(),
            f"By {100 * (liquidity - period_liquidity)[accounts].mean().mean():.0f} points on "
            f"average.",
            "figure-5",
        ),
        Claim(
            "5(a) Accounts with the dividend later return to balance",
            period_liquidity[accounts[0]].loc[2045:].max() >= 1,
            f"Their liquidity after 2045 is at most "
            f"{period_liquidity[accounts[0]].loc[2045:].max():.1%}.",
            "figure-5",
        ),
        Claim(
            "5(c) Period tables raise notional first pensions",
            (period_first[accounts] > first_pension[accounts]).all().all(),
            f"By {100 * (period_first - first_pension)[accounts].mean().mean():.1f} points on "
            f"average.",
            "figure-5",
        ),
        Claim(
            "5(c) After 2040 they are similar to DB's (we allow five points)",
            abs(period_first.loc[2040:, accounts[0]].mean() - replacement_rate) < 0.05,
            f"With the dividend they average {period_first.loc[2040:, accounts[0]].mean():.0%}.",
            "figure-5",
        ),
        Claim(
            "6(a) A fixed retirement age hurts DB most",
            loss.idxmax() == "DB",
            f"Liquidity in 2040 falls by {100 * loss['DB']:.0f} points for DB and "
            f"{100 * loss['Accounts']:.0f} for accounts.",
            "figure-6",
        ),
        Claim(
            "6(b) It hardly changes the fairness of notional accounts",
            np.allclose(fixed_fair[accounts].mean(), fair[accounts].mean(), rtol=0.02),
            f"With the dividend: {fixed_fair[accounts[0]].mean():.3f} against "
            f"{fair[accounts[0]].mean():.3f}.",
            "figure-6",
        ),
        Claim(
            "6(c) Notional first pensions fall",
            (fixed_first.loc[2060, accounts] < fixed_first.loc[reform, accounts]).all(),
            f"Without the dividend, from {fixed_first['Accounts'][reform]:.0%} to "
            f"{fixed_first['Accounts'][2060]:.0%}.",
            "figure-6",
        ),
    ],
)

# %% [markdown]
# Each design has its weak spot. DB depends on the retirement age keeping up with longer lives.
# Notional accounts can do without that, at the price of lower pensions, but they depend on an
# honest annuity.
#
# ## When the designs agree
#
# The paper's Proposition 1 says that two of the schemes differ only because the world *changes*.
# Freeze mortality and let entrants grow steadily, and a balanced DB scheme pays exactly what
# accounts with the dividend pay.

# %%
frozen = np.broadcast_to(population.q[population.step_of(reform)], population.q.shape)
steady = replace(population, q=frozen)
steady = replace(steady, people=steady.alive * 1.005 ** (steady.dates[:, None, None] - steady.ages))
calm = replace(fixed_economy, population=steady)
calm_rate = schemes.balanced_rate(calm, schemes.Design(rules()["DB"]), 2050)
calm_pensions = {
    name: schemes.simulate(calm, schemes.Design(rule), calm_rate, 2050).replacement()[0][2050]
    for name, rule in rules().items()
}

# %%
ledger.claims(
    "A steady state, with entrants growing by 0.5% a year.",
    [
        Claim(
            "DB and accounts with the dividend pay the same first pension (Proposition 1)",
            np.isclose(calm_pensions["DB"], calm_pensions[accounts[0]], rtol=1e-10),
            ", ".join(f"{name} {rate:.4%}" for name, rate in calm_pensions.items()) + ".",
        )
    ],
)

# %%
ledger.summary(
    f"""With fixed rates, DB covers only {liquidity["DB"][2040]:.0%} of its pensions by 2040, while
    notional accounts cover {liquidity["Accounts"][2040]:.0%} by paying a first pension of
    {first_pension["Accounts"][2040]:.0%} of wages. Restoring DB takes either a contribution rate of
    {full_rate["DB"][2050]:.0%} in 2050, from {contribution_rate:.1%}, or pensions at 85 of
    {cut_85["DB"][2040]:.0%} of wages in 2040. The risk-sharing rule chooses a point between the two
    and balances every quarter.""",
    "The main DB results come within a few per cent on public data, with nothing calibrated, "
    "though the liquidity of 60% does not. Several levels reported for notional accounts do not "
    "follow from any one reading that we tried.",
)

# %% [markdown]
# ## Where we differ
#
# We worked from text extracted from the paper, without its figures, and extraction can garble a
# formula. Panel letters that the text does not give are our guess.
#
# ### What we tried
#
# No single reading reaches all of three printed numbers: the balanced rate of 19.02%, the notional
# rate of 14% and the liquidity of 60%. None of the readings below is used in the results above.
#
# The paper says that Figure 6 has the indexation of Figure 1. But the spikes in that indexation
# come from steps in the retirement age, which Figure 6 does not have, so we follow the paper's
# formula instead. The last attempt takes the sentence literally.

# %%
db, plain_accounts = (
    schemes.Design(rules()["DB"]),
    schemes.Design(rules()["Accounts"], balancing=schemes.RiskSharing(1.0)),
)
printed_rate = ledger.printed("balanced_rate")
spiky = replace(db, indexation=economy.notional_growth**4 - 1)


def three_numbers(
    rate: float, past_rate: float | None = None, design: schemes.Design = db
) -> list[float]:
    opening = schemes.simulate(
        economy, plain_accounts, rate, reform, past_rate=past_rate
    ).contribution_rate[reform]
    return [rate, opening, schemes.simulate(fixed_economy, design, rate, reform).liquidity[2040]]


attempts = {
    "As above": three_numbers(contribution_rate),
    "Balance in 2013, where the paper's population series ends": three_numbers(
        schemes.balanced_rate(economy, db, 2013)
    ),
    "Impose the printed 19.02%": three_numbers(printed_rate),
    "Past contributions at Belgium's 16.86%": three_numbers(contribution_rate, study.LEGAL_RATE),
    "Printed rate, and Figure 1's indexation in Figure 6": three_numbers(
        printed_rate, design=spiky
    ),
    "Printed": [printed_rate, ledger.printed("notional_rate"), ledger.printed("liquidity_2040")],
}
attempts = pd.DataFrame(
    attempts, ["Opening rate", "Notional rate, β = 1", "DB liquidity in 2040"]
).T
show_table(attempts, "Attempts to reach three printed numbers.", ".1%")

# %%
say(
    f"""Lower past contributions give {attempts.iloc[3, 1]:.1%} for the notional rate, but they also
    lower notional pensions, which the text already describes as higher than ours. So no one reading
    fits both. The nearest that we come to the 60% is {attempts.iloc[:-1, 2].min():.0%}."""
)

# %% [markdown]
# ### The risk-sharing rule

# %%
inverse = 1 / np.array([ledger.printed("dependency_2040"), ledger.printed("dependency_2015")])
ledger.finding(
    "beta",
    "β cannot be the inverse of the dependency ratio",
    f"""The printed ratios make it {inverse[0]:.1f} to {inverse[1]:.1f}, but section 3 confines it
    to between 0 and 1. Above 1, a deficit would raise pensions, where the text reports cuts. We use
    the workers' share of members, which fits the authors' description.""",
    proven=inverse.min() > 1,
)

# %%
income, spending, share = 90, 100, 0.4  # before the adjustment
new_income = schemes.share_imbalance(income, spending, share)
as_printed = spending * (share + (1 - share) * new_income / spending)  # second branch of 3.7
corrected = spending * (share + (1 - share) * income / spending)
appendix = spending - (1 - share) * (income - spending)  # Appendix B's target
ledger.finding(
    "rule",
    "equation 3.7 and Appendix B each have a slip that leaves the budget unbalanced",
    f"""Take contributions of 90, pensions of 100 and β = 0.4, so that contributions become
    {new_income:g}. The second branch of equation 3.7 sets pensions to {as_printed:g}; with C* in
    place of C it gives {corrected:g}. Appendix B's target gives {appendix:g}, and needs a plus
    sign. We use the corrected rule.""",
    proven=np.isclose(corrected, new_income)
    and not np.isclose([as_printed, appendix], new_income).any(),
)

# %% [markdown]
# ### Units and dates

# %%
ceiling = (2040 - reform) * (ledger.printed("db_rate_2050") / printed_rate - 1)
ledger.finding(
    "debt",
    "the debt of 2040 is ten quarters' contributions, not ten years'",
    f"""Even if the deficit of 2050 (25% against 19.02%) had applied from 2016, and contributions
    did not grow, 24 years would add up to {ceiling:.1f} years' worth. Ours is
    {-fund["DB"][2040]:.1f} years, or {-4 * fund["DB"][2040]:.1f} quarters, and the model runs in
    quarters.""",
    proven=False,
)

# %%
quarters, years = 4 * (65 - 20), 65 - 20
ledger.finding(
    "mean-wage",
    "equations 2.13 and 2.19 divide a sum over quarters by a number of years",
    f"""As printed, the first DB pension would be {0.6 * quarters / years:.0%} of the mean wage. We
    divide by the number of quarters.""",
    proven=False,
)

# %%
inflated = schemes.simulate(
    replace(economy, wage_growth=np.where(population.dates < 1990, 0.08, wage_growth)),
    schemes.Design(rules()[accounts[0]]),
    contribution_rate,
    reform,
)
effect = np.abs(inflated.replacement(85)[0] - at_85[accounts[0]]).max()
ledger.finding(
    "inflation",
    "post-war inflation cannot favour notional pensions at 85",
    """Section 4.2 gives it as a cause. But accounts, pensions and the mean wage all carry the same
    wage index. With wage growth of 8% until 1990, the replacement rates at 85 are the same to ten
    decimals.""",
    proven=effect < 1e-10,
)

# %%
ledger.finding(
    "twice",
    "the conclusion's “twice their revenue” overstates section 4.4.2",
    f"""A liquidity of 60% means pensions of {from_liquidity:.2f} times contributions. The
    conclusion may simply be rounding.""",
    proven=False,
)

# %% [markdown]
# Two formulas admit more than one reading. Equation 2.18 dates survival backwards from retirement,
# which would pick earlier cohorts; we follow the retiring cohort, as the text says. Equation 2.20
# weights contributions by survival over a negative span; we use no weights, since only then are
# accounts without the dividend exactly fair, as the text also says.
#
# ## Exercises
#
# ### Exercise 1: the rule by hand
#
# Contributions are 90, at a rate of 18%. Pensions are 100, of which 5 go to new retirees and cannot
# be touched. With $\beta = 0.4$, by what fraction do the older pensions fall?

# %% [markdown] tags=["solution"]
# Both sides meet at $90 + 0.4 \times 10 = 94$, so the rate becomes 18.8%. The older pensions must
# go from 95 to 89.

# %% tags=["solution"]
answer(1 - (schemes.share_imbalance(90, 100, 0.4) - 5) / 95, "The fall, as a fraction")

# %% [markdown]
# ### Exercise 2: what the dividend is worth
#
# In the steady state above, by what fraction does the survivor dividend raise the first pension?
# Where does that money go in a scheme that pays no dividend?

# %% [markdown] tags=["solution"]
# It stays in the scheme as a standing surplus. That is the fund of Figure 1(d), and it is why
# accounts without the dividend can survive a mispriced annuity.

# %% tags=["solution"]
answer(
    calm_pensions["Accounts + dividend"] / calm_pensions["Accounts"] - 1, "The rise, as a fraction"
)

# %% [markdown]
# ### Exercise 3: the price of a fixed age
#
# Let workers bear all the risk in the DB scheme. How much higher is the contribution rate in 2060
# if the retirement age stays at 65? Would you rather pay that or work longer, and would a roofer
# agree with you?

# %% tags=["solution"]
design = schemes.Design(rules()["DB"], balancing=schemes.RiskSharing(1.0))
at_65 = schemes.simulate(fixed_economy, design, contribution_rate, reform).contribution_rate[2060]
answer(at_65 - full_rate["DB"][2060], "The extra contribution rate, as a fraction")

# %% [markdown] tags=["solution"]
# The model has one kind of worker, so it cannot answer for the roofer. A year of later retirement
# takes a larger share of a short retirement than of a long one. [Jijiie's
# thesis](jijiie-ages.ipynb) takes up that question.
