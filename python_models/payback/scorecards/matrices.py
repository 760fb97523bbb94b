"""A regression's columns, held as numbers or as each account's bins, with the same few products."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from math import isqrt
from typing import Self

import numpy as np
from scipy.sparse import csc_array

from payback.arrays import Flags, Floats, Integers

_ROWS_AT_ONCE = 2048
# The table of two bundles then fits in the processor's cache.
_MOST_LEVELS = 300


@dataclass(frozen=True)
class Numbers:
    values: Floats

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape[0], self.values.shape[1]

    @property
    def are_dummies(self) -> Flags:
        return np.asarray(((self.values == 0) | (self.values == 1)).all(axis=0))

    def rows(self, order: Integers) -> Self:
        return replace(self, values=self.values[order])

    def columns(self, is_kept: Flags) -> Self:
        return replace(self, values=self.values[:, is_kept])

    def is_constant(self, column: int) -> bool:
        return bool(np.ptp(self.values[:, column]) == 0)

    def times(self, coefficients: Floats) -> Floats:
        return self.values @ coefficients

    def sums(self, weights: Floats) -> Floats:
        """X'W, for one weight an account or for several."""
        return self.values.T @ weights

    def gram(self, weights: Floats) -> Floats:
        """X'WX."""
        total, roots = np.zeros((self.shape[1], self.shape[1])), np.sqrt(weights)[:, None]
        for start in range(0, len(weights), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            scaled = self.values[rows] * roots[rows]
            total += scaled.T @ scaled
        return total


@dataclass(frozen=True)
class Bins:
    """Neighbouring attributes are bundled, and an account has one level in each bundle.

    A product then adds up weights by level, at a cost that does not grow with the number of bins,
    and the matrix of dummies is never made.
    """

    levels: Integers
    """Bundle by account."""
    tables: list[Floats]
    """For each bundle, what each level puts in the bundle's own columns."""

    @classmethod
    def of(cls, attributes: Sequence[tuple[Integers, Floats]], accounts: int) -> Self:
        """From each attribute's bin by account, and its table of bins by columns."""
        levels: list[Integers] = []
        tables: list[Floats] = []
        most = min(isqrt(accounts), _MOST_LEVELS)
        for bins, table in attributes:
            is_used = np.bincount(bins, minlength=len(table)) > 0
            bins, table = (is_used.cumsum() - 1)[bins], table[is_used]
            if tables and len(tables[-1]) * len(table) <= most:
                earlier = tables.pop()
                bins += levels.pop() * len(table)
                table = np.hstack(
                    [earlier.repeat(len(table), axis=0), np.tile(table, (len(earlier), 1))]
                )
            levels.append(bins)
            tables.append(table)
        return cls(np.array(levels, dtype=np.int64).reshape(len(tables), accounts), tables)

    @property
    def shape(self) -> tuple[int, int]:
        return self.levels.shape[1], sum(table.shape[1] for table in self.tables)

    @property
    def are_dummies(self) -> Flags:
        by_bundle = (Numbers(table).are_dummies for table in self.tables)
        return np.concatenate([np.empty(0, bool), *by_bundle])

    @property
    def values(self) -> Floats:
        nothing = np.empty((self.shape[0], 0))
        return np.hstack([nothing, *(table[levels] for levels, table, _ in self._bundles)])

    def rows(self, order: Integers) -> Self:
        return replace(self, levels=self.levels.take(order, axis=1))

    def columns(self, is_kept: Flags) -> Self:
        return replace(self, tables=[table[:, is_kept[own]] for _, table, own in self._bundles])

    def is_constant(self, column: int) -> bool:
        return bool(np.ptp(self.times(np.eye(self.shape[1])[column])) == 0)

    def times(self, coefficients: Floats) -> Floats:
        total = np.zeros(self.shape[0])
        for levels, table, own in self._bundles:
            total += (table @ coefficients[own]).take(levels)
        return total

    def sums(self, weights: Floats) -> Floats:
        """X'W, for one weight an account or for several."""
        total = np.empty((self.shape[1], *weights.shape[1:]))
        for dummies, (_, table, own) in zip(self._dummies, self._bundles, strict=True):
            total[own] = table.T @ (dummies @ weights)
        return total

    def gram(self, weights: Floats) -> Floats:
        """X'WX."""
        total = np.empty((self.shape[1], self.shape[1]))
        for levels, table, own in self._bundles:
            total[own, own] = table.T * np.bincount(levels, weights, len(table)) @ table
        pairs = np.empty(self.shape[0], dtype=np.int64)
        for (first, left, rows), (second, right, columns) in combinations(self._bundles, 2):
            np.add(np.multiply(first, len(right), out=pairs), second, out=pairs)
            crossed = np.bincount(pairs, weights, len(left) * len(right)).reshape(len(left), -1)
            total[rows, columns] = left.T @ crossed @ right
            total[columns, rows] = total[rows, columns].T
        return total

    @cached_property
    def _bundles(self) -> list[tuple[Integers, Floats, slice]]:
        """Each bundle's levels, its table, and its place among the columns."""
        ends = np.cumsum([table.shape[1] for table in self.tables])
        return [
            (levels, table, slice(end - table.shape[1], end))
            for levels, table, end in zip(self.levels, self.tables, ends, strict=True)
        ]

    @cached_property
    def _dummies(self) -> list[csc_array]:
        """For each bundle, level by account."""
        ones, places = np.ones(self.shape[0]), np.arange(self.shape[0] + 1)
        return [
            csc_array((ones, levels, places), shape=(len(table), len(ones)))
            for levels, table, _ in self._bundles
        ]


Matrix = Numbers | Bins


def as_matrix(exog: Floats | Matrix) -> Matrix:
    return Numbers(exog) if isinstance(exog, np.ndarray) else exog
