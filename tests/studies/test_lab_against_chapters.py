"""Each of the lab's rules, run on its own paper's setting, must give that paper's results."""

from dataclasses import replace

import numpy as np
import pandas as pd
from pytest import approx

from paperlib import schemes
from paperlib.actuarial import death_probability, survival
from paperlib.ledger.printed import printed_number, printed_table
from paperlib.schemes import DefinedBenefit, Design, Economy, Population
from paperlib.studies import alonso_garcia, camacho, flici, lab
from paperlib.studies.diakite import united_states as us
from paperlib.studies.jijiie import french_mortality, french_wages


def stationary(q, start, first_age, dates=120, shares=1.0):
    q = np.broadcast_to(q, (dates, *q.shape[-2:]))
    return Population(np.reshape(shares, (-1, 1)) * survival(q), q, start, first_age)


def test_alonso_garcia_the_labs_db_is_the_chapters():
    people = alonso_garcia.population("BEL")[0]
    economy = Economy(people, alonso_garcia.wage_profile(people.ages), 0.015, 65)
    chapter = schemes.balanced_rate(economy, Design(DefinedBenefit(0.6), "wages"), 2016)
    yearly = lab.population("BEL")
    same = Economy(yearly, alonso_garcia.wage_profile(yearly.ages), 0.015, 65)
    plain = lab.Lab(same, lab.Assumptions()).plain
    assert schemes.balanced_rate(same, plain, 2016) == approx(chapter, abs=0.003)


def test_camacho_adjusted_rates_give_table_5_and_one_return():
    table = camacho.survival_table().to_numpy()
    alive = camacho.cohort_survival(table)
    dying = 1 - np.column_stack([alive[:, 1:] / alive[:, :-1], np.zeros(8)])
    cohort = np.clip(np.arange(15)[:, None] - np.arange(8), 0, 7)
    people = Population(
        alive[cohort, np.arange(8)][:, None], dying[cohort, np.arange(8)][:, None], 0, 2
    )
    design = Design(DefinedBenefit(0.6), 0.0, reference_q=dying[0])
    outcome = schemes.simulate(Economy(people, 1.0, 0.0, 7), design, 0.18407, 0)
    printed = printed_table("camacho", "table-5")["Applied rate"].to_numpy()
    assert (outcome.paid_in + outcome.paid_out)[7, 0] == approx(printed, abs=1e-4)
    assert outcome.returns().to_numpy() == approx(printed_number("camacho", "return_0"), abs=1e-4)


def test_diakite_corrections_and_musgrave_rule_are_the_chapters():
    years = [1982, 2019]
    national = us.national_rates()[0].loc[years]
    rates = us.class_rates(national, us.printed_corrections(years))
    people = stationary(death_probability(rates[-1]), 2019, 25, shares=us.SHARES)
    economy = Economy(people, us.scheme().salaries, 0.0, 65)
    corrections = schemes.longevity_corrections(economy, 65, 1.02 / 1.025 - 1)[0]
    # The thesis's annuity omits the first payment, which widens its gaps a little.
    assert corrections == approx(us.printed_corrections([2019])[0], abs=0.006)

    q = death_probability(rates[np.repeat([0, 1], 60)])
    ageing = replace(economy, population=stationary(q, 1923, 25, shares=us.SHARES))
    design = Design(DefinedBenefit(0.6, "last"), "wages", schemes.Musgrave())
    printed = printed_table("diakite", "table-4-11")["Contribution rate"]
    outcome = schemes.simulate(ageing, design, printed["1982"], 1982)
    assert outcome.contribution_rate[2019] == approx(printed["2019"], abs=0.0025)


def jijiie_economy(wages, q, entry):
    """One class of the thesis's cohort, whose career starts at the population's first age."""
    since = entry - french_mortality.AGES[0]
    profile = wages.career(french_wages.BIRTH_YEAR, french_wages.ENTRY_AGES[:, None])
    return lambda sex, group: Economy(
        stationary(q[sex, [group], since:], 2016, entry), profile[sex, group, since:], 0.0, 65
    )


def test_jijiie_fair_rates_and_ages_are_the_chapters():
    model = french_mortality.calibrated()
    third, fourth = french_wages.class_wages(model)
    accruals, ages = printed_table("jijiie", "table-3-3"), printed_table("jijiie", "table-4-5")
    growth = french_wages.WAGE_GROWTH
    for group, entry in enumerate(french_wages.ENTRY_AGES):
        for sex, name in enumerate(["Men", "Women"]):
            economy = jijiie_economy(third, model.born_in(2001), entry)(sex, group)
            rate = schemes.fair_replacement_rates(economy, 65, 0.143, 0.018, 0.0)[0, 0]
            assert rate / (65 - entry) == approx(accruals[f"{name}: accrual"].iloc[group], abs=5e-4)
            economy = jijiie_economy(fourth, model.in_year(), entry)(sex, group)
            age = schemes.two_account_ages(economy, 65, 0.01 * (65 - entry), 0.163, 0.018, growth)
            assert abs(age[0, 0] - ages.loc[f"DB {name.lower()}: age"].iloc[group]) <= 1


def test_flici_the_fair_rate_is_the_chapters_a_over_b():
    surface = flici.gompertz_surface(86)
    setting = flici.Setting(surface, 1987)
    career = pd.DataFrame({"years": [40], "age": [60], "year": [2060]})
    flows = setting.flows(career, 0.095, 0.05)
    flows.contributions[:, flows.retirement] = 0  # the engine ends contributions at retirement
    q = surface.at(np.arange(20, 111), np.arange(2020, 2120)[:, None])[:, None]
    profile = flici.wage_profile(np.arange(20, 111))
    economy = Economy(stationary(q, 2020, 20, dates=100), profile, 0.095, 60)
    of_mean_wage = schemes.fair_replacement_rates(economy, 60, 0.1825, 0.12, 0.05)[0, 0]
    final_wage = np.mean(profile[35:40] * 1.095 ** np.arange(-5.0, 0))
    pension = flows.fair_replacement(0.12)[0] * final_wage
    assert of_mean_wage * profile[:40].mean() == approx(pension)
