"""The hazard that tells age from the calendar, against statsmodels and simulated truths."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

from payback.value.book import Book
from payback.value.economy import read_drivers
from payback.value.grid import Grid, History, says
from payback.value.hazards import Strengths, fit_hazard
from payback.value.poisson import Spells
from payback.value.rates import climb
from payback.value.swing import measure_swings, swings_of

DATE = 120
MONTHS = np.arange(-24, DATE + 1)
UNEMPLOYMENT = 5 + 4 * np.exp(-np.square((MONTHS - 50) / 12))


def drivers_of(**paths):
    rows = pd.DataFrame(paths | {"month_index": MONTHS})
    return read_drivers(rows.melt("month_index", var_name="driver"))


def simulate(seed, accounts, effects=(0.5,), yearly=0.0, fade=np.inf, term=48, levels=0.0):
    """Accounts open in every month, some before the book, with a hazard of 1% in ordinary times."""
    random, ages = np.random.default_rng(seed), np.arange(1, term + 1)
    x, age = random.normal(size=(accounts, len(effects))), random.integers(1, DATE, accounts)
    when = np.minimum(DATE - age[:, None] + ages, DATE) - MONTHS[0]
    climate = yearly * (UNEMPLOYMENT[when] - UNEMPLOYMENT[when - 12])
    climate += (levels + np.zeros(DATE))[(age - 1) // 12][:, None]
    hazards = 0.01 * np.exp(np.outer(x @ effects, says(ages, fade)) + climate)
    entry = np.minimum(random.integers(0, 3, accounts), age - 1)
    is_hit = (random.uniform(size=hazards.shape) < hazards) & (ages > entry[:, None])
    ends = np.where(is_hit.any(axis=1), is_hit.argmax(axis=1) + 1, 999)
    leaves = np.minimum(ends, np.minimum(age, term))
    return History(Spells(entry, leaves, int(leaves.max())), ends == leaves, age, DATE), x


def test_the_say_is_whole_for_a_year_and_halves_in_two():
    found = says(np.array([1, 12, 13, 24, 37, 49, 400]), 24)
    assert found == pytest.approx(0.5 ** np.array([0, 0, 0.25, 0.25, 1.25, 1.75, 1.75]))


def test_the_likelihood_is_that_of_a_poisson_regression_on_account_months():
    history, x = simulate(1, 1500, [0.5, -0.3], yearly=0.2, term=24)
    spells, weights = history.spells, np.random.default_rng(0).uniform(0.5, 2, len(x))
    account, age = np.array(
        [(i, t + 1) for i in range(len(x)) for t in range(spells.entry[i], spells.exit[i])]
    ).T
    opened = DATE - history.age[account] + 1 - MONTHS[0]
    now = opened + age - 1
    changes = [UNEMPLOYMENT[now] - UNEMPLOYMENT[then] for then in (now - 12, opened)]
    say = np.where(age > 12, 0.5**0.25, 1)[:, None]
    expected = sm.GLM(
        1.0 * (history.is_event[account] & (age == spells.exit[account])),
        np.column_stack([np.eye(24)[age - 1], *changes, say * x[account]]),
        sm.families.Poisson(),
        var_weights=weights[account],
    ).fit()

    grid = Grid(history, drivers_of(unemployment_rate=UNEMPLOYMENT))
    seen = grid.likelihood(spells, history.is_event, x, weights, 24)
    held, start = np.zeros(len(seen.observed)), np.zeros(len(seen.observed))
    held[grid.quarters], start[grid.ages] = 1e12, -4
    peak = climb(seen, lambda *_: np.diag(held), start)
    assert peak.params[held == 0] == pytest.approx(expected.params, abs=1e-5)
    assert np.sqrt(np.diag(peak.covariance))[held == 0] == pytest.approx(expected.bse, rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_shrunk_away_and_real_effects_are_kept(seed):
    noise = fit_hazard(*simulate(seed, 3000, np.zeros(40)), [], Strengths(recency_months=np.inf))
    real = fit_hazard(*simulate(seed, 3000, [0.5, -0.5]), [])
    # About 900 events leave an unshrunk effect a standard error of 0.033.
    assert noise.coefficients.std() < 0.025
    assert real.coefficients == pytest.approx([0.5, -0.5], abs=0.15)
    assert noise.by_month.mean() == pytest.approx(0.01, rel=0.15)


@pytest.mark.parametrize("has_driver", [True, False])
def test_a_recession_is_no_effect_of_age(has_driver):
    drivers = drivers_of(unemployment_rate=UNEMPLOYMENT) if has_driver else []
    found = fit_hazard(*simulate(2, 20_000, yearly=0.2), drivers)
    assert found.by_month[30:].mean() == pytest.approx(found.by_month[4:12].mean(), rel=0.15)
    if has_driver:
        assert found.drivers["unemployment_rate"] == pytest.approx([0.2, 0], abs=0.05)
    else:
        # Unemployment rose fastest in the year to month 46, by about three points.
        assert found.calendar[DATE - 46] == pytest.approx(0.6, abs=0.2)


@pytest.mark.parametrize("fade", [12, np.inf])
def test_fading_is_chosen_on_the_books_own_later_months(fade):
    found = fit_hazard(*simulate(3, 30_000, [0.8], fade=fade), [])
    assert found.strengths.fade_months == fade


def test_recent_accounts_count_for_more():
    history, x = simulate(4, 20_000, levels=np.where(np.arange(DATE) < 2, np.log(2), 0))
    steady, recent = (
        fit_hazard(history, x, [], Strengths(recency_months=months)) for months in (np.inf, 6)
    )
    young = [each.by_month[3:12].mean() * np.exp(each.calendar[0]) for each in (steady, recent)]
    # The last two years' accounts have a hazard of 2%, and the earlier ones of 1%.
    assert young[0] < young[1]
    assert 0.016 < young[1] < 0.021


@pytest.mark.parametrize("seed", range(6))
def test_a_driver_of_noise_changes_nothing_and_a_real_one_is_kept_under_any_name(seed):
    history, x = simulate(seed, 8000, yearly=0.25)
    steps = np.random.default_rng(seed).normal(size=len(MONTHS))
    noise = {"white": steps, "walk": steps.cumsum() / 3, "index": 100 * np.exp(steps / 50)}
    alone = fit_hazard(history, x, drivers_of(paro=UNEMPLOYMENT), Strengths())
    beside = fit_hazard(history, x, drivers_of(paro=UNEMPLOYMENT, **noise), Strengths())
    assert list(beside.drivers) == ["paro"]
    assert beside.by_month == pytest.approx(alone.by_month)


def test_a_driver_that_has_not_moved_has_no_effect():
    found = fit_hazard(*simulate(5, 2000), drivers_of(unemployment_rate=0 * MONTHS + 5.0))
    assert list(found.drivers["unemployment_rate"]) == pytest.approx([0, 0])


def test_a_point_is_the_same_in_percent_and_as_a_fraction_and_an_index_has_any_base():
    prices = np.exp(-UNEMPLOYMENT / 20)
    found = drivers_of(a=UNEMPLOYMENT, b=UNEMPLOYMENT / 100, hpi=prices, prices=250 * prices)
    moves = np.array([np.diff(each.points) for each in found])
    assert moves == pytest.approx(np.outer([1, 1, -1, -1], np.diff(UNEMPLOYMENT)))


def test_a_young_book_borrows_a_wide_interval():
    expected = np.exp(0.25 * stats.t(2).ppf([0.975, 0.9]))
    assert list(swings_of(np.empty(0)).values()) == pytest.approx(expected, abs=1e-6)


def test_the_interval_holds_the_next_years_level_in_most_books_and_not_in_all():
    held = []
    for seed in range(100):
        levels = np.random.default_rng(seed).normal(0, 0.25, DATE + 1).cumsum()
        history, x = simulate(seed, 3000, term=24, levels=levels[1:] - levels[1])
        found = fit_hazard(history, x, [], Strengths())
        accounts = pd.DataFrame(
            {
                "entry_month": history.spells.entry,
                "exit_month": history.spells.exit,
                "age_months": history.age,
                "outcome": np.where(history.is_event, "defaulted", "open"),
            }
        )
        swing = measure_swings(Book(accounts, pd.DataFrame()), found)["default_swing"]
        expected = found.by_month.mean() * np.exp(found.calendar[0] / 2)
        held.append(abs(np.log(0.01 / expected) + levels[0] - levels[1]) < np.log(swing))
    assert 0.85 <= np.mean(held) <= 0.99


@pytest.mark.parametrize("trend", [0.0, 1.5])
def test_early_repayment_follows_the_share_of_the_term_that_has_run(trend):
    random, ages, accounts = np.random.default_rng(5), np.arange(1, 61), 30_000
    terms = random.choice([12.0, 23.0, 24.0, 60.0], accounts)
    # The long loans are young, so their last years can only be learned from the short ones.
    age = np.where(terms == 60, random.integers(1, 20, accounts), random.integers(1, 60, accounts))
    hazards = 0.015 * np.exp(trend * ((ages - 1) / terms[:, None] - 0.5))
    is_hit = random.uniform(size=hazards.shape) < hazards
    ends = np.where(is_hit.any(axis=1), is_hit.argmax(axis=1) + 1, 999)
    leaves = np.minimum(ends, np.minimum(age, terms.astype(int)))
    history = History(Spells(0 * leaves, leaves, 24), ends == leaves, age, DATE, terms)
    found = fit_hazard(history, np.zeros((accounts, 0)), [], Strengths(recency_months=np.inf))
    assert found.trend == pytest.approx(trend, abs=0.3)
    at_the_end = found.by_month[-1] * np.exp(found.trend / 2)
    assert at_the_end == pytest.approx(0.015 * np.exp(trend / 2), rel=0.25)
