"""A monthly amount by month on book and attributes, shrunk as far as the evidence asks.

    expected in month t = size × exp(level[t] + x · effects)

Two normal priors do the shrinking. The level walks from month to month, so that a thin month
borrows from its neighbours. The effects are centred on zero, with the spread under which the
training accounts are most likely (MacKay's evidence procedure).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from payback.arrays import Floats
from payback.newton import Peak, maximise
from payback.value.poisson import Likelihood, Spells, Stretch

# Before any evidence, an effect is about a tenth. This belief weighs as much as one effect seen.
USUAL_SPREAD = 0.1
# The level's step into month t has a deviation of this ÷ t: young accounts change fast.
LEVEL_STEP = 2.0
STRONG_EVIDENCE = float(np.log(100))
_LEAST_DEPARTURE = 0.05


@dataclass(frozen=True)
class Rate:
    by_month: Floats
    """From month 1, the rate for each unit of size of an account whose effects sum to zero."""
    coefficients: Floats
    multiples: Floats
    """Each training account's rate as a multiple of `by_month`, its size included."""
    evidence: float = 0.0
    """The logarithm of the odds that the attributes matter at all."""


def fit_amount(spells: Spells, totals: Floats, by_month: Floats, x: Floats, size: Floats) -> Rate:
    """The monthly mean of an amount, from its sums by account and by month on book."""
    months = spells.months
    seen = Likelihood(
        [Stretch(spells)], sparse.eye_array(months, format="csr"), x, size, by_month, totals
    )
    params, spread, dispersion = np.zeros(len(seen.observed)), USUAL_SPREAD, 1.0
    if totals.sum() <= 0:
        return Rate(params[seen.levels], params[seen.effects], size)
    walk = walk_precision(LEVEL_STEP / np.arange(2, months + 1))

    def prior(params: Floats, covariance: Floats | None) -> Floats:
        nonlocal spread, dispersion
        if covariance is not None:
            variances = dispersion * np.diag(covariance)[seen.effects]
            spread = likeliest_spread(params[seen.effects], variances, spread)
        # How much money counts as one event: an account's months are far from independent.
        expected = seen.expected(params)
        squares = np.square(totals - expected).sum()
        dispersion = float(max(squares / expected.sum(), 1e-3 * expected.mean()))
        return np.asarray(dispersion * linalg.block_diag(walk, np.eye(x.shape[1]) / spread**2))

    params[seen.levels] = np.log(totals.sum() / seen.expected(params).sum())
    peak = climb(seen, prior, params)
    effects = peak.params[seen.effects]
    covariance = dispersion * peak.covariance[seen.effects, seen.effects]
    return Rate(
        np.exp(peak.params[seen.levels]),
        effects,
        size * np.exp(x @ effects),
        evidence_for(effects, covariance, spread),
    )


def fit_departures(totals: Floats, expected: Floats, x: Floats) -> tuple[float, Floats]:
    """How accounts' totals depart from what the book's average gives them: an intercept and the
    attributes' effects. Without strong evidence that they differ by a twentieth, none are kept."""
    totals, x, size = np.maximum(totals[expected > 0], 0), x[expected > 0], expected[expected > 0]
    once = Spells(np.zeros(len(x), np.int64), np.ones(len(x), np.int64), 1)
    rate = fit_amount(once, totals, totals.sum(keepdims=True), x, size)
    if rate.evidence < STRONG_EVIDENCE or np.std(x @ rate.coefficients) < _LEAST_DEPARTURE:
        return 0.0, np.zeros(x.shape[1])
    return float(np.log(size.sum() / rate.multiples.sum())), rate.coefficients


def climb(
    seen: Likelihood,
    prior: Callable[[Floats, Floats | None], Floats],
    start: Floats,
    tolerance: float = 1e-4,
) -> Peak:
    """The posterior's mode. `prior` gives a precision matrix, and may learn from each step."""
    precision = prior(start, None)

    def slopes(params: Floats) -> tuple[Floats, Floats]:
        gradient, information = seen.slopes(params)
        return gradient - precision @ params, information + precision

    def learn(params: Floats, covariance: Floats) -> None:
        precision[:] = prior(params, covariance)

    return maximise(
        lambda params: seen.height(params) - float(params @ precision @ params) / 2,
        slopes,
        start,
        tolerance=tolerance,
        longest_step=3,
        after_step=learn,
    )


def walk_precision(deviations: Floats) -> Floats:
    """Of a random walk whose steps have these deviations."""
    steps = np.diff(np.eye(len(deviations) + 1), axis=0) / deviations[:, None]
    return np.asarray(steps.T @ steps)


def likeliest_spread(effects: Floats, variances: Floats, spread: float) -> float:
    """The effects' sum of squares, over the number of them that the data determine."""
    determined = (1 - variances / spread**2).sum()
    return float(np.sqrt((effects @ effects + USUAL_SPREAD**2) / (determined + 1)))


def evidence_for(effects: Floats, covariance: Floats, spread: float) -> float:
    """The logarithm of the Bayes factor against their all being zero (Savage and Dickey)."""
    narrowing = np.linalg.slogdet(covariance / spread**2)[1]
    return float(effects @ np.linalg.solve(covariance, effects) + narrowing) / 2
