"""The two logistic fits of take-up: its slope in the rate, and then its level."""

import numpy as np
from scipy import sparse
from scipy.special import expit

from payback.arrays import Floats, Integers
from payback.newton import Peak, maximise

# Priors, as standard deviations in log odds: of a cell, and of a step from quarter to quarter.
_CELL, _QUARTER, _FREE = 0.15, 0.15, 10.0
# Rates enter in tens of points, so that one prior suits them too.
_SCALE = 10


def fit_slope(
    placed: sparse.csr_array,
    month: Integers,
    risk: Floats,
    line: Floats,
    expected: Floats,
    rest: Floats,
    taken: Floats,
) -> tuple[Floats, Floats]:
    """The slope at a risk of 0 and its change with risk, and their covariance. They are learned
    from the `rest` of the rate alone: the `expected` part has terms of its own. So has its
    straight `line`, since at a step of the card the rate jumps and the applicants do not."""
    usual = _SCALE * (expected - expected.mean())
    free = [_SCALE * rest, _SCALE * rest * risk, risk, usual, usual**2, usual * risk]
    free.append(_SCALE * (line - line.mean()))
    peak = _logistic(free, placed, month, np.zeros(len(taken)), taken)
    return _SCALE * peak.params[1:3], _SCALE**2 * peak.covariance[1:3, 1:3]


def fit_level(
    placed: sparse.csr_array, month: Integers, offset: Floats, taken: Floats
) -> tuple[float, Floats]:
    """The intercept as of the latest quarter and each cell's effect, given what the rate adds."""
    params = _logistic([], placed, month, offset, taken).params
    return float(params[0]), params[1 : 1 + placed.shape[1]]


def _logistic(
    free: list[Floats], placed: sparse.csr_array, month: Integers, offset: Floats, taken: Floats
) -> Peak:
    """Its parameters are the intercept, those of `free`, the cells' and the quarters' steps."""
    quarters_ago = (month.max() - month) // 3
    steps = quarters_ago[:, None] > np.arange(quarters_ago.max())
    own = np.column_stack([np.ones(len(taken)), *free])
    design = sparse.hstack([own, placed, steps.astype(float)], format="csr")
    widths = [own.shape[1], placed.shape[1], steps.shape[1]]
    precision = np.repeat([_FREE, _CELL, _QUARTER], widths) ** -2.0

    def height(params: Floats) -> float:
        odds = offset + design @ params
        return float(taken @ odds - np.logaddexp(0, odds).sum() - precision @ params**2 / 2)

    def slopes(params: Floats) -> tuple[Floats, Floats]:
        chance = expit(offset + design @ params)
        information = (design.T @ design.multiply((chance * (1 - chance))[:, None])).toarray()
        return design.T @ (taken - chance) - precision * params, information + np.diag(precision)

    return maximise(height, slopes, np.zeros(len(precision)), tolerance=1e-8)
