"""A monthly rate by month on book and attributes, shrunk as far as the evidence asks.

    expected in month t = size × exp(level[t] + x · effects)

One Poisson likelihood serves a hazard, where the rate is an event's monthly chance, and a card's
balance or purchases, where it is money. An account's x is the same in all its months, so the fit
needs only each account's total and each month's total, and no table of account-months.

Two normal priors do the shrinking. The level walks from month to month, so that a thin month
borrows from its neighbours. The effects are centred on zero, with the spread under which the
training accounts are most likely (MacKay's evidence procedure).
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, sparse

from payback.arrays import Flags, Floats, Integers
from payback.newton import maximise

# Before any evidence, an effect is about a tenth. This belief weighs as much as one effect seen.
USUAL_SPREAD = 0.1
# The level's step into month t has a deviation of this ÷ t: young accounts change fast.
_LEVEL_STEP = 2.0
_ROWS_IN_A_BLOCK = 8192


@dataclass(frozen=True)
class Spells:
    """Each account is at risk in the months on book after `entry`, up to and including `exit`."""

    entry: Integers
    exit: Integers
    months: int

    def within(self, first: int = 1, last: Integers | None = None) -> "Spells":
        """The same spells, cut to the months from `first` to each account's `last`."""
        leaves = self.exit if last is None else np.minimum(self.exit, last)
        return Spells(np.minimum(np.maximum(self.entry, first - 1), leaves), leaves, self.months)

    def total(self, by_month: Floats) -> Floats:
        """For each account, the sum of a monthly figure over its months at risk."""
        so_far = np.concatenate([[0], by_month.cumsum()])
        total: Floats = so_far[self.exit] - so_far[self.entry]
        return total

    def changes(self) -> sparse.csr_array:
        """Month by account: 1 as it comes to be at risk, and -1 once it has left."""
        accounts = np.tile(np.arange(len(self.exit)), 2)
        signs = np.repeat([1.0, -1.0], len(self.exit))
        where = np.concatenate([self.entry, self.exit]), accounts
        return sparse.csr_array((signs, where), shape=(self.months + 1, len(self.exit)))[:-1]

    def at_risk(self) -> Floats:
        counts: Floats = (self.changes() @ np.ones(len(self.exit))).cumsum()
        return counts


@dataclass(frozen=True)
class Rate:
    by_month: Floats
    """From month 1, the rate for each unit of size of an account whose effects sum to zero."""
    coefficients: Floats
    multiples: Floats
    """Each training account's rate as a multiple of `by_month`, its size included."""


def fit_hazard(spells: Spells, is_event: Flags, x: Floats, weights: Floats | None = None) -> Rate:
    """The monthly chance of an event that ends a spell. `weights` count some accounts more."""
    weights = np.ones(len(x)) if weights is None else weights / weights.mean()
    events = (is_event & (spells.exit > spells.entry)) * weights
    by_month = np.bincount(spells.exit, events, spells.months + 1)[1:].astype(float)
    rate = _Fit(spells, events, by_month, x, weights, is_money=False).run()
    return replace(rate, multiples=rate.multiples / weights)


def fit_amount(spells: Spells, totals: Floats, by_month: Floats, x: Floats, size: Floats) -> Rate:
    """The monthly mean of an amount, from its sums by account and by month on book."""
    return _Fit(spells, totals, by_month, x, size, is_money=True).run()


def likeliest_spread(effects: Floats, variances: Floats, spread: float) -> float:
    """The effects' sum of squares, over the number of them that the data determine."""
    determined = (1 - variances / spread**2).sum()
    return float(np.sqrt((effects @ effects + USUAL_SPREAD**2) / (determined + 1)))


class _Fit:
    """Parameters are the months' levels, then the attributes' effects."""

    def __init__(
        self,
        spells: Spells,
        totals: Floats,
        by_month: Floats,
        x: Floats,
        size: Floats,
        is_money: bool,
    ) -> None:
        self.spells, self.totals, self.x, self.size = spells, totals, x, size
        self.changes = spells.changes()
        months = spells.months
        self.levels, self.effects = slice(months), slice(months, None)
        self.observed = np.concatenate([by_month, totals @ x])
        steps = np.diff(np.eye(months), axis=0) * np.arange(2, months + 1)[:, None] / _LEVEL_STEP
        self.walk = steps.T @ steps
        self.is_money = is_money
        self.spread, self.dispersion = USUAL_SPREAD, 1.0

    def run(self) -> Rate:
        params = np.zeros(len(self.observed))
        if self.totals.sum() <= 0:
            return Rate(params[self.levels], params[self.effects], self.size)

        params[self.levels] = np.log(self.totals.sum() / self._expected(params).sum())
        self._set_prior(params)
        params = maximise(
            self._posterior,
            self._slopes,
            params,
            tolerance=1e-4,
            longest_step=3,
            after_step=self._learn_spread,
        ).params
        return Rate(np.exp(params[self.levels]), params[self.effects], self._multiples(params))

    def _learn_spread(self, params: Floats, covariance: Floats) -> None:
        variances = self.dispersion * np.diag(covariance)[self.effects]
        self.spread = likeliest_spread(params[self.effects], variances, self.spread)
        self._set_prior(params)

    def _set_prior(self, params: Floats) -> None:
        self.dispersion = self._dispersion(params) if self.is_money else 1.0
        effects = np.eye(self.x.shape[1]) / self.spread**2
        self.prior = self.dispersion * linalg.block_diag(self.walk, effects)

    def _multiples(self, params: Floats) -> Floats:
        multiples: Floats = self.size * np.exp(self.x @ params[self.effects])
        return multiples

    def _expected(self, params: Floats) -> Floats:
        return self._multiples(params) * self.spells.total(np.exp(params[self.levels]))

    def _dispersion(self, params: Floats) -> float:
        """How much money counts as one event: an account's months are far from independent."""
        expected = self._expected(params)
        squares = np.square(self.totals - expected).sum()
        return float(max(squares / expected.sum(), 1e-6 * expected.mean()))

    def _slopes(self, params: Floats) -> tuple[Floats, Floats]:
        rates, multiples = np.exp(params[self.levels]), self._multiples(params)
        expected = multiples * self.spells.total(rates)
        by_month = rates * (self.changes @ multiples).cumsum()
        cross = rates[:, None] * ((self.changes * multiples) @ self.x).cumsum(axis=0)
        gram = np.zeros((self.x.shape[1],) * 2)
        for start in range(0, len(expected), _ROWS_IN_A_BLOCK):
            rows = slice(start, start + _ROWS_IN_A_BLOCK)
            scaled = self.x[rows] * np.sqrt(expected[rows])[:, None]
            gram += scaled.T @ scaled
        gradient = self.observed - np.concatenate([by_month, expected @ self.x])
        information = np.block([[np.diag(by_month), cross], [cross.T, gram]])
        return gradient - self.prior @ params, information + self.prior

    def _posterior(self, params: Floats) -> float:
        likelihood = self.observed @ params - self._expected(params).sum()
        return float(likelihood - params @ self.prior @ params / 2)
