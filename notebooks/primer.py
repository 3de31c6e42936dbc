# %% [markdown]
# # A primer on pay-as-you-go pensions
#
# In most countries this month's pensions are paid out of this month's contributions, and nothing is
# saved. How can such a scheme pay a return at all, and what would it mean for it to be fair?
#
# This page builds the five ideas that the rest of the book uses. You need compound interest and a
# little Python. The [notation and glossary](notation.md) is there for later.

# %% [markdown]
# ## Two generations, by hand
#
# People live for two periods: they work in the first and are retired in the second. Today there are
# 100 retirees and 125 workers, who each earn 1,000.
#
# Each retiree gets half of today's wage. We call that half the **replacement rate**, $\delta$. The
# bill is $100 \times 500$ and the wages add up to $125 \times 1000$, so the **contribution rate**
# $\pi$ must be 40%.
#
# In general, with $D$ retirees per worker (the **dependency ratio**), the budget is
#
# $$\pi = \delta\, D.$$

# %% tags=["parameters"]
replacement_rate = 0.5
country = "France"  # a name or an ISO code
life_table = ""  # a file of your own, in place of the country's table
read_options = ""  # which table in that file, such as "sex=female year=2019"

# %%
import numpy as np
import pandas as pd

from paperlib import actuarial, readers, schemes
from paperlib.errors import require_rate
from paperlib.exhibits import answer, panels, say, say_read, show_figure, show_table, slider
from paperlib.studies.demography import un_population

require_rate("replacement_rate", replacement_rate, 0.01, 1)
schemes.balancing_rate(people=[125, 100], wages=[1000, 0], pensions=[0, 500]).item()

# %% [markdown]
# Now follow today's workers. Each pays 400. If the next generation is again 25% larger and wages
# rise by 20%, each then draws half of 1,200, which is 600.
#
# Paying 400 and getting 600 is a return of 50%. Nothing was invested: the return is the growth of
# the wage bill, $1.25 \times 1.20 = 1.5$. This is the central fact of the subject.
#
# **A steady pay-as-you-go scheme returns the growth of its wage bill**, however large or small its
# pensions are. When the workforce stops growing, the return falls to the growth of wages.

# %%
actuarial.irr([-400, 600]).round(6).item()

# %% [markdown]
# ## Life tables
#
# Real lives are of uncertain length. A **life table** gives $q_x$, the probability that somebody
# aged $x$ dies within the year. Multiplying the chances of surviving each year gives the **survival
# curve**:
#
# $$S_x = (1 - q_{20})(1 - q_{21}) \cdots (1 - q_{x-1}).$$
#
# A table must end somewhere. Ours are *closed*: at the last age, $q$ is 1.

# %%
people = un_population(country, 1950, 2100)
surface = actuarial.MortalitySurface(people.q[:, 0], first_age=20, first_year=1950)
table = surface.period(2025)
if life_table:
    reading = readers.read_life_table(life_table, readers.Options.parse(read_options))
    table = reading.table

ages = np.arange(20, table.last_age + 1)
alive = table.survival(20)

# %%
say_read(reading.notes if life_table else ())

# %%
name = readers.countries()[readers.country_code(country)]
whose = "your table" if life_table else f"{name} in 2025, from UN data"
curves = {
    "Chance of dying within a year": pd.DataFrame({"q": table.q[-len(ages) : -1]}, ages[:-1]),
    "Chance of being alive, from 20": pd.DataFrame({"q": alive}, ages),
}
figure = panels(curves, "Age", ["Probability (log scale)", "Probability"], height=2.8)
figure.axes[0].set_yscale("log")
figure.axes[0].yaxis.set_major_formatter("{x:g}")
show_figure(
    figure,
    f"The life table of {whose}.",
    "The chance of dying rises along a nearly straight line on a log scale, and survival falls "
    "steeply after 70.",
)

# %%
say(f"""On a log scale the left curve is nearly straight: the risk of death doubles about every
{20 * np.log(2) / np.log(table.q[85 - table.first_age] / table.q[65 - table.first_age]):.0f} years.
Adding up the survival curve from 65, less half a year for the year of death,
gives a **life expectancy** of {table.expectancy(65):.1f}
years.

That is a **period** table, which uses one calendar year's rates at all ages. A **cohort** table
follows people as they age, and so includes future progress. For {name}, the UN's period figure in
2025 is {surface.period(2025).expectancy(65):.1f} years, but those who turn 65 in that year can
expect {surface.cohort(1960).expectancy(65):.1f}.""")

# %% [markdown]
# ## Annuities
#
# What is a pension of 1 a year worth today? Each payment counts only if you are alive, and is
# discounted at the interest rate $r$. The sum is the **annuity**:
#
# $$a_{65} = \sum_{k \ge 0} \frac{S_{65+k}}{S_{65}} \left(\frac{1 + \text{indexation}}{1 +
# r}\right)^k.$$
#
# **Indexation** is the yearly rise of a pension in payment. It works against interest, and if the
# two are equal the annuity is just the expected number of payments.

# %%
from_65 = table.survival(65)
values = {
    f"Indexation {rise:.0%}": actuarial.annuity(from_65, [0, 0.02, 0.04], indexation=rise)
    for rise in (0, 0.02)
}

# %%
show_table(
    pd.DataFrame(values, pd.Index(["0%", "2%", "4%"], name="Interest")),
    f"The value at 65 of 1 a year, for {whose}.",
    ".1f",
)

# %% [markdown]
# ## The rate of return
#
# A member pays in for decades and then draws out. Her **internal rate of return** is the interest
# rate at which the expected flows in and out are worth the same.
#
# Let us check the central fact with a real life table. Entrants grow by 0.5% a year and wages by
# 1.5%, and pensions follow wages.

# %%
working = ages < 65


def steady_scheme(entrant_growth: float, wage_growth: float = 0.015) -> tuple[float, np.ndarray]:
    """The balancing rate, and one member's expected flows."""
    members = schemes.stable_population(alive, entrant_growth)
    rate = schemes.balancing_rate(members, working, replacement_rate * ~working)
    wages = (1 + wage_growth) ** (ages - 20)
    return rate, alive * wages * np.where(working, -rate, replacement_rate)


contribution_rate, flows = steady_scheme(0.005)
earned = actuarial.irr(flows)

# %%
say(
    f"""The scheme balances at {contribution_rate:.1%} and the member earns {earned:.4%} a year,
    which is exactly 1.005 × 1.015 − 1. Move the slider to see a shrinking workforce raise the price
    of the same pension."""
)

# %%
frames = {}
for growth in np.arange(-2, 5) / 200:
    rate, expected = steady_scheme(growth)
    frames[f"{growth:.1%} (rate {rate:.0%}, return {actuarial.irr(expected):.1%})"] = pd.DataFrame(
        {"Expected pension less contribution": expected}, ages
    )
slider(
    frames,
    "Growth of entrants",
    list(frames)[3],
    xlabel="Age",
    ylabel="Expected flow (wage at 20 = 1)",
    caption=f"One member's expected flows in a steady scheme, on the life table of {whose}.",
    alt="Flows are negative until 65 and positive after. Slower growth deepens the negative part.",
)

# %% [markdown]
# ## Three ways to set a pension
#
# - A **defined benefit** (DB) is a share of one's wages, such as the last wage or the career's
#   average.
# - A **points** system gives a point for each year on the average wage, and announces what a point
#   is worth.
# - A **notional account** (NDC) records contributions, credits them with the growth of the wage
#   bill, and divides the balance by an annuity. The account is only a record; the money has been
#   spent.
#
# Take three illustrative workers with the same lifetime earnings, relative to the average wage, but
# differently timed.

# %%
average_wage = 1.015 ** np.arange(45)
slope = np.linspace(-0.4, 0.4, 45)
careers = average_wage * np.array([1 + 0 * slope, 1 + slope, 1 - slope])
wage_at_65 = 1.015**45

account = schemes.accumulated(contribution_rate * careers, earned)
pensions = {
    "DB, last wage": schemes.defined_benefit(1.015 * careers[:, -1], replacement_rate / 45, 45),
    "Points": schemes.points_pension(careers, average_wage, replacement_rate, wage_at_65, 45),
    "Notional account": account / actuarial.annuity(from_65, earned, indexation=0.015),
}

# %%
shown = pd.DataFrame(pensions, pd.Index(["Flat", "Rising", "Falling"], name="Career")) / wage_at_65
show_table(
    shown, "First pensions of three illustrative workers, as shares of the average wage.", ".1%"
)

# %% [markdown]
# A pension on the last wage favours the rising career. Points treat all three alike. The notional
# account slightly favours early earnings, and pays a little less overall because the contributions
# of those who die young are not shared out.
#
# In a steady world the three can be made to agree. They differ in *who is surprised* when the world
# changes: under DB the contribution rate moves, and under notional accounts the pension does.
#
# ## Three kinds of fairness
#
# The word has three meanings in this book, and a scheme can pass one test while failing the others.
#
# - **Between generations.** Do all cohorts earn the same return, or share the cost of ageing? See
#   [Camacho](camacho.ipynb), [Alonso-García](alonso-garcia.ipynb) and
#   [Diakité](diakite-morocco.ipynb).
# - **Between careers.** Does the return depend on when and how long one works? See
#   [Flici](flici.ipynb).
# - **Between classes.** Do the long-lived get more for each euro? See
#   [Diakité](diakite-progressive.ipynb) and [Jijiie](jijiie-rates.ipynb).

# %% tags=["summary"]
say(
    f"""A pay-as-you-go scheme must balance: the contribution rate is the replacement rate times
    retirees per worker. In a steady state it returns the growth of the wage bill, {earned:.1%} a
    year in our example. When people live longer or the workforce shrinks, somebody must pay more or
    get less, and the scheme's design decides who."""
)

# %% [markdown]
# ## Exercises
#
# ### Exercise 1: a smaller generation
#
# In the two-generation example, the next generation has only 100 workers, who earn 1,200. The
# contribution rate stays at 40%. What return do today's 125 workers earn?

# %% [markdown] tags=["solution"]
# The 100 workers pay 480 each, which gives 384 to each of 125 retirees. That is less than the 400
# they paid: the wage bill has shrunk by the same 4%.

# %% tags=["solution"]
answer(actuarial.irr([-400, 0.4 * 1200 * 100 / 125]), "The return, as a fraction")

# %% [markdown]
# ### Exercise 2: why the wage bill?
#
# Write the budget of a steady scheme, in which the number of people aged $x$ is proportional to
# $S_x / (1 + n)^x$. Show that it is the same equation as that of a member's return, at
# $1 + r = (1 + n)(1 + g)$.

# %% [markdown] tags=["solution"]
# Let $f_x$ be the flow at age $x$ in wages: $-\pi$ while working and $\delta$ after. The budget
# says $\sum_x f_x S_x / (1 + n)^x = 0$. A member meets each age with wages $(1 + g)^x$ higher, so
# her return solves $\sum_x f_x S_x (1 + g)^x / (1 + r)^x = 0$. The two agree term by term at that
# $r$.

# %% tags=["solution"]
for n, g in [(0.0, 0.0), (-0.01, 0.03), (0.02, 0.01)]:
    print(f"n = {n:.0%}, g = {g:.0%}: return {actuarial.irr(steady_scheme(n, g)[1]):z.4%}")

# %% [markdown]
# ### Exercise 3: the price of a year
#
# With no growth in entrants, what contribution rate balances the scheme if retirement moves from 65
# to 66? Why does one year change it so much?

# %% [markdown] tags=["solution"]
# The year counts twice: it is taken from a retirement of about twenty years and added to a career
# of about forty-five.

# %% tags=["solution"]
for age in (65, 66):
    rate = schemes.balancing_rate(alive, ages < age, replacement_rate * (ages >= age))
    print(f"retirement at {age}: {rate:.2%}")
answer(rate, "The rate at 66, as a fraction")

# %% [markdown]
# ### Exercise 4: the first generation
#
# The first retirees of a new scheme draw a pension without having paid in. Who pays for that gift?
# Could a country switch to saving, and so earn the market's return instead?

# %% [markdown] tags=["solution"]
# Every later generation pays a little, by earning the growth of the wage bill where the market
# would have paid more. Discounted at the market's rate, those shortfalls add up to exactly the
# gift. A switch to saving does not erase it: some generation must pay for its parents and save for
# itself as well.

# %% tags=["solution"]
gift = 100 * 500
market, growth = 1.8, 1.5  # per period
shortfalls = gift * growth ** np.arange(400) * (1 - growth / market)
print(
    f"gift {gift:,}; value of all later shortfalls "
    f"{actuarial.present_value(shortfalls, market - 1):,.0f}"
)
