from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy.special import logit

from payback.scorecards.merging import Limits, Whole, merge_cells

LIMITS = Limits(most_bins=4, least_share=0.1)


def whole_of(accounts, goods):
    mean = goods.sum() / accounts.sum()
    return Whole(accounts.sum(), mean, mean * (1 - mean), is_binary=True)


def judge(accounts, goods, cuts):
    """The information value of the bins and how often their trend turns; None if not allowed."""
    spans = list(pairwise([0, *cuts, len(accounts)]))
    size = np.array([accounts[start:end].sum() for start, end in spans])
    good = np.array([goods[start:end].sum() for start, end in spans])
    steps = np.sign(np.diff(good / size))
    rest = (goods.sum() - good) / np.maximum(size.sum() - size, 1)
    with np.errstate(all="ignore"):
        log_odds_ratio = np.abs(logit(good / size) - logit(rest))
    errors = np.abs(good / size - rest) / np.sqrt(whole_of(accounts, goods).variance / size)
    is_strong = (size >= 30) & (log_odds_ratio >= np.log(3)) & (errors >= 5)
    if ((size < LIMITS.least_share * size.sum()) & ~is_strong).any() or (steps == 0).any():
        return None
    good_share, bad_share = good / good.sum(), (size - good) / (size - good).sum()
    return ((good_share - bad_share) * np.log(good_share / bad_share)).sum(), sum(
        np.diff(steps) != 0
    )


@pytest.mark.parametrize("may_turn", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_the_bins_are_the_best_of_all_that_are_allowed(seed, may_turn):
    random = np.random.default_rng(seed)
    accounts = random.integers(20, 200, 9).astype(float)
    goods = np.floor(accounts * random.uniform(0.2, 0.8, 9))
    every_cut = [cuts for count in range(4) for cuts in combinations(range(1, 9), count)]
    allowed = [found for cuts in every_cut if (found := judge(accounts, goods, cuts))]
    monotone = max(value for value, turns in allowed if turns == 0)
    peaked = max(value for value, turns in allowed if turns <= 1)

    cuts = merge_cells(accounts, goods, whole_of(accounts, goods), LIMITS, may_turn)

    expected = peaked if may_turn and peaked > 1.1 * monotone else monotone
    assert judge(accounts, goods, cuts)[0] == pytest.approx(expected)


def test_a_bin_with_one_class_is_smoothed():
    accounts, goods = np.array([100.0, 100.0]), np.array([0.0, 50.0])
    value = whole_of(accounts, goods).information(accounts, goods)[0]
    assert value == pytest.approx((0.5 / 50 - 100.5 / 150) * np.log((0.5 / 50) / (100.5 / 150)))


def test_an_amount_is_cut_where_its_mean_steps():
    accounts = np.full(6, 50.0)
    sums = accounts * np.array([-4, -4, 1, 1, 1, 9])
    whole = Whole(300, sums.sum() / 300, variance=30, is_binary=False)
    assert merge_cells(accounts, sums, whole, LIMITS, may_turn=True) == [2, 5]
