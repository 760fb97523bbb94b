"""The discrete-time proportional-odds model (paper 1, eq. 4), without a customer-month matrix.

    logit P(event in month t | none before) = baseline[t] · a + x · b

A customer's x is the same in all its months. So the gradient and Hessian need only sums over
each customer's months and one weighted X'X: O(nT + nk²) a step instead of O(nTk²). With one
month and a constant baseline this is ordinary logistic regression.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
from scipy.special import expit
from statsmodels.base.model import LikelihoodModel, LikelihoodModelResults

from payback.arrays import Flags, Floats, Integers
from payback.newton import NotConvergedError, maximise
from payback.scorecards.matrices import Matrix, as_matrix

# Customers are taken in blocks whose months fit in the processor's cache.
_CELLS_IN_A_BLOCK = 32_768
_ONES = np.ones(_CELLS_IN_A_BLOCK)


@dataclass(frozen=True)
class _Block:
    rows: slice
    months: int
    group: int
    leavers: list[tuple[int, int]]
    """The months, from 0, that not all reach, each with how many of the first customers do not."""


@dataclass(frozen=True)
class Timing:
    """Further terms of the baseline, which differ between groups of customers."""

    terms: list[str]
    groups: Integers
    """Each customer's group, from 0."""
    basis: Floats
    """Group by month by term."""


class HazardResults(LikelihoodModelResults):  # type: ignore[misc]
    """Keeps the log-likelihood of the last Newton step, to spare another pass over the data."""

    def __init__(self, model: Any, params: Floats, covariance: Floats, llf: float) -> None:
        super().__init__(model, params, covariance)
        self._llf = llf

    @property
    def llf(self) -> float:
        return self._llf


class HazardModel(LikelihoodModel):  # type: ignore[misc]
    """Parameters are the baseline's, then the timing's, then the attributes'.

    `baseline` has a row for each month. A month whose row is all zero stays out of the fit.
    `offset` is added to each customer's log-odds.
    """

    def __init__(
        self,
        is_event: Flags,
        months_at_risk: Integers,
        exog: Floats | Matrix,
        baseline: Floats,
        offset: Floats | None = None,
        timing: Timing | None = None,
    ) -> None:
        order: Integers | slice = slice(None)
        groups, self._bases = np.zeros(len(is_event), dtype=np.int64), baseline[None]
        if timing is not None:
            shared = np.broadcast_to(baseline, (len(timing.basis), *baseline.shape))
            groups, self._bases = timing.groups, np.concatenate([shared, timing.basis], axis=2)
        if len(baseline) > 1 or timing is not None:
            order = np.lexsort([months_at_risk.astype(np.int16), groups.astype(np.int16)])
        groups = groups[order]
        self.offset = np.zeros(len(is_event)) if offset is None else offset[order]
        self.months = months = months_at_risk[order]
        self.baseline = baseline
        self.is_fitted_month = np.abs(baseline).sum(axis=1) > 0
        super().__init__((is_event[order] & self.is_fitted_month[months - 1]).astype(float))
        self.matrix = as_matrix(exog) if isinstance(order, slice) else as_matrix(exog).rows(order)

        self.terms = self._bases.shape[2]
        self.penalty = np.zeros(self.terms + self.matrix.shape[1])
        self.at_risk = at_risk_by_month(months, len(baseline)) * self.is_fitted_month
        self.events = np.bincount(months - 1, self.endog, len(baseline))
        bases = self._bases.reshape(-1, self.terms)
        events = np.bincount(groups * len(baseline) + months - 1, self.endog, len(bases))
        self._groups, self._group_events = groups, events
        self._observed = np.concatenate([events @ bases, self.matrix.sums(self.endog)])
        self._blocks = _blocks(months, groups)
        # Every step refills it, which costs far less than asking for fresh memory.
        self._by_term = np.empty((len(months), self.terms))
        self._last: tuple[bytes, tuple[float, Floats, Floats]] | None = None

    def loglike(self, params: Floats) -> float:
        return self._evaluate(params)[0]

    def score(self, params: Floats) -> Floats:
        return self._evaluate(params)[1]

    def hessian(self, params: Floats) -> Floats:
        return -self._evaluate(params)[2]

    def fit(
        self, start_params: Floats | None = None, tolerance: float = 1e-9, **_: Any
    ) -> HazardResults:
        """It stops when no parameter would move a log-odds by more than `tolerance`."""
        start = self.start() if start_params is None else start_params
        reach = np.ones(len(start))
        reach[: self.terms] = np.abs(self._bases).max(axis=(0, 1))
        peak = maximise(
            self.loglike,
            lambda params: self._evaluate(params)[1:],
            start,
            tolerance=tolerance,
            most_steps=30,
            length=lambda step: np.abs(step * reach).max(),
        )
        if peak.unsettled_step is not None:
            movement = np.abs(peak.unsettled_step * reach)
            raise NotConvergedError(movement >= movement.max() / 100)
        unpenalised = peak.height + self.penalty @ peak.params**2 / 2
        return HazardResults(self, peak.params, peak.covariance, float(unpenalised))

    def one_sided(self) -> Flags:
        """The attributes' columns whose customers never had the event, or all had it at once.

        These are sure to run away, which `fit` would take thirty steps to find.
        """
        exposure = self.is_fitted_month.cumsum()[self.months - 1].astype(float)
        is_mixed = 0 < self.endog.sum() < exposure.sum()
        is_pure = (self._observed[self.terms :] == 0) | (
            self.matrix.sums(exposure - self.endog) == 0
        )
        return np.append(np.zeros(self.terms, bool), is_mixed & is_pure & self.matrix.are_dummies)

    def with_penalty(self, precisions: Floats) -> Self:
        """Give each parameter a normal prior, centred on zero, of this precision; 0 for none."""
        self.penalty, self._last = precisions, None
        return self

    def start(self, effects: Floats | None = None) -> Floats:
        """The attributes' effects, or none, with the baseline nearest to the life table's."""
        effects = np.zeros(self.matrix.shape[1]) if effects is None else effects
        # A vast offset marks a customer whose event is certain, and says nothing of the rest.
        usual = self.offset[self.endog == 0].mean() if not self.endog.all() else 0
        odds = np.exp(self.matrix.times(effects) + usual)
        exposure = at_risk_by_month(self.months, len(self.baseline), odds)
        events, others = self.events + 0.5, self.at_risk - self.events + 0.5
        mean_odds = (exposure + 1) / (at_risk_by_month(self.months, len(self.baseline)) + 1)
        weights = np.sqrt(events * others / (events + others)) * (self.at_risk > 0)
        log_odds = np.log(events / others / mean_odds)
        terms = np.linalg.lstsq(self.baseline * weights[:, None], log_odds * weights)[0]
        if self.terms > len(terms):
            terms = self._timed_start(np.pad(terms, (0, self.terms - len(terms))), odds)
        return np.concatenate([terms, effects])

    def _timed_start(self, terms: Floats, odds: Floats) -> Floats:
        """A fit to the table of groups by months, each cell at its mean odds. It costs nothing
        beside a pass over the customers, and saves most of those."""
        groups, months, _ = self._bases.shape
        exits = self._groups * months + self.months - 1
        at_risk, exposure = (
            np.bincount(exits, each, groups * months)
            .reshape(groups, months)[:, ::-1]
            .cumsum(axis=1)[:, ::-1]
            for each in (None, odds)
        )
        is_kept = ((at_risk > 0) & self.is_fitted_month).ravel()
        basis, sizes = self._bases.reshape(-1, self.terms)[is_kept], at_risk.ravel()[is_kept]
        offset, prior = np.log(exposure.ravel()[is_kept] / sizes), self.penalty[: self.terms]
        events = self._group_events[is_kept]

        def height(at: Floats) -> float:
            log_odds = basis @ at + offset
            return float(events @ log_odds - sizes @ np.logaddexp(0, log_odds) - prior @ at**2 / 2)

        def slopes(at: Floats) -> tuple[Floats, Floats]:
            hazard = expit(basis @ at + offset)
            information = basis.T * (sizes * hazard * (1 - hazard)) @ basis + np.diag(prior + 1e-6)
            return (events - sizes * hazard) @ basis - prior * at, information

        return maximise(
            height,
            slopes,
            terms,
            tolerance=0.01,
            most_steps=10,
            longest_step=2,
            length=lambda step: np.abs(basis @ step).max(initial=0),
        ).params

    def _evaluate(self, params: Floats) -> tuple[float, Floats, Floats]:
        """The log-likelihood, its gradient and the information matrix, in one pass."""
        if self._last is None or self._last[0] != params.tobytes():
            with np.errstate(all="ignore"):
                self._last = params.tobytes(), self._sum_over_blocks(params)
        return self._last[1]

    def _sum_over_blocks(self, params: Floats) -> tuple[float, Floats, Floats]:
        bases = self._bases
        # The odds factor into a month's part and a customer's, which saves n × T exponentials.
        month_odds = np.exp(bases @ params[: self.terms]) * self.is_fitted_month
        customer_odds = np.exp(self.matrix.times(params[self.terms :]) + self.offset)

        log_survival = float(self.endog @ self.offset)
        month_hazards, month_weights = np.zeros(bases.shape[:2]), np.zeros(bases.shape[:2])
        # By customer, over its months: the hazard, the weight, and the weight times each term.
        hazards, weights = np.empty((2, len(customer_odds)))
        by_term = self._by_term
        for block in self._blocks:
            span = block.group, slice(block.months)
            odds = np.multiply.outer(month_odds[span], customer_odds[block.rows])
            for month, gone in block.leavers:
                odds[month, :gone] = 0
            survival = odds + 1
            np.reciprocal(survival, out=survival)
            log_survival += np.log(survival.prod(axis=0)).sum()
            hazard = np.multiply(odds, survival, out=odds)
            weight = np.multiply(hazard, survival, out=survival)
            ones = _ONES[: hazard.shape[1]]
            month_hazards[span] += hazard @ ones
            month_weights[span] += weight @ ones
            hazard.sum(axis=0, out=hazards[block.rows])
            weight.sum(axis=0, out=weights[block.rows])
            np.matmul(weight.T, bases[span], out=by_term[block.rows])
        expected, cross = self.matrix.sums(hazards), self.matrix.sums(by_term).T
        gram = self.matrix.gram(weights)

        value = self._observed @ params + log_survival - self.penalty @ params**2 / 2
        basis = bases.reshape(-1, self.terms)
        gradient = self._observed - np.concatenate([month_hazards.ravel() @ basis, expected])
        information = np.block([[basis.T * month_weights.ravel() @ basis, cross], [cross.T, gram]])
        return float(value), gradient - self.penalty * params, information + np.diag(self.penalty)


def at_risk_by_month(
    months_at_risk: Integers, horizon: int, weights: Floats | None = None
) -> Floats:
    return np.bincount(months_at_risk - 1, weights, horizon)[::-1].cumsum()[::-1].astype(float)


def _blocks(sorted_months: Integers, groups: Integers) -> list[_Block]:
    """Customers come by group, and within it by months. No block spans two groups."""
    size = _CELLS_IN_A_BLOCK // int(sorted_months.max())
    ends = pairwise([0, *(np.flatnonzero(np.diff(groups)) + 1), len(groups)])
    starts = [start for first, end in ends for start in range(first, end, size)]
    blocks = []
    for start, end in pairwise([*starts, len(groups)]):
        rows = slice(start, end)
        months = sorted_months[rows]
        later = np.arange(months[0], months[-1])
        leavers = zip(later.tolist(), months.searchsorted(later, "right").tolist(), strict=True)
        blocks.append(_Block(rows, int(months[-1]), int(groups[start]), list(leavers)))
    return blocks
