"""What one scorecard learns from: counts for its bins, and one row an account for its fit."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from payback.arrays import Floats, Integers
from payback.attributes.cells import Cell
from payback.warehouse import to_rows

LEAST_OF_EACH_CLASS = 30
LEAST_FOR_AN_AMOUNT = 100
_FOLDS_IN_SQL = 10

RowsOf = Callable[[str], pd.DataFrame]
"""Fetches one scorecard's training rows, so that memory holds one scorecard's at a time."""


@dataclass(frozen=True)
class Attribute:
    name: str
    cells: dict[int, Cell]
    column: int
    """Its column in `Training.cells`."""

    @property
    def is_overridden(self) -> bool:
        """Whether the analyst gave its bins, and not only its special values."""
        return all(
            cell.given_bin is not None
            for cell in self.cells.values()
            if cell.rule == "range" or cell.categories
        )


@dataclass(frozen=True)
class Training:
    scorecard: str
    is_binary: bool
    attributes: list[Attribute]
    rows: pd.DataFrame
    """Its rows of `int_payback__training_rows`."""
    cells: Integers
    """The cell of each row and attribute."""
    counts: pd.DataFrame
    """Its rows of `int_payback__bin_counts`."""
    segments: list[str]
    """Every segment that an account could fall in, even one that no training account does."""

    @classmethod
    def read(
        cls,
        scorecard: str,
        rows: pd.DataFrame,
        counts: pd.DataFrame,
        cells: pd.DataFrame,
        is_binary: bool = True,
    ) -> Self:
        """Take one scorecard's part of the warehouse tables, in an order that never varies."""
        rows = rows[rows["scorecard"] == scorecard].sort_values(["fit_order", "account_id"])
        counts = counts[counts["scorecard"] == scorecard]
        counts = _compact(counts.sort_values(["cell_id", "fold", "segment"]))
        cells = cells[cells["population"].isin(rows["population"][:1])]
        attributes, segments = _read_attributes(cells), sorted(set(cells["segment"].dropna()))
        # Cells are numbered attribute by attribute, so sorting a row puts each in its column.
        matrix = np.empty((len(rows), 0), dtype=np.int64)
        if attributes:
            matrix = np.sort(np.concatenate(rows["cell_ids"].tolist()).reshape(len(rows), -1))
        rows = _compact(rows.drop(columns=["scorecard", "account_id", "cell_ids"]))
        return cls(
            scorecard, is_binary, attributes, rows, matrix.astype(np.int64), counts, segments
        )

    @property
    def population(self) -> str:
        return str(self.rows["population"].iloc[0])

    @property
    def target(self) -> Floats:
        """NaN where the account is too young to have one."""
        return self.rows["target"].to_numpy(dtype=np.float64, na_value=np.nan)

    @property
    def cell_count(self) -> int:
        """The length of an array that is indexed by cell id."""
        return max((max(each.cells) + 1 for each in self.attributes), default=0)

    def where(self, condition: Callable[[pd.DataFrame], Any]) -> Self:
        """The part that meets a condition on `fold` or `segment`."""
        keep = np.asarray(condition(self.rows))
        counts = self.counts[np.asarray(condition(self.counts))]
        return replace(self, rows=self.rows[keep], cells=self.cells[keep], counts=counts)

    def within(self, segment: str) -> Self:
        return self.where(lambda table: table["segment"] == segment)

    def fold(self, fold: int, number: int, inside: bool = True) -> Self:
        """One of `number` folds, from 1, or the rest. Five folds pair the ten of the warehouse."""
        return self.where(
            lambda table: (
                ((table["fold"].to_numpy() - 1) * number // _FOLDS_IN_SQL == fold - 1) == inside
            )
        )

    def folds(self, number: int) -> Iterator[tuple[Self, Self]]:
        """Each fold's (other folds, own accounts)."""
        for fold in range(1, number + 1):
            yield self.fold(fold, number, inside=False), self.fold(fold, number)

    def shortfall(self, goods: str = "good accounts", bads: str = "bad accounts") -> str | None:
        """Why a scorecard cannot be learned from this, if it cannot."""
        target = self.target[~np.isnan(self.target)]
        needs = [(len(target), goods, LEAST_FOR_AN_AMOUNT)]
        if self.is_binary:
            needs = [
                (int((target == value).sum()), name, LEAST_OF_EACH_CLASS)
                for value, name in ((0, bads), (1, goods))
            ]
        for found, name, least in sorted(needs):
            if found < least:
                return f"{found} {name} in the training sample; a scorecard needs {least}"
        if not self.attributes:
            return "the accounts have no usable attributes; input_problems names any left out"
        if target.min() == target.max():
            return "every training account has the same outcome"
        return None


def _compact(table: pd.DataFrame) -> pd.DataFrame:
    """Every fold copies the table, so its few distinct texts are kept as codes."""
    return table.astype(dict.fromkeys(table.select_dtypes(object), "category"))


def _read_attributes(rules: pd.DataFrame) -> list[Attribute]:
    rules = rules.sort_values(["cell_id", "text_value"])
    categories = rules.dropna(subset="text_value").groupby("cell_id")["text_value"].agg(tuple)
    attributes: dict[str, Attribute] = {}
    candidates = set(rules.loc[rules["is_candidate"].astype(bool), "attribute"])
    for row in to_rows(rules.drop_duplicates("cell_id")):
        name = row["attribute"]
        attribute = attributes.setdefault(name, Attribute(name, {}, len(attributes)))
        attribute.cells[row["cell_id"]] = Cell(
            row["rule"],
            row["lower_bound"],
            row["upper_bound"],
            row["number_value"],
            categories.get(row["cell_id"], ()),
            row["given_bin"],
        )
    return [attribute for name, attribute in attributes.items() if name in candidates]
