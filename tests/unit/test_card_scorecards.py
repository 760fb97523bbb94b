"""Stepwise scorecards on weights of evidence, their folds, and DeLong's test."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit
from scipy.stats import chi2
from sklearn.metrics import roc_auc_score
from sklearn.metrics import roc_curve as sklearn_roc

from payback.attributes.cells import Cell
from payback.cards.delong import contrast, mean_contrast
from payback.cards.evidence import weights
from payback.cards.stepwise import choose_columns, fit_stepwise
from payback.cards.validation import Validation, refit_in_folds, roc_curve
from payback.scorecards.binning import learn_bins
from payback.scorecards.training import Attribute, Training
from payback.warehouse import Artifacts

LEVELS = 4


def training_of(levels, is_good, scorecard="card_good"):
    """Attributes a0, a1, … whose values are categories 0 to 3, or 4 for missing."""
    cells = levels + (LEVELS + 1) * np.arange(levels.shape[1])
    attributes = [
        Attribute(
            f"a{column}",
            {
                column * (LEVELS + 1) + level: (
                    Cell("value", categories=(str(level),)) if level < LEVELS else Cell("missing")
                )
                for level in range(LEVELS + 1)
            },
            column,
        )
        for column in range(levels.shape[1])
    ]
    rows = pd.DataFrame({"target": is_good.astype(float), "fold": np.arange(len(cells)) % 10 + 1})
    long = pd.concat(rows.assign(cell_id=column) for column in cells.T)
    counts = long.groupby(["cell_id", "fold"])["target"].agg(accounts="size", target_sum="sum")
    return Training(scorecard, True, attributes, rows, cells, counts.reset_index(), [])


def simulated(seed, effects, size=6000):
    random = np.random.default_rng(seed)
    levels = random.integers(LEVELS, size=(size, len(effects)))
    return levels, random.random(size) < expit(levels @ np.array(effects) - 0.5)


def validated(training):
    validation, artifacts = Validation({"card_good": training}), Artifacts()
    validation.add(fit_stepwise(training), refit_in_folds(training))
    validation.report(artifacts)
    return artifacts


@pytest.mark.parametrize("seed", range(3))
def test_the_fit_matches_statsmodels_on_weights_of_evidence(seed):
    levels, is_good = simulated(seed, [0.6, 0.4, 0.5])
    training = training_of(levels, is_good)
    model = fit_stepwise(training)

    columns = []
    for term in model.terms:
        bin_of = {cell: n for n, members in enumerate(term.binning.members) for cell in members}
        bins = pd.Series(training.cells[:, term.binning.attribute.column]).map(bin_of)
        shares = pd.crosstab(bins, is_good, normalize="columns")
        columns.append(bins.map(np.log(shares[True] / shares[False])))
    expected = sm.Logit(is_good, sm.add_constant(np.column_stack(columns))).fit(disp=0, tol=1e-12)

    assert list(model.coefficients) == ["a0", "a1", "a2"]
    fit = model.fit
    assert [*fit.intercepts, *fit.coefficients] == pytest.approx(expected.params, abs=1e-8)
    assert [*fit.intercept_errors, *fit.standard_errors] == pytest.approx(expected.bse, abs=1e-8)
    assert model.log_odds(training) == pytest.approx(expected.fittedvalues, abs=1e-8)


def test_noise_enters_no_more_often_than_the_significance_level():
    entered = [
        len(fit_stepwise(training_of(*simulated(seed, [0] * 10, 1000))).coefficients)
        for seed in range(20)
    ]
    assert sum(entered) <= 0.05 * 200


def test_an_attribute_whose_sign_turns_is_dropped():
    random = np.random.default_rng(0)
    cause = random.integers(LEVELS, size=20_000)
    follower = np.where(random.random(20_000) < 0.7, cause, random.integers(LEVELS, size=20_000))
    is_good = random.random(20_000) < expit(1.2 * cause - 0.4 * follower - 1)
    alone = fit_stepwise(training_of(follower[:, None], is_good))
    together = fit_stepwise(training_of(np.column_stack([cause, follower]), is_good))
    assert list(alone.coefficients) == ["a0"]
    assert list(together.coefficients) == ["a0"]


def test_a_copy_of_an_attribute_enters_once():
    levels, is_good = simulated(0, [0.8])
    assert list(fit_stepwise(training_of(levels[:, [0, 0]], is_good)).coefficients) == ["a0"]


def test_a_column_leaves_once_later_ones_explain_it():
    # The first is the sum of the two causes and some noise: the best alone, and useless with them.
    information = 1000 * np.array([[2.5, 1, 1], [1, 1, 0], [1, 0, 1]])
    estimates, covariance = np.array([0, 1, 1.0]), np.linalg.inv(information)
    assert choose_columns(estimates, covariance, [1, 1, 1], set()) == [1, 2]
    assert choose_columns(estimates, covariance, [1, 1, 1], {0}) == [0, 1, 2]


def test_a_few_goods_and_no_bad_are_slight_evidence_of_being_good():
    levels = np.append(np.arange(2000) % LEVELS, [LEVELS] * 3)[:, None]
    is_good = np.append(np.arange(2000) % 25 > 0, [True] * 3)
    (binning,) = learn_bins(training_of(levels, is_good))
    assert 0 < weights(binning)[binning.labels.index("(missing)")] < 0.2


def test_a_fold_teaches_nothing_to_the_model_that_judges_it():
    levels, is_good = simulated(0, [0.6, 0.3, 0])
    flipped = is_good ^ (np.arange(len(is_good)) % 10 == 0)
    before, after = (refit_in_folds(training_of(levels, each)) for each in (is_good, flipped))
    assert before[1].coefficients == after[1].coefficients
    assert before[2].coefficients != after[2].coefficients


def test_fold_ginis_with_heavy_ties_match_scikit_learn():
    training = training_of(*simulated(1, [0.7]))
    refits = refit_in_folds(training)
    expected = [
        2 * roc_auc_score(own.target, refits[fold].log_odds(own)) - 1
        for fold, (_, own) in enumerate(training.folds(10), start=1)
    ]
    artifacts = validated(training)
    folds = artifacts.table("card_folds")
    assert list(folds["gini"]) == pytest.approx([*expected, np.mean(expected)], abs=1e-12)
    assert folds["gini_deviation"].iloc[-1] == pytest.approx(np.std(expected, ddof=1))
    assert artifacts.table("problems").empty


def test_a_scorecard_that_fails_its_folds_is_flagged():
    problems = validated(training_of(*simulated(0, [0], 500))).table("problems")
    assert list(problems["problem"]) == ["card_good_does_not_validate"]


def test_roc_points_match_scikit_learn():
    random = np.random.default_rng(0)
    predictions = random.integers(6, size=2000).astype(float)
    is_good = random.random(2000) < expit(predictions / 2 - 1)
    false, true, _ = sklearn_roc(is_good, predictions)
    assert roc_curve(predictions, is_good, false) == pytest.approx(true)


@pytest.mark.parametrize("seed", range(5))
def test_delong_matches_the_comparison_of_every_pair(seed):
    random = np.random.default_rng(seed)
    is_good = random.random(300) < 0.7
    first = np.round(is_good + random.normal(size=300))
    second = np.round(first + is_good / 3 + random.normal(size=300), seed % 3)

    wins = [(np.sign(each[is_good, None] - each[~is_good]) + 1) / 2 for each in (first, second)]
    covariance = (
        np.cov([each.mean(axis=1) for each in wins]) / is_good.sum()
        + np.cov([each.mean(axis=0) for each in wins]) / (~is_good).sum()
    )
    difference = roc_auc_score(is_good, second) - roc_auc_score(is_good, first)
    statistic = difference**2 / (np.array([-1, 1]) @ covariance @ np.array([-1, 1]))

    found = contrast(first, second, is_good)
    assert found.difference == pytest.approx(difference, abs=1e-12)
    assert found.chi_square == pytest.approx(statistic, rel=1e-10)
    assert found.p_value == pytest.approx(chi2.sf(statistic, 1), rel=1e-8)
    assert mean_contrast([found] * 4).chi_square == pytest.approx(4 * statistic)


def test_delong_finds_no_difference_between_equal_rankings_and_needs_two_of_each_class():
    scores = np.arange(6.0)
    assert contrast(scores, 2 * scores, scores % 2 == 0).p_value == 1
    assert np.isnan(contrast(scores, -scores, scores > 0).p_value)
