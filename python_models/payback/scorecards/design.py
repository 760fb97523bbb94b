"""Bin dummies for a fit, and the way back from its coefficients to an effect for each bin."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from payback.arrays import Floats, Integers
from payback.scorecards.binning import Binning, learn_bins
from payback.scorecards.regression import Columns, Fit
from payback.scorecards.training import Training

THIN_BIN = 30


@dataclass(frozen=True)
class Term:
    """One attribute in a model."""

    binning: Binning
    accounts: Integers
    """Each bin's accounts in the fit."""
    columns: Integers
    """Each bin's column in the design matrix; -1 for a bin without one."""
    values: Floats | float = 1.0
    """What each bin puts in its column: 1 for a dummy, or its weight of evidence."""

    @property
    def name(self) -> str:
        return self.binning.attribute.name

    def effects(self, fit: Fit) -> Floats:
        """Each bin's effect. A bin without accounts is neutral: it gets the accounts' average."""
        effects = np.append(fit.coefficients, 0)[self.columns] * self.values
        return np.where(self.accounts > 0, effects, np.average(effects, weights=self.accounts))


class Design:
    """A dummy for each bin but its attribute's largest, which is the reference."""

    def __init__(self, training: Training, names: Collection[str] | None = None) -> None:
        self.training = training
        self.terms: list[Term] = []
        self.width = 0
        accounts_by_cell = np.bincount(training.cells.ravel(), minlength=training.cell_count)
        for binning in learn_bins(training, names):
            accounts = np.array([accounts_by_cell[members].sum() for members in binning.members])
            has_column = accounts > 0
            has_column[accounts.argmax()] = False
            if has_column.any():
                columns = np.where(has_column, self.width + has_column.cumsum() - 1, -1)
                self.terms.append(Term(binning, accounts, columns))
                self.width += int(has_column.sum())

    @cached_property
    def columns(self) -> Columns:
        cells = self.training.cells
        exog = np.zeros((len(cells), self.width))
        is_thin = np.zeros(self.width, dtype=bool)
        for term in self.terms:
            by_cell = spread_over_cells(term.binning, term.columns, self.training.cell_count)
            column = by_cell[cells[:, term.binning.attribute.column]].astype(np.int64)
            rows = np.flatnonzero(column >= 0)
            exog[rows, column[rows]] = 1
            is_thin[term.columns[(term.columns >= 0) & (term.accounts < THIN_BIN)]] = True
        return Columns(exog, is_thin)

    def linear_predictor(self, fit: Fit, accounts: Training) -> Floats:
        """The sum of each account's effects, without the intercept."""
        effects = [(term.binning, term.effects(fit)) for term in self.terms]
        return sum_over_attributes(effects, accounts)


def spread_over_cells(binning: Binning, by_bin: Floats | Integers, cell_count: int) -> Floats:
    """An array, indexed by cell id, of the value of each cell's bin."""
    by_cell = np.zeros(cell_count)
    for members, value in zip(binning.members, by_bin, strict=True):
        by_cell[members] = value
    return by_cell


def sum_over_attributes(values: list[tuple[Binning, Floats]], accounts: Training) -> Floats:
    """For each account, the sum of the values of the bins that it falls in."""
    by_cell = np.zeros(accounts.cell_count)
    for binning, by_bin in values:
        by_cell += spread_over_cells(binning, by_bin, accounts.cell_count)
    columns = [binning.attribute.column for binning, _ in values]
    total: Floats = by_cell[accounts.cells[:, columns]].sum(axis=1)
    return total
