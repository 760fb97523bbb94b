"""Attributes as a ridge reads them, and its coefficients back as an effect for each cell.

A number enters as its cell's mid-rank, so that its effect has one direction and no outlier has
leverage. Every other cell is a dummy. Ranks have unit variance, which gives each attribute about
the same prior say whatever its kind.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from payback.arrays import Floats, Integers
from payback.warehouse import places_in


@dataclass(frozen=True)
class Design:
    cell_ids: Integers
    cell_columns: Floats
    """Cell by column: what lying in the cell adds to an account's row."""
    rows: Floats
    """Account by column."""

    def effects(self, coefficients: Floats) -> Floats:
        """Each cell's effect. An account's cells' effects add up to its linear predictor."""
        return self.cell_columns @ coefficients


def build_design(cells: pd.DataFrame, account_cells: pd.Series) -> Design:
    """`cells` has cell_id, attribute, rule and lower_bound; `account_cells` arrays of cell ids."""
    cells = cells.drop_duplicates("cell_id").sort_values(
        ["attribute", "lower_bound", "cell_id"], na_position="first", ignore_index=True
    )
    cell_ids = cells["cell_id"].to_numpy(np.int64)
    membership = _membership(cell_ids, account_cells)
    counts = np.asarray(membership.sum(axis=0)).ravel()

    columns: list[Floats] = []
    for _, own in cells.groupby("attribute"):
        places, is_range = own.index.to_numpy(), (own["rule"] == "range").to_numpy()
        columns += _rank_column(places[is_range], counts)
        columns += _dummy_columns(places[~is_range], places, counts)
    cell_columns = np.column_stack(columns) if columns else np.zeros((len(cells), 0))
    return Design(cell_ids, cell_columns, membership @ cell_columns)


def _membership(cell_ids: Integers, account_cells: pd.Series) -> sparse.csr_array:
    """Account by cell. Cells that are not listed, such as an attribute left out, are ignored."""
    where = places_in(account_cells, cell_ids)
    shape = len(account_cells), len(cell_ids)
    return sparse.csr_array((np.ones(len(where[0])), where), shape=shape)


def _rank_column(ranges: Integers, counts: Floats) -> list[Floats]:
    if np.count_nonzero(counts[ranges]) < 2:
        return []
    shares = counts[ranges] / counts[ranges].sum()
    column = np.zeros(len(counts))
    column[ranges] = (shares.cumsum() - shares / 2 - 0.5) * np.sqrt(12)
    return [column]


def _dummy_columns(dummies: Integers, attribute: Integers, counts: Floats) -> list[Floats]:
    """Centred, so that a value which no training account had gets the average effect."""
    seen = attribute[counts[attribute] > 0]
    columns = []
    for place in np.intersect1d(dummies, seen) if len(seen) > 1 else []:
        column = np.zeros(len(counts))
        column[place] = 1
        column[np.union1d(seen, np.setdiff1d(attribute, dummies))] -= (
            counts[place] / counts[seen].sum()
        )
        columns.append(column)
    return columns
