"""Bin dummies for a fit, and the way back from its coefficients to an effect for each bin."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from payback.arrays import Flags, Floats, Integers
from payback.scorecards.binning import Binning, learn_bins
from payback.scorecards.matrices import Bins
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
    """What each bin puts in its column: 1 for a dummy, its position, or its weight of evidence."""
    given: Floats | None = None
    """Its effects, if they were worked out and not fitted."""

    @property
    def name(self) -> str:
        return self.binning.attribute.name

    def effects(self, fit: Fit) -> Floats:
        """Each bin's effect. A bin without accounts is neutral: it gets the accounts' average."""
        if self.given is not None:
            return self.given
        effects = np.append(fit.coefficients, 0)[self.columns] * self.values
        return np.where(self.accounts > 0, effects, np.average(effects, weights=self.accounts))


class Design:
    """A dummy for each bin but its attribute's largest, which is the reference.

    The bins of a trend share one column, in which each has its position.
    """

    def __init__(self, training: Training, names: Collection[str] | None = None) -> None:
        self.training = training
        self.terms: list[Term] = []
        self.width = 0
        accounts_by_cell = np.bincount(training.cells.ravel("K"), minlength=training.cell_count)
        for binning in learn_bins(training, names):
            accounts = np.array([accounts_by_cell[members].sum() for members in binning.members])
            own, values = code_bins(binning, accounts > 0, accounts)
            if own.max() >= 0:
                self.terms.append(
                    Term(binning, accounts, np.where(own >= 0, self.width + own, -1), values)
                )
                self.width += int(own.max()) + 1

    @cached_property
    def columns(self) -> Columns:
        cells, count = self.training.cells, self.training.cell_count
        attributes = []
        is_thin = np.zeros(self.width, dtype=bool)
        for term in self.terms:
            by_cell = spread_over_cells(term.binning, np.arange(len(term.columns)), count)
            bins = by_cell.astype(np.int64).take(cells[:, term.binning.attribute.column])
            own = np.unique(term.columns[term.columns >= 0])
            attributes.append((bins, ((own[:, None] == term.columns) * term.values).T))
            is_small = (term.columns >= 0) & (term.binning.accounts < THIN_BIN)
            is_small[: term.binning.trend_bins] = False
            is_thin[term.columns[is_small]] = True
        return Columns(Bins.of(attributes, len(cells)), is_thin)

    def linear_predictor(self, fit: Fit, accounts: Training) -> Floats:
        """The sum of each account's effects, without the intercept."""
        effects = [(term.binning, term.effects(fit)) for term in self.terms]
        return sum_over_attributes(effects, accounts)


class GivenDesign(Design):
    """Columns that are not bins, such as a score; or none, for a fit of the baseline alone."""

    def __init__(self, training: Training, exog: Floats | None = None) -> None:
        exog = np.empty((len(training.rows), 0)) if exog is None else exog
        self.training, self.terms, self.width, self._exog = training, [], exog.shape[1], exog

    @cached_property
    def columns(self) -> Columns:
        return Columns(self._exog)


def code_bins(binning: Binning, is_fitted: Flags, accounts: Integers) -> tuple[Integers, Floats]:
    """Each bin's column among its attribute's, or -1 for none, and what it puts there."""
    has_column, values, trend = is_fitted.copy(), np.ones(len(accounts)), binning.trend_bins
    if trend:
        has_column[:trend] = np.arange(trend) == 0
        values[:trend] = binning.positions - 0.5
    elif is_fitted.any():
        has_column[np.where(is_fitted, accounts, -1).argmax()] = False
    columns = np.where(has_column, has_column.cumsum() - 1, -1)
    columns[:trend] = 0
    return columns, values


def spread_over_cells(binning: Binning, by_bin: Floats | Integers, cell_count: int) -> Floats:
    """An array, indexed by cell id, of the value of each cell's bin."""
    by_cell = np.zeros(cell_count)
    cell_ids, bins = binning.bins_of_cells
    by_cell[cell_ids] = np.asarray(by_bin)[bins]
    return by_cell


def sum_over_attributes(values: list[tuple[Binning, Floats]], accounts: Training) -> Floats:
    """For each account, the sum of the values of the bins that it falls in."""
    total = np.zeros(len(accounts.cells))
    for binning, by_bin in values:
        by_cell = spread_over_cells(binning, by_bin, accounts.cell_count)
        total += by_cell.take(accounts.cells[:, binning.attribute.column])
    return total
