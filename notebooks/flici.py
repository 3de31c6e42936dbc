# %% [markdown]
# # Flici: can a simple formula treat all careers alike?
#
# Most public pensions follow a rule that fits on a postcard: so much per year worked, times the
# final wage. Such a rule ignores how long the pension will be paid and what the worker paid in. Two
# people with the same wages can then earn very different returns, for no reason that anybody chose.
#
# Farid Flici measures those differences in Algeria's scheme for employees, and asks whether another
# postcard rule would shrink them ([full reference](references.md)).

# %% [markdown]
# ## The setting
#
# A career is three numbers: $n$ years of contributions, ending at age $t$ in calendar year $p$.
# Everybody of one age earns the same wage, so any difference in return comes from the rule alone.
#
# Returns here are nominal. They are high because Algerian wages are assumed to grow by 9.5% a year.

# %% tags=["parameters"]
wage_growth = 0.095  # yearly rise of the average wage
indexation = 0.05  # yearly rise of pensions in payment
life_table = ""  # a file of your own, from age 18 or below
read_options = ""  # which table in that file, such as "sex=male year=2019"
data_dir = ""  # a folder with the author's mortality file; set by --data

# %%
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paperlib import actuarial, schemes
from paperlib.exhibits import (
    COLOURS,
    Claim,
    Erratum,
    Ledger,
    answer,
    canvas,
    label_axes,
    lines,
    say,
    say_read,
    show_figure,
    show_table,
    slider,
)
from paperlib.studies import flici

flici.check(wage_growth, indexation)
setting, basis, notes = flici.setting(life_table, read_options, data_dir)
careers = flici.possible(flici.combinations())

ledger = Ledger(
    "flici",
    basis=basis,
    cause="The author's mortality forecast and contribution history are not printed; ours stand "
    "in.",
    baseline=flici.BASELINE,
    parameters=globals(),
)

# %%
say_read(notes)

# %% [markdown]
# What a career pays in depends on two curves: wages by age, and the contribution rate by year.

# %%
ages = np.arange(18, 71)
ledger.figure(
    "figure-1",
    lines(
        pd.DataFrame({"Wage": flici.wage_profile(ages)}, ages),
        "Age",
        "Wage over the average wage",
        height=2.6,
    ),
    "The paper's wage profile. The survey points that it was fitted to are not printed.",
    "Wages rise with age and level off around 60.",
    basis="printed",
)
years = np.arange(1977, 2031)
ledger.figure(
    "figure-2",
    lines(
        pd.DataFrame({"Rate": setting.contribution_rate(years)}, years),
        "Year",
        "Contribution rate",
        percent=True,
        height=2.6,
    ),
    "The contribution rate. The paper's text gives only its two ends; the path between them is "
    "ours.",
    "The rate climbs from 5% in the 1980s to 18.25% in 2016.",
    basis="calibrated",
)

# %%
modal_age, rise_year = flici.calibrate()
mortality_used = {
    "calibrated": f"For mortality we use Gompertz's law, falling by 1.5% a year, with a commonest "
    f"age at death of {modal_age:.1f} in 2023.",
    "original": "For mortality this run uses the author's own men's surface for 1977 to 2014, "
    "unfitted, then falling by an assumed 1.5% a year.",
    "substitute": "For mortality this run uses your table, the same in every year.",
}[basis]
say(f"""Figure 2 already hints at the answer. Somebody who retires early, and soon, paid the low
rates of the 1980s.

Two inputs are not printed, so we need stand-ins. {mortality_used} For the contribution rate we
start the climb in {rise_year:.1f}.

**The stand-ins consume two printed numbers**, the mean and the highest return, which therefore
count as inputs. No other number is fitted.""")

# %% [markdown]
# ## What the current rule pays
#
# The first pension is 2.5% of the final wage for each year, up to 32 years. The final wage is the
# average of the last five.
#
# We lay out each career's expected contributions and pensions year by year, and find the interest
# rate at which they are worth the same. All careers are solved in one call.

# %%
flows = setting.flows(careers, wage_growth, indexation)
legal_rates = schemes.defined_benefit(1.0, flici.ACCRUAL_RATE, careers["years"], flici.MAX_YEARS)
legal_returns = flows.returns(legal_rates)


# %%
def return_maps(returns: np.ndarray, axes: list[Axes]) -> None:
    """Mean return by entry and retirement, on one colour scale for the whole page."""
    for panel, kind, title in zip(
        axes, ("age", "year"), ("(a) By age", "(b) By year"), strict=True
    ):
        grid = careers.assign(value=100 * returns).pivot_table("value", kind, f"entry_{kind}")
        scale = {"vmin": 100 * legal_returns.min(), "vmax": 100 * legal_returns.max()}
        mesh = panel.pcolormesh(grid.columns, grid.index, grid, rasterized=True, **scale)
        label_axes(panel, f"{kind.title()} of entry", f"{kind.title()} of retirement", title)
        panel.locator_params(integer=True, nbins=5)
    axes[0].figure.colorbar(mesh, ax=axes, label="Mean return (%)", extend="both")


def histogram(axes: Axes, returns: np.ndarray, title: str = "", **look: object) -> None:
    edges = np.arange(np.floor(400 * returns.min()), np.ceil(400 * returns.max()) + 1) / 4
    axes.hist(100 * returns, edges, **look)
    label_axes(axes, "Return (% a year)", "Careers", title)


figure, axes = canvas(2, 2, height=5.4)
return_maps(legal_returns, axes[:2])
axes[2].remove()
axes[3].remove()
histogram(
    figure.add_subplot(axes[0].get_gridspec()[1, :]), legal_returns, "(c) All careers", rwidth=0.92
)
ledger.figure(
    "figure-3",
    figure,
    "Returns under the current rule. Each square averages the careers that share it.",
    "Two heat maps and a histogram. Returns are highest for early retirement and spread over "
    "several points.",
)

# %% [markdown]
# Read panel (a) from the bottom up: each year added to the retirement age lowers the return. The
# rule pays the same yearly pension at 50 as at 70, although one is drawn for far longer.


# %%
def described(index: int) -> str:
    career = careers.iloc[index]
    return f"{career['years']} years, ending at {career['age']} in {career['year']}"


best, worst = described(legal_returns.argmax()), described(legal_returns.argmin())
ledger.numbers(
    "The current rule.",
    {
        "combinations": len(flici.combinations()),
        "careers": len(careers),
        "full_pension": legal_rates.max(),
        "compounded": actuarial.convert_rate(0.01, 30),
    },
    note="The paper drops the decimals instead of rounding.",
    basis="printed",
)
ledger.numbers(
    "Its returns.",
    {
        "mean": legal_returns.mean(),
        "maximum": legal_returns.max(),
        "minimum": legal_returns.min(),
        "gap": np.ptp(legal_returns),
        "deviation": legal_returns.std(),
    },
    inputs=["mean", "maximum"],
)

# %% [markdown]
# ## The pension that would be fair
#
# Turn the question round. Fix one return for everybody, today's mean, and ask what first pension
# gives each career exactly that.
#
# Let $A$ be the value of a career's contributions in final wages, and $B$ the value of a pension
# that starts at 1. The fair replacement rate is $A/B$.

# %%
target = legal_returns.mean()
fair_rates = flows.fair_replacement(target)


# %%
def cloud(
    axes: Axes, x: pd.Series, y: np.ndarray, colour: str = COLOURS[0], label: str | None = None
) -> None:
    """One dot per career, spread sideways so that they do not hide each other."""
    jitter = np.random.default_rng(0).uniform(-0.3, 0.3, len(y))
    axes.plot(
        x + jitter, y, ".", markersize=1.5, alpha=0.4, color=colour, label=label, rasterized=True
    )


figure, (axes,) = canvas()
cloud(axes, careers["years"], fair_rates)
label_axes(axes, "Years contributed", "Fair replacement rate A/B", percent=True)
ledger.figure(
    "figure-4",
    figure,
    "The fair replacement rate of every career.",
    "A rising cloud of points that is tall at every career length.",
)

# %% [markdown]
# The cloud rises, as the law assumes, but it is tall. Career length alone cannot tell what is fair.
#
# ## Nine postcard rules
#
# Nobody could explain $A/B$ at a counter, so Flici approximates it by least squares:
#
# $$A/B \approx a + b\,n + c\,t + d\,p.$$
#
# Models L1 use $n$ only, L2 add either the age or the year, and L3 use all three. Some variants fit
# the line to $\exp(A/B)$, and one to $\exp(\exp(A/B))$.

# %%
fits = {
    name: schemes.fit_formula(fair_rates, careers[variables], exponentials)
    for name, (variables, exponentials) in flici.MODELS.items()
}


# %%
def fit_panels(names: list[str], rows: int, columns: int, letters: list[str]) -> Figure:
    figure, axes = canvas(rows, columns, height=2.2 * rows + 0.8, sharex=True, sharey=True)
    for panel, name, letter in zip(axes, names, letters, strict=True):
        cloud(panel, careers["years"], fair_rates, "#bbbbbb", "Fair rate")
        cloud(panel, careers["years"], fits[name].fitted, COLOURS[1], "Formula")
        label_axes(panel, "Years contributed", "Replacement rate", letter + name, percent=True)
        panel.label_outer()
    legend = figure.legend(handles=panel.lines, loc="outside lower center", ncols=2, markerscale=8)
    for handle in legend.legend_handles:
        handle.set_alpha(1)
    return figure


ledger.figure(
    "figure-5",
    fit_panels(list(fits)[:3], 1, 3, [""] * 3),
    "The three formulas in career length alone.",
    "In each panel one line runs through a wide cloud.",
)
ledger.figure(
    "figure-6",
    fit_panels(list(fits)[3:], 2, 3, [f"({letter}) " for letter in "ABCDEF"]),
    "The formulas in two and three variables.",
    "The fitted points cover more of the cloud as variables are added.",
)

# %% [markdown]
# A good formula covers the grey cloud. Adding the retirement age (A) does far more than adding the
# calendar year (C), and the exponentials gain nothing.

# %%
# Rows follow the paper's layout, in which a second slope is always in row c.
table_1 = pd.DataFrame(
    {
        name: pd.Series(fit.coefficients, list("abcd")[: len(fit.coefficients)])
        for name, fit in fits.items()
    }
)
errors = pd.Series({name: fit.squared_error for name, fit in fits.items()})
table_1.loc["SSE"] = errors
ledger.table(
    "table-1",
    table_1,
    "Coefficients and sums of squared errors (SSE). The constant a is the value in year 0 at age "
    "0, so it magnifies any small gap in a slope.",
)

# %% [markdown]
# ## Do the new rules work?
#
# Pay each career the formula's pension, and compute its return again. For L3.1*, Flici also forbids
# the careers that would earn under 11% or over 13%.

# %%
returns = {"0": flows.returns(schemes.defined_benefit(1.0, flici.ACCRUAL_RATE, careers["years"]))}
for name in ("L1.1", "L2.1", "L3.1"):
    # Far from the paper's case a formula can turn negative; we pay at least 1% of the wage.
    returns[name] = flows.returns(np.maximum(fits[name].fitted, 0.01))

centre = target if ledger.changes else 0.12
in_band = np.abs(returns["L3.1"] - centre) <= 0.01
returns["L3.1*"] = returns["L3.1"][in_band]

# %%
levels = [0.1, 0.25, 0.5, 0.75, 0.9]
ledger.table(
    "table-2",
    np.transpose(
        [
            [r.max(), r.min(), r.mean(), r.var(ddof=1), *np.quantile(r, levels)]
            for r in returns.values()
        ]
    ),
    "The distribution of returns under the current rule (0, here without its 32-year cap) and the "
    "new ones.",
    inputs=[("max", "0")],
)

# %%
spread = {name: 100 * values.std() for name, values in returns.items()}
say(f"""The standard deviation of returns is {spread["0"]:.2f} point under the current rule without
its cap, and
{spread["L1.1"]:.2f} under L1.1. It falls to {spread["L2.1"]:.2f} once the retirement age enters.

L3.1 narrows the middle further but has longer tails. Least squares treats an error of five points
in the replacement rate as equally bad for everybody, yet for a small pension it moves the return
much more.""")

# %%
for number, name, seen in [
    (7, "L1.1", "much like those of the current rule"),
    (8, "L2.1", "more even by age, but still falling with the year of retirement"),
    (9, "L3.1", "nearly even except for the shortest careers"),
]:
    figure, axes = canvas(1, 2, height=2.7)
    return_maps(returns[name], axes)
    ledger.figure(
        f"figure-{number}",
        figure,
        f"Returns under {name}, on the colour scale of Figure 3.",
        f"Two heat maps of returns, {seen}.",
    )

# %% [markdown]
# An even colour means equal returns. Figure 8 evens out the ages but not the years, because it does
# not know that those who retire in earlier calendar years paid lower rates. Figure 9 evens out
# both, except along the right-hand edge, where the short careers are.
#
# ## Which careers to forbid
#
# A law cannot forbid a return, but it can set a minimum age or a minimum career.

# %%
figure, (axes,) = canvas(height=2.8)
histogram(axes, returns["L3.1*"], rwidth=0.92, label="L3.1*")
histogram(axes, legal_returns, histtype="step", color="black", label="Current rule")
axes.legend()
ledger.figure(
    "figure-10",
    figure,
    "Returns of the careers that L3.1* keeps.",
    "A narrow histogram inside the wide outline of the current rule.",
)
for number, column, label in [(11, "age", "Retirement age"), (12, "years", "Years contributed")]:
    figure, (axes,) = canvas(height=2.8)
    axes.axhspan(centre - 0.01, centre + 0.01, color="#eeeeee", zorder=0)
    cloud(axes, careers[column], returns["L3.1"])
    label_axes(axes, label, "Return under L3.1", percent=True)
    axes.locator_params("x", integer=True)
    ledger.figure(
        f"figure-{number}",
        figure,
        f"Return against {label.lower()}. The grey band is two points wide.",
        "Returns leave the band on the left of the chart and stay inside it on the right.",
    )

# %% [markdown]
# The strays are short careers. The paper's final advice is therefore a minimum of 25 years, at any
# age.


# %%
def least_squares_through(
    slopes: dict[str, float], origin: dict[str, float]
) -> tuple[float, pd.Series]:
    """A formula with these slopes, and the base that gives it L1.1's printed mean."""
    steps = (careers[list(slopes)] - [origin[name] for name in slopes]) @ pd.Series(slopes)
    return printed_l11.mean() - steps.mean(), printed_l11.mean() + steps - steps.mean()


def implied_slope(variable: str, known: list[str], fall: float) -> tuple[float, dict[str, float]]:
    """Adding a variable lowers the SSE by its slope squared times its unexplained variation."""
    helper = schemes.fit_formula(careers[variable], careers[known])
    return np.sqrt(fall / helper.squared_error), dict(
        zip(known, helper.coefficients[1:], strict=True)
    )


# Section 5's formulas, repaired from printed numbers only; see "Where we differ".
origin = {"years": 15, "age": 50, "year": 2015}
printed_errors = ledger.printed_table("table-1").loc["SSE"]
printed_l11 = ledger.printed("l11_constant") + ledger.printed("l11_years") * careers["years"]
repaired, slopes = {}, {"years": ledger.printed("l11_years")}
for key, variable, before, after in [
    ("l21", "age", "L1.1", "L2.1"),
    ("l31", "year", "L2.1", "L3.1"),
]:
    slope, overlap = implied_slope(
        variable, list(slopes), printed_errors[before] - printed_errors[after]
    )
    slopes = {name: slopes[name] - slope * overlap[name] for name in slopes} | {variable: slope}
    base, repaired_rates = least_squares_through(slopes, origin)
    repaired |= {f"{key}_constant": base} | {
        f"{key}_{name}": value for name, value in slopes.items()
    }

ours = {"l11_constant": fits["L1.1"].coefficients[0], "l11_years": fits["L1.1"].coefficients[1]}
for key, name in [("l21", "L2.1"), ("l31", "L3.1")]:
    constant, *fitted = fits[name].coefficients
    names = flici.MODELS[name][0]
    ours[f"{key}_constant"] = constant + np.dot(fitted, [origin[variable] for variable in names])
    ours |= {f"{key}_{variable}": value for variable, value in zip(names, fitted, strict=True)}
misprints = ["l21_constant", "l21_age", "l31_years"]
ledger.numbers(
    "The three formulas of section 5, and the careers kept.",
    ours
    | {"kept": in_band.sum(), "kept_share": in_band.mean(), "removed_share": 1 - in_band.mean()},
    errata={
        key: Erratum(
            repaired[key],
            "formulas",
            f"Misprinted: the paper's own numbers imply {repaired[key]:.2%}. Any gap to that "
            f"comes from our stand-ins.",
        )
        for key in misprints
    },
)

old_enough, long_enough = careers["age"] >= 57, careers["years"] >= 25
on_repaired = flows.returns(repaired_rates)
winners = [errors.filter(like=family).idxmin() for family in ("L1", "L2", "L3")]
ledger.claims(
    "What the paper concludes.",
    [
        Claim(
            "The best return goes to 32 years ending at 50 in 2015",
            best == "32 years, ending at 50 in 2015",
            f"Best: {best}.",
        ),
        Claim(
            "The worst return goes to 40 years ending at 70 in 2030",
            worst == "40 years, ending at 70 in 2030",
            f"Worst: {worst}.",
        ),
        Claim(
            "L1.1, L2.1 and L3.1 are the best of their families",
            winners == ["L1.1", "L2.1", "L3.1"],
            f"Lowest SSE: {', '.join(winners)}.",
            "table-1",
        ),
        Claim(
            "L1.1 hardly narrows the returns",
            spread["L1.1"] > 0.9 * spread["0"],
            f"Standard deviation {spread['L1.1']:.2f} against {spread['0']:.2f} point.",
            "table-2",
        ),
        Claim(
            "L3.1 has a narrower middle than L2.1 but a wider range",
            np.ptp(np.quantile(returns["L3.1"], [0.1, 0.9]))
            < np.ptp(np.quantile(returns["L2.1"], [0.1, 0.9]))
            and np.ptp(returns["L3.1"]) > np.ptp(returns["L2.1"]),
            f"Range {100 * np.ptp(returns['L3.1']):.2f} against "
            f"{100 * np.ptp(returns['L2.1']):.2f} points.",
            "table-2",
        ),
        Claim(
            "From age 57, every career earns over 11% under L3.1",
            returns["L3.1"][old_enough].min() > 0.11,
            f"On our fit {np.sum(returns['L3.1'][old_enough] <= 0.11)} careers fall short and the "
            f"lowest earns {returns['L3.1'][old_enough].min():.2%}. On the paper's repaired "
            f"formula the lowest earns {on_repaired[old_enough].min():.2%}.",
            "figure-11",
        ),
        Claim(
            "From 25 years of contributions, every career earns 11% to 13% under L3.1",
            in_band[long_enough].all(),
            f"They earn {returns['L3.1'][long_enough].min():.2%} to "
            f"{returns['L3.1'][long_enough].max():.2%}.",
            "figure-12",
        ),
    ],
)

# %%
say(
    f"""The 25-year rule is blunt. It excludes {1 - long_enough.mean():.0%} of all careers in order
    to catch the {1 - in_band.mean():.0%} that lie outside the band."""
)

# %% [markdown]
# ## The open question: low wage growth
#
# Flici ends by asking whether his method would work without Algeria's inflation. This section is
# ours.
#
# We rerun everything at other rates of wage growth, with indexation in the same proportion to it as
# in the paper. The formulas are either refitted, or kept as they were fitted above.

# %%
sweep, profiles = {}, {}
for growth in (0.0, 0.01, 0.02, 0.035, 0.05, 0.065, 0.08, 0.095):
    case = setting.flows(careers, growth, growth * flici.INDEXATION / flici.WAGE_GROWTH)
    current = case.returns(legal_rates)
    fair = case.fair_replacement(current.mean())
    outcomes = {"Current rule": current}
    for name in ("L2.1", "L3.1"):
        refitted = schemes.fit_formula(fair, careers[flici.MODELS[name][0]]).fitted
        outcomes[f"{name} refitted"] = case.returns(np.maximum(refitted, 0.01))
    outcomes["L3.1 not refitted"] = case.returns(np.maximum(fits["L3.1"].fitted, 0.01))
    sweep[growth] = pd.DataFrame(outcomes).std()
    profiles[f"{growth:.1%}"] = pd.DataFrame(outcomes).groupby(careers["age"]).mean()
sweep = pd.DataFrame(sweep).T

# %%
show_figure(
    lines(
        100 * sweep.set_axis(100 * sweep.index),
        "Wage growth (% a year)",
        "Standard deviation of returns (points)",
        marker="o",
    ),
    f"Our addition: the spread of returns at each rate of wage growth, on {basis} mortality.",
    "At every rate of wage growth the fitted formulas spread returns much less than the current "
    "rule.",
)
slider(
    profiles,
    "Wage growth",
    "9.5%",
    xlabel="Retirement age",
    ylabel="Mean return",
    percent=True,
    caption=f"Mean return by retirement age, on {basis} mortality. A flat line treats all ages "
    f"alike.",
    alt="The current rule's return falls with age at any wage growth; the formulas are nearly "
    "flat.",
)

# %%
narrowing = 1 - sweep.div(sweep["Current rule"], axis=0)
say(f"""At 2% wage growth the current rule spreads returns by
{100 * sweep.loc[0.02, "Current rule"]:.2f} point, against
{100 * sweep.loc[0.095, "Current rule"]:.2f} at 9.5%. So the inequality is not a product of
inflation, which lifts all returns together.

**The formula still narrows the returns, but by less.** A refitted L3.1 removes
{narrowing.loc[0.02, "L3.1 refitted"]:.0%} of the spread, against
{narrowing.loc[0.095, "L3.1 refitted"]:.0%} in the paper's case. The simpler L2.1 then does better
({narrowing.loc[0.02, "L2.1 refitted"]:.0%}), and so do the old coefficients
({narrowing.loc[0.02, "L3.1 not refitted"]:.0%}).

The reason is the weakness we met in Table 2: least squares fits pensions, not returns, and it
neglects small pensions. Exercise 3 removes that weakness.""")

# %%
ledger.summary(
    f"""Across {len(careers):,} possible careers the current rule pays returns from
    {legal_returns.min():.1%} to {legal_returns.max():.1%} a year, best for those who retire young.
    A linear formula that also counts the age and the year of retirement cuts their standard
    deviation from {100 * legal_returns.std():.2f} to {spread["L3.1"]:.2f} point. At 2% wage growth,
    which the
    paper leaves open, it still removes {narrowing.loc[0.02, "L3.1 refitted"]:.0%} of the
    spread.""",
    "The distributions of returns are close and the regressions less so, since two inputs are "
    "stand-ins. Two of the three final formulas are misprinted, and we repair them. The claim "
    "that fails does so only on our fit.",
)

# %% [markdown]
# ## Where we differ
#
# We worked from text extracted from the paper, without its figures, and extraction can garble a
# formula.
#
# ### What we had to assume
#
# The author's mortality forecast and his tables for retirees were not available to us. Our
# contribution path passes through 12.5% in 1999 and 17.25% in 2006, which are second-hand figures
# that we have not checked against Algerian law.
#
# We chose the form of both stand-ins, and three conventions, after comparing with the paper's
# tables, so the agreement above is not a blind test. The conventions are these:
#
# - The common return behind $A/B$ is the current mean, 12.05%, not a round 12%.
# - A career pays $n + 1$ contributions, the last in the year of retirement, as the paper's sum is
#   written.
# - Section 3.2 caps the pension at 32 years and Table 2 does not, which explains why the paper has
#   two means.
#
# ### The formulas of section 5
#
# Every least-squares fit with a constant has the same mean as the data. The three printed formulas
# must therefore have one mean over the careers, whatever the mortality.


# %%
def as_printed(key: str, variables: dict[str, int] | list[str]) -> pd.Series:
    steps = sum(
        ledger.printed(f"{key}_{name}") * (careers[name] - origin[name]) for name in variables
    )
    return ledger.printed(f"{key}_constant") + steps


means = [
    printed_l11.mean(),
    as_printed("l21", ["years", "age"]).mean(),
    as_printed("l31", origin).mean(),
]
# A check that the repair did not use: Table 1's constant for L3.1.
constant = repaired["l31_constant"] - sum(repaired[f"l31_{name}"] * origin[name] for name in origin)
ledger.finding(
    "formulas",
    "the formulas L2.1 and L3.1 of section 5 are misprinted",
    f"""Table 1 has slopes of 2% where L2.1 is given 1% for age and L3.1 is given 4% for years.
    And the three printed formulas average {means[0]:.1%}, {means[1]:.1%} and {means[2]:.1%}, but
    must agree. L1.1 and three printed sums of squares determine the other two. L2.1 is about
    {repaired["l21_constant"]:.1%} + {repaired["l21_years"]:.2%} (n − 15) +
    {repaired["l21_age"]:.2%} (t − 50). L3.1 is about {repaired["l31_constant"]:.2%} +
    {repaired["l31_years"]:.2%} (n − 15) + {repaired["l31_age"]:.2%} (t − 50) +
    {repaired["l31_year"]:.2%} (p − 2015). That implies a constant of {constant:.0%} where Table 1
    has {ledger.printed_table("table-1").loc["a", "L3.1"]:.0%}, so the table is right and the
    results stand.""",
    proven=np.ptp(means) > 0.05,
)

# %% [markdown]
# The repair rests on one fact about regression. When a variable is added, the sum of squares falls
# by its slope squared, times the part of its variation that the other variables do not explain. The
# grid of careers gives that variation and Table 1 gives the fall.
#
# ### Smaller points

# %%
year_slope, _ = implied_slope("year", ["years"], printed_errors["L1.1"] - printed_errors["L2.3"])
ledger.finding(
    "rows",
    "two slopes of Table 1 are in the wrong row",
    f"""L2.3 and L2.4 have no term in the age, so their entries in row c belong in row d. The sums
    of squares imply {year_slope:.2%} per calendar year for L2.3, which is the printed 1%.""",
    proven=round(year_slope, 2) == ledger.printed_table("table-1").loc["c", "L2.3"],
)

# %%
# The printed recursion restarts each year from the average wage, not from the worker's own.
literal = flici.wage_profile(ages[1:]) / flici.wage_profile(ages[:-1])
ledger.finding(
    "wages",
    "the wage recursion starts from the wrong wage",
    f"""As extracted, it keeps every wage between {literal.min():.2f} and {literal.max():.2f} times
    the average. The equation before it has them run from {flici.wage_profile(ages).min():.2f} to
    {flici.wage_profile(ages).max():.2f}. We follow that equation; a stray bar over one letter would
    explain the other.""",
    proven=False,
)

# %% [markdown]
# Section 3 places careers at the start of working life and the conclusion at its end. The two
# extreme careers that the paper names both end at retirement, so ours do too.
#
# ## Exercises
#
# ### Exercise 1: the cost of the cap
#
# Two workers start at 20 and retire in 2025, one after 32 years and one after 40. Their replacement
# rates are equal. By how much do their returns differ, and for which two reasons?

# %% [markdown] tags=["solution"]
# The second pays for eight more years and draws for eight fewer, with no larger replacement rate.

# %% tags=["solution"]
pair = careers.query("entry_age == 20 and year == 2025 and years in (32, 40)").index
answer(legal_returns[pair[0]] - legal_returns[pair[1]], "The gap in returns, as a fraction")

# %% [markdown]
# ### Exercise 2: why one mean?
#
# Prove that a least-squares fit with a constant has the same mean as the data. Why does this not
# hold for L1.2?

# %% [markdown] tags=["solution"]
# The derivative of the sum of squares with respect to the constant is minus twice the sum of the
# errors, so at the minimum the errors sum to zero. L1.2 has that property on the scale of
# $\exp(A/B)$, and a logarithm does not preserve means.

# %% tags=["solution"]
means = {"Fair rates": fair_rates.mean()} | {
    name: fits[name].fitted.mean() for name in ("L1.1", "L3.1", "L1.2")
}
show_table(pd.DataFrame({"Mean": means}), "Mean replacement rates.", ".3%")

# %% [markdown]
# ### Exercise 3: a rule that multiplies
#
# Many countries multiply the pension by a factor for each year of later retirement. Regress
# $\log(A/B)$ on $\log n$, $t$ and $p$. What is the standard deviation of returns now? Would you
# still forbid short careers?

# %% [markdown] tags=["solution"]
# A return responds to the *relative* error in a pension, which is what a fit in logarithms
# minimises. The spread falls well below that of L3.1, and far fewer careers leave the band. Much of
# the case for a 25-year minimum comes from the shape of the formula.

# %% tags=["solution"]
variables = np.column_stack([np.log(careers["years"]), careers["age"], careers["year"]])
product_rule = flows.returns(np.exp(schemes.fit_formula(np.log(fair_rates), variables).fitted))
print(f"{np.sum(np.abs(product_rule - 0.12) > 0.01)} careers outside 11% to 13%")
answer(product_rule.std(), "The standard deviation, as a fraction")

# %% [markdown]
# ### Exercise 4: can the scheme afford 12%?
#
# A steady pay-as-you-go scheme can return the growth of its wage bill. How fast must the workforce
# grow to pay the mean return for ever? What does that say about equalising at today's mean?

# %% tags=["solution"]
answer((1 + target) / (1 + wage_growth) - 1, "Yearly growth of the workforce, as a fraction")

# %% [markdown] tags=["solution"]
# At that pace the workforce doubles about every thirty years. Equal returns are one question and
# affordable returns another: the same method can aim at any target, and a lower one lowers every
# pension.
