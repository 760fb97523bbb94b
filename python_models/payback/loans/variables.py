"""The variables of a loan model: their columns in the fit, and their bins in the points table."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats, Integers
from payback.attributes.cells import describe_range
from payback.scorecards.binning import Binning
from payback.scorecards.design import THIN_BIN, code_bins, spread_over_cells
from payback.scorecards.training import Training
from payback.warehouse import Row

_MOST_DISTINCT_VALUES = 13


@dataclass(frozen=True)
class Variable:
    """A loan's columns are its bin's row of `coding`, plus its value if the variable has values.

    They average zero, so a linear predictor of 0 is that of the average training loan.
    """

    name: str
    terms: list[str]
    """A label for each column."""
    coding: Floats
    bins: list[Row]
    """Each bin's label, and the `cell_ids` or the bounds that put a loan in it."""
    bin_of_loan: Integers
    values: Floats | None = None
    pooled: tuple[str, ...] = ()
    """The bins that separate the outcome, and so have no column of their own."""
    choices: int = 0
    """The degrees of freedom that were spent on choosing its bins."""

    @property
    def design(self) -> Floats:
        coded = self.coding[self.bin_of_loan]
        return coded if self.values is None else coded + self.values[:, None]

    @property
    def loans(self) -> Integers:
        return np.bincount(self.bin_of_loan, minlength=len(self.bins))

    def mean_effects(self, coefficients: Floats) -> Floats:
        """What the variable adds to the linear predictor in each bin; 0 in an empty one."""
        sums = np.bincount(self.bin_of_loan, self.design @ coefficients, len(self.bins))
        return np.divide(sums, np.maximum(self.loans, 1), dtype=float)


def card_variable(name: str, values: Floats) -> Variable:
    """Linear in the fit, and cut at its deciles for points, as in the paper."""
    edges = np.unique(values.round(2))
    if len(edges) > _MOST_DISTINCT_VALUES:
        edges = np.unique(np.quantile(values, np.arange(10) / 10).round(2))
    edges = edges[1:]
    bins: list[Row] = [
        {"bin": describe_range(lower, upper), "lower_bound": lower, "upper_bound": upper}
        for lower, upper in pairwise([None, *edges, None])
    ]
    coding = np.full((len(bins), 1), -values.mean())
    return Variable(name, ["per unit"], coding, bins, edges.searchsorted(values, "right"), values)


def attribute_variable(binning: Binning, training: Training, is_event: Flags) -> Variable:
    """A dummy for each bin but the largest, or one column for the bins of a trend.

    A thin or empty bin is neutral: it gets the average.
    """
    count = len(binning.labels)
    bin_of_cell = spread_over_cells(binning, np.arange(count), training.cell_count).astype(np.int64)
    bin_of_loan = bin_of_cell[training.cells[:, binning.attribute.column]]
    loans = np.bincount(bin_of_loan, minlength=count)
    rates = np.bincount(bin_of_loan, is_event, count) / np.maximum(loans, 1)
    is_solid = loans >= THIN_BIN
    is_mixed = is_solid & (rates > 0) & (rates < 1)
    is_solid[: binning.trend_bins] = is_mixed[: binning.trend_bins] = True
    mixed, separating = np.flatnonzero(is_mixed), np.flatnonzero(is_solid & ~is_mixed)

    columns, values = code_bins(binning, is_mixed, loans)
    coding = (columns[:, None] == np.arange(columns.max() + 1)) * values[:, None]
    with_column = [np.flatnonzero(columns == each)[0] for each in range(coding.shape[1])]
    if with_column:
        # A bin with one outcome has no finite effect, so it shares the nearest bin's.
        for each in separating:
            coding[each] = coding[mixed[np.abs(rates[mixed] - rates[each]).argmin()]]
        coding[is_solid] -= np.average(coding[is_solid], axis=0, weights=loans[is_solid])

    labels = binning.labels
    bins: list[Row] = [
        {"bin": label, "cell_ids": members, "is_neutral": not solid}
        for label, members, solid in zip(labels, binning.members, is_solid, strict=True)
    ]
    terms, pooled = [labels[each] for each in with_column], [labels[each] for each in separating]
    if binning.trend_bins:
        terms[0] = "(trend)"
    name = binning.attribute.name
    return Variable(name, terms, coding, bins, bin_of_loan, None, tuple(pooled), binning.choices)


def with_target(training: Training, target: Floats) -> Training:
    """The same loans, counted by cell against a target."""
    cells = {"cell_id": training.cells.ravel(), "target": target.repeat(training.cells.shape[1])}
    counts = pd.DataFrame(cells).groupby("cell_id")["target"].agg(accounts="size", target_sum="sum")
    return replace(training, rows=training.rows.assign(target=target), counts=counts.reset_index())
