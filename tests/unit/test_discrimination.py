import numpy as np
import pytest
from scipy.stats import ks_2samp
from sklearn.metrics import roc_auc_score

from payback.scorecards.discrimination import discriminate


@pytest.mark.parametrize("seed", range(10))
def test_auc_ks_and_delongs_error_match_their_definitions_under_heavy_ties(seed):
    random = np.random.default_rng(seed)
    is_good = random.random(300) < 0.7
    scores = np.round(random.normal(is_good * 0.8))
    wins = (np.sign(scores[is_good][:, None] - scores[~is_good]) + 1) / 2
    variance = sum(wins.mean(axis).var(ddof=1) / wins.shape[1 - axis] for axis in (0, 1))

    found = discriminate(scores, is_good, ~is_good)

    assert found.auc == pytest.approx(roc_auc_score(is_good, scores))
    assert found.auc_error == pytest.approx(np.sqrt(variance))
    assert found.ks == pytest.approx(ks_2samp(scores[is_good], scores[~is_good]).statistic)


def test_the_interval_covers_the_true_auc_about_95_times_in_100():
    random = np.random.default_rng(0)
    is_good = np.arange(200) < 150
    true_auc = 0.760250  # Φ(1 / √2), for unit normals one apart
    intervals = [
        discriminate(random.normal(is_good * 1.0), is_good, ~is_good).auc_interval
        for _ in range(600)
    ]
    assert 0.92 < np.mean([low < true_auc < high for low, high in intervals]) < 0.98


def test_one_class_alone_has_no_auc():
    assert np.isnan(discriminate([1, 2], [3, 4], [0, 0]).auc)
