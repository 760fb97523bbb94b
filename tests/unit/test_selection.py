import numpy as np
import pytest
import statsmodels.api as sm

from payback.profit.predicted_month import mean_absolute_errors
from payback.scorecards.regression import Columns
from payback.scorecards.selection import significant_attributes


def significant(exog, is_good, columns, choices=None):
    fit = Columns(exog).fit_logistic(is_good)
    own = {name: np.array(each) for name, each in columns.items()}
    return significant_attributes(fit, own, choices or dict.fromkeys(columns, 0))


@pytest.mark.parametrize("seed", range(20))
def test_an_attribute_is_kept_when_its_dummies_together_pass_a_wald_test_at_1_percent(seed):
    random = np.random.default_rng(seed)
    exog = np.eye(3)[random.integers(0, 3, 1000)][:, 1:]
    is_good = random.random(1000) < 0.5 + 0.1 * exog[:, 0]
    fit = sm.Logit(is_good, sm.add_constant(exog)).fit(disp=0)
    p_value = fit.wald_test(np.eye(3)[1:], scalar=True).pvalue
    assert significant(exog, is_good, {"a": [0, 1]}) == (["a"] if p_value <= 0.01 else [])


def test_of_two_attributes_that_hide_each_other_one_is_kept():
    random = np.random.default_rng(1)
    first = random.random(2000) < 0.5
    second = first ^ (np.arange(2000) < 10)
    is_good = random.random(2000) < 0.4 + 0.2 * first
    exog = np.column_stack([first, second]).astype(float)
    assert sm.Logit(is_good, sm.add_constant(exog)).fit(disp=0).pvalues[1:].min() > 0.01
    assert len(significant(exog, is_good, {"first": [0], "second": [1]})) == 1


def test_noise_categories_sorted_by_outcome_pass_only_if_the_sorting_is_not_charged_for():
    random = np.random.default_rng(2)
    category, is_good = random.integers(0, 40, 8000), random.random(8000) < 0.5
    rates = np.bincount(category, is_good) / np.bincount(category)
    exog = (rates > np.median(rates))[category][:, None].astype(float)
    assert significant(exog, is_good, {"state": [0]}) == ["state"]
    assert significant(exog, is_good, {"state": [0]}, {"state": 38}) == []


def test_percentile_errors_follow_the_papers_equations_12_to_15():
    curve = np.array([[0.1, 0.3, 0.6]] * 2)
    # Three customers were profitable in month 2; one never was, which counts as month 4.
    errors = mean_absolute_errors(curve, np.array([2, 4]), np.array([3, 1]))
    by_percentile = dict(enumerate(errors, start=1))
    assert by_percentile[10] == (3 * 1 + 3) / 4  # month 1
    assert by_percentile[11] == (3 * 0 + 2) / 4  # month 2
    assert by_percentile[61] == (3 * 2 + 0) / 4  # not by the horizon
