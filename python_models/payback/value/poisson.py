"""The Poisson likelihood behind every rate of the value model.

    expected of an account in a cell = size × exp(cell's row · levels + say × x · effects)

A cell is a month on book, or such a month of one cohort. Cells lie in one line, and an account is
at risk in a run of them, so running sums give all that a fit needs. No table of account-months is
ever made.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from payback.arrays import Floats, Integers

_ROWS_IN_A_BLOCK = 8192


@dataclass(frozen=True)
class Spells:
    """Each account is at risk in the months after `entry`, up to and including `exit`."""

    entry: Integers
    exit: Integers
    months: int

    def within(self, first: int | Integers = 1, last: int | Integers | None = None) -> "Spells":
        """The same spells, cut to the months from `first` to `last`."""
        leaves = self.exit if last is None else np.minimum(self.exit, last)
        return Spells(np.minimum(np.maximum(self.entry, first - 1), leaves), leaves, self.months)

    def total(self, by_month: Floats) -> Floats:
        """For each account, the sum of a monthly figure over its months at risk."""
        so_far = np.concatenate([[0], by_month.cumsum()])
        total: Floats = so_far[self.exit] - so_far[self.entry]
        return total

    def at_risk(self, weights: Floats | None = None) -> Floats:
        """For each month, the accounts at risk, or the sum of their weights."""
        joins, leaves = (
            np.bincount(at, weights, self.months + 1) for at in (self.entry, self.exit)
        )
        return np.asarray(np.maximum((joins - leaves).cumsum()[:-1], 0.0))


@dataclass(frozen=True)
class Stretch:
    """The part of each spell in which the attributes have one `say`."""

    spells: Spells
    say: float = 1.0


class Likelihood:
    """Parameters are the levels, then the attributes' effects."""

    def __init__(
        self,
        stretches: Sequence[Stretch],
        cells: sparse.csr_array,
        x: Floats,
        size: Floats,
        by_cell: Floats,
        by_account: Floats,
    ) -> None:
        """What was seen is given by cell, and by account with each event weighed by its say."""
        self._stretches, self._cells, self._x, self._size = stretches, cells, x, size
        self.levels, self.effects = slice(cells.shape[1]), slice(cells.shape[1], None)
        self.observed = np.concatenate([cells.T @ by_cell, by_account @ x])
        self.events = float(by_cell.sum())

    def expected(self, params: Floats) -> Floats:
        """By account."""
        rates, multiples = self._parts(params)
        return np.asarray(sum(own * each.spells.total(rates) for each, own in multiples))

    def height(self, params: Floats) -> float:
        return float(self.observed @ params - self.expected(params).sum())

    def slopes(self, params: Floats) -> tuple[Floats, Floats]:
        """The gradient, and the information matrix."""
        rates, multiples = self._parts(params)
        x, cells = self._x, self._cells
        by_cell = rates * sum(each.spells.at_risk(own) for each, own in multiples)
        expected = [(each.say, own * each.spells.total(rates)) for each, own in multiples]
        first, second = (np.sum([say**n * own for say, own in expected], axis=0) for n in (1, 2))

        # Account by cell: its weight as it comes to be at risk, and less that once it has left.
        places = [at for each, _ in multiples for at in (each.spells.entry, each.spells.exit)]
        weights = [
            sign * each.say * own * (each.spells.exit > each.spells.entry)
            for each, own in multiples
            for sign in (1, -1)
        ]
        starts = np.arange(len(x) + 1) * len(places)
        changes = sparse.csr_array(
            (np.column_stack(weights).ravel(), np.column_stack(places).ravel(), starts),
            shape=(len(x), len(rates) + 1),
        )
        changes.eliminate_zeros()
        cross = cells.T @ (rates[:, None] * (changes.T @ x)[:-1].cumsum(axis=0))

        gram = np.zeros((x.shape[1],) * 2)
        for start in range(0, len(x), _ROWS_IN_A_BLOCK):
            rows = slice(start, start + _ROWS_IN_A_BLOCK)
            scaled = x[rows] * np.sqrt(np.maximum(second[rows], 0))[:, None]
            gram += scaled.T @ scaled
        among_levels = (cells.T @ (cells * by_cell[:, None])).toarray()
        gradient = self.observed - np.concatenate([cells.T @ by_cell, first @ x])
        return gradient, np.block([[among_levels, cross], [cross.T, gram]])

    def _parts(self, params: Floats) -> tuple[Floats, list[tuple[Stretch, Floats]]]:
        predictor = self._x @ params[self.effects]
        multiples = [(each, self._size * np.exp(each.say * predictor)) for each in self._stretches]
        return np.exp(self._cells @ params[self.levels]), multiples
