"""Censored learning, timing and shrinkage, against simulated truth and statsmodels."""

from types import SimpleNamespace

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from payback.profit.fold_study import monthly_aucs
from payback.profit.hazards import Hazard
from payback.profit.rivals import fit_rival
from payback.scorecards.binning import learn_bins, within_its_means
from payback.scorecards.calibration import logistic_slope
from payback.scorecards.design import Design
from payback.scorecards.hazard import HazardModel, Timing
from payback.scorecards.selection import Selection, select_attributes
from payback.warehouse import Artifacts
from support.hazards import expand, simulate
from support.training import training_of

WINDOW = 12


def histories(random, hazards, age):
    hits = random.random(hazards.shape) < hazards
    first = np.where(hits.any(axis=1), hits.argmax(axis=1) + 1, WINDOW + 1)
    seen = np.minimum(age, WINDOW)
    return {
        "is_event": first <= seen,
        "months_at_risk": np.minimum(first, seen),
        "months_followed": age,
    }


def young_defaults(seed):
    """The risky kind is nearly all young, so whole windows say little of it."""
    random = np.random.default_rng(seed)
    is_risky = random.random(20_000) < 0.5
    age = np.where(is_risky | (random.random(20_000) < 0.5), random.integers(1, 12, 20_000), 14)
    age[:10] = 14
    seen = histories(random, np.outer(np.where(is_risky, 0.015, 0.005), np.ones(WINDOW)), age)
    target = np.where(age >= WINDOW, ~seen["is_event"], np.nan)
    return training_of("default", {"kind": is_risky.astype(float)}, target, **seen)


@pytest.mark.parametrize("seed", range(3))
def test_young_customers_give_the_whole_windows_rates_in_bins_and_points(seed):
    training, truth = young_defaults(seed), [0.995**WINDOW, 0.985**WINDOW]
    assert learn_bins(training)[0].means[:2] == pytest.approx(truth, abs=0.025)

    artifacts = Artifacts()
    fit_rival(artifacts, training, SimpleNamespace(outcome_months=WINDOW))
    scores = artifacts.table("scorecards")["constant"][0] + artifacts.table("bins")["points"][:2]
    assert list(expit((scores - 500) / 40 * np.log(2))) == pytest.approx(truth, abs=0.025)


@pytest.mark.parametrize("seed", range(3))
def test_timing_terms_and_an_offset_equal_logit_on_the_expanded_table(seed):
    is_event, months, exog = simulate(seed)
    random = np.random.default_rng(seed)
    groups, offset = random.integers(0, 4, len(months)), random.normal(0, 0.3, len(months))
    timing = Timing(["a", "b"], groups, random.normal(size=(4, 12, 2)))
    basis = np.column_stack([np.ones(12), np.arange(12)])

    ours = HazardModel(is_event, months, exog, basis, offset, timing).fit()

    outcome, table = expand(is_event, months, np.column_stack([exog, groups, offset]), basis)
    timed = timing.basis[table[:, -2].astype(int), table[:, 1].astype(int)]
    design = np.column_stack([table[:, :2], timed, table[:, 2:-2]])
    theirs = sm.Logit(outcome, design, offset=table[:, -1]).fit(disp=0, tol=1e-11)
    assert ours.params == pytest.approx(theirs.params, abs=1e-8)
    assert ours.bse == pytest.approx(theirs.bse, abs=1e-8)
    assert ours.llf == pytest.approx(theirs.llf)


def test_a_score_that_counts_for_more_in_later_months_is_timed_so():
    random = np.random.default_rng(0)
    value = random.integers(0, 5, 20_000).astype(float)
    truth = expit(-3 + np.outer(np.arange(5) - 2, np.linspace(0.1, 0.9, WINDOW)))
    seen = histories(random, truth[value.astype(int)], np.full(20_000, WINDOW))
    training = training_of("time_to_profit", {"value": value}, seen["is_event"] * 1.0, **seen)
    first = np.unique(value, return_index=True)[1]

    def worst_gap(selection):
        scorecard = Hazard("monthly", WINDOW).scorecard(Design(training), selection=selection)
        curves = scorecard.curves(scorecard.points.scores(training)[first], 0 * first)
        return np.abs(curves - (1 - np.cumprod(1 - truth, axis=1))).max()

    assert worst_gap(Selection(["value"], [])) < 0.025 < 0.05 < worst_gap(None)


def noisy(seed, size, effect):
    random = np.random.default_rng(seed)
    columns = {f"x{each}": random.integers(0, 20, size).astype(float) for each in range(12)}
    log_odds = 1 + effect * sum(columns[f"x{each}"] - 9.5 for each in range(6))
    return training_of("card_good", columns, (random.random(size) < expit(log_odds)) * 1.0)


def logistic(design):
    return design.columns.fit_logistic(design.training.target == 1)


def test_shrinkage_brings_the_slope_on_new_accounts_nearer_to_one():
    new, raw, shrunk = noisy(99, 20_000, 0.04), [], []
    for seed in range(5):
        training = noisy(seed, 1200, 0.04)
        selection = select_attributes(training, logistic)
        design = Design(training, selection.names)
        slope = logistic_slope(design.linear_predictor(logistic(design), new), new.target == 1)[0]
        raw.append(slope)
        shrunk.append(slope / selection.shrinkage)
    assert np.mean(raw) < 0.8
    assert abs(np.log(shrunk).mean()) < abs(np.log(raw).mean())


@pytest.mark.parametrize("seed", range(5))
def test_the_looser_levels_make_no_scorecard_of_noise(seed):
    assert select_attributes(within_its_means(noisy(seed, 1500, 0)), logistic).names == []


def test_few_events_give_a_number_one_coefficient_unless_it_plainly_bends():
    random = np.random.default_rng(0)
    columns = {f"x{each}": random.integers(0, 20, 2500).astype(float) for each in range(12)}
    log_odds = 1 + 0.05 * columns["x0"] - 1.5 * (np.abs(columns["x1"] - 9.5) > 7)
    training = training_of("card_good", columns, (random.random(2500) < expit(log_odds)) * 1.0)
    straight, bent = Design(within_its_means(training), ["x0", "x1"]).terms
    assert list(straight.columns[:8]) == [0] * 8
    assert {"< 3", ">= 17"} <= set(bent.binning.labels)
    assert not within_its_means(noisy(0, 20_000, 0.04)).has_trends


def test_the_monthly_aucs_of_a_baseline_equal_scikit_learns():
    is_event, months, exog = simulate(0)
    odds = np.exp(-3 + 0.1 * np.arange(12) + (exog @ [0.83, -0.57, 0.11])[:, None])
    outcome, _ = expand(is_event, months, exog, np.ones((12, 1)))
    assert monthly_aucs(odds, is_event, months) == pytest.approx(
        {
            "auc_at_exit": roc_auc_score(is_event, odds[np.arange(len(months)), months - 1]),
            "auc_customer_months": roc_auc_score(outcome, odds[np.arange(12) < months[:, None]]),
        },
        abs=1e-3,
    )
