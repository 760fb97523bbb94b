"""Bins give the products of the matrix of dummies that they stand for."""

import numpy as np
import pytest

from payback.scorecards.hazard import HazardModel
from payback.scorecards.matrices import Bins
from payback.scorecards.regression import Columns


def draw(seed):
    """Attributes with dummies or a trend, some bins empty, and their matrix written out."""
    random = np.random.default_rng(seed)
    accounts, attributes = int(random.integers(1, 4000)), []
    for size in random.integers(2, 10, random.integers(1, 9)):
        table = np.eye(size)[:, 1:] if random.random() < 0.7 else random.normal(size=(size, 1))
        attributes.append((random.integers(0, size - random.integers(2), accounts), table))
    matrix = np.hstack([table[bins] for bins, table in attributes])
    return random, Bins.of(attributes, accounts), matrix


@pytest.mark.parametrize("seed", range(20))
def test_every_product_is_that_of_the_written_out_matrix(seed):
    random, bins, matrix = draw(seed)
    order, is_kept = random.permutation(len(matrix)), random.random(matrix.shape[1]) < 0.7
    for ours, x in (bins, matrix), (bins.rows(order).columns(is_kept), matrix[order][:, is_kept]):
        weights, effects = random.random((len(x), 3)), random.normal(size=x.shape[1])
        assert ours.shape == x.shape
        assert ours.values == pytest.approx(x)
        assert ours.times(effects) == pytest.approx(x @ effects)
        assert ours.sums(weights) == pytest.approx(x.T @ weights)
        assert ours.gram(weights[:, 0]) == pytest.approx(x.T * weights[:, 0] @ x)


@pytest.mark.parametrize("outcome", [False, True])
def test_a_bin_with_one_outcome_is_smoothed_without_a_failed_fit(outcome, monkeypatch):
    random = np.random.default_rng(0)
    exog = np.eye(4)[random.integers(0, 4, 2000)][:, 1:]
    is_good = np.where(exog[:, 1] == 1, outcome, random.random(2000) < 0.6)
    tries, fit = [], HazardModel.fit
    monkeypatch.setattr(HazardModel, "fit", lambda *given: tries.append(1) or fit(*given))
    quick = Columns(exog).fit_logistic(is_good)
    assert (quick.notes, len(tries)) == ({1: "separating"}, 1)

    monkeypatch.setattr(HazardModel, "one_sided", lambda model: np.zeros(4, bool))
    found_by_newton = Columns(exog).fit_logistic(is_good)
    assert len(tries) == 3
    assert quick.coefficients == pytest.approx(found_by_newton.coefficients, abs=1e-12)
