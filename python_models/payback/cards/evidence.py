"""A design with one column for each attribute: its bins' weights of evidence."""

from functools import cached_property

import numpy as np

from payback.arrays import Floats
from payback.scorecards.binning import Binning
from payback.scorecards.design import THIN_BIN, Design, Term, spread_over_cells
from payback.scorecards.regression import Columns
from payback.scorecards.training import Training


class EvidenceDesign(Design):
    def __init__(self, training: Training, binnings: list[Binning]) -> None:
        self.training = training
        self.terms = [
            Term(
                each,
                each.accounts.astype(np.int64),
                np.full(len(each.labels), column),
                weights(each),
            )
            for column, each in enumerate(binnings)
        ]
        self.width = len(self.terms)

    @cached_property
    def columns(self) -> Columns:
        cells, count = self.training.cells, self.training.cell_count
        exog = np.empty((len(cells), self.width), order="F")
        for column, term in enumerate(self.terms):
            by_cell = spread_over_cells(term.binning, np.asarray(term.values), count)
            exog[:, column] = by_cell[cells[:, term.binning.attribute.column]]
        return Columns(exog)


def weights(binning: Binning) -> Floats:
    """The weights of evidence, those of thin and one-class bins drawn towards zero.

    Such a bin is topped up with average accounts, enough to hold one of the rarer class. Adding
    half an account to each class would make three goods and no bad look far worse than average.
    """
    goods, bads, mean = binning.sums, binning.accounts - binning.sums, binning.whole.mean
    added = 1 / min(mean, 1 - mean)
    smoothed = np.log((goods / mean + added) / (bads / (1 - mean) + added))
    is_weak = (binning.accounts < THIN_BIN) | (goods == 0) | (bads == 0)
    return np.where(is_weak, smoothed, binning.weights_of_evidence)
