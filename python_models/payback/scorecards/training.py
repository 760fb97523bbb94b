"""What one scorecard learns from: counts for its bins, and one row an account for its fit."""

import json
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from payback.arrays import Flags, Floats, Integers
from payback.attributes.cells import SCHEDULE, Cell
from payback.progress import PROGRESS
from payback.scorecards.censoring import share_with_event
from payback.scorecards.control import EVERY, Control
from payback.warehouse import to_rows

LEAST_OF_EACH_CLASS = 30
LEAST_FOR_AN_AMOUNT = 100
_FOLDS_IN_SQL = 10

MEMBER = (
    "member_id",
    "known_at",
    "population",
    "account_id",
    "fit_order",
    "fold",
    "segment",
    "cell_ids",
)
"""The columns of `int_payback__members` that a fit reads."""
RowsOf = Callable[[str], pd.DataFrame]
"""Fetches one scorecard's training rows, so that memory holds one scorecard's at a time."""


@dataclass(frozen=True)
class Attribute:
    name: str
    cells: dict[int, Cell]
    column: int
    """Its column in `Training.cells`."""
    is_forced: bool = False
    """Whether it stays in the scorecard, significant or not."""

    @cached_property
    def binnings(self) -> dict[Hashable, Any]:
        """The bins that were learned for it, by the counts that they came from."""
        return {}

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
    """Its training accounts: their targets, and the columns `MEMBER`."""
    cells: Integers
    """The cell of each row and attribute."""
    counts: pd.DataFrame
    """Its rows of `int_payback__bin_counts`."""
    segments: list[str]
    """Every segment that an account could fall in, even one that no training account does."""
    schedule: Attribute | None = None
    """The month in which each account's schedule would cover it, if the book shows that."""
    has_trends: bool = False
    """Whether there are too few events to give each bin of a number an effect of its own."""
    control: Control = field(default_factory=Control)
    excluded: list[Attribute] = field(default_factory=list)

    @classmethod
    def read(
        cls,
        scorecard: str,
        rows: pd.DataFrame,
        counts: pd.DataFrame,
        cells: pd.DataFrame,
        is_binary: bool = True,
        control: Control | None = None,
    ) -> Self:
        """Take one scorecard's part of the warehouse tables, in an order that never varies."""
        rows = _in_fit_order(rows[rows["scorecard"] == scorecard])
        counts = counts[counts["scorecard"] == scorecard]
        counts = _compact(counts.sort_values(["cell_id", "fold", "segment"]))
        cells = cells[cells["population"].isin(rows["population"][:1])]
        control = control or Control()
        listed = _read_attributes(cells, scorecard, control)
        allowed = cells[~cells["attribute"].isin(control.exclude)]
        segments = sorted(set(allowed["segment"].dropna()))
        candidates = set(cells.loc[cells["is_candidate"].astype(bool), "attribute"])
        attributes = [each for each in listed if each.name in candidates - control.exclude]
        excluded = [each for each in listed if each.name in candidates & control.exclude]
        schedules = (
            each for each in listed if each.name in {SCHEDULE} - candidates - control.exclude
        )
        # Cells are numbered attribute by attribute, so sorting a row puts each in its column.
        matrix = np.empty((len(rows), 0), dtype=np.int64)
        if listed:
            cell_ids = pc.list_flatten(pa.array(rows["cell_ids"]))
            matrix = np.sort(cell_ids.to_numpy().reshape(len(rows), -1))
        rows = _compact(rows.drop(columns=["scorecard", "account_id", "cell_ids"]))
        return cls(
            scorecard,
            is_binary,
            attributes,
            rows,
            np.asfortranarray(matrix, dtype=np.int64),
            counts,
            segments,
            next(schedules, None),
            control=control,
            excluded=excluded,
        )

    @property
    def population(self) -> str:
        return str(self.rows["population"].iloc[0])

    @cached_property
    def target(self) -> Floats:
        """NaN where the account is too young to have one."""
        return self.rows["target"].to_numpy(dtype=np.float64, na_value=np.nan)

    @cached_property
    def cell_count(self) -> int:
        """The length of an array that is indexed by cell id."""
        listed = [*self.attributes, *self.excluded, *filter(None, [self.schedule])]
        return max((max(each.cells) + 1 for each in listed), default=0)

    @cached_property
    def is_censored(self) -> Flags:
        return np.isnan(self.target)

    @cached_property
    def histories(self) -> tuple[Flags, Integers]:
        """Whether each account had the event, and the month of that or of its last sighting."""
        rows = self.rows
        return rows["is_event"].to_numpy(bool), rows["months_at_risk"].to_numpy(np.int64)

    @cached_property
    def event_shares(self) -> tuple[Floats, float]:
        """The share of all accounts with the event by each one's age, and by the window's end."""
        curve = share_with_event(*self.histories)
        followed = self.rows["months_followed"].to_numpy(np.int64).clip(max=len(curve) - 1)
        return np.where(self.is_censored, curve[followed], curve[-1]), float(curve[-1])

    @cached_property
    def evidence(self) -> tuple[Floats, Floats]:
        """Each account's weight, and its part of the sum of targets.

        A young account weighs the share of the window's events that have come by its age, and its
        own event counts in full. Any group's sum over its weight then estimates its mean target.
        """
        if not self.is_censored.any():
            return np.ones(len(self.rows)), self.target
        by_age, by_end = self.event_shares
        weights = by_age / by_end if by_end else (~self.is_censored).astype(float)
        is_event, _ = self.histories
        sums = weights - is_event if self.is_event_bad else is_event
        return weights, np.where(self.is_censored, sums, self.target)

    @property
    def is_event_bad(self) -> bool:
        return self.scorecard == "default"

    def cell_totals(self) -> tuple[Floats, Floats]:
        """By cell id: the accounts, weighted as in `evidence`, and the sum of their targets."""
        return self._cell_totals

    @cached_property
    def _cell_totals(self) -> tuple[Floats, Floats]:
        columns, values = list(self.cells.T), self.evidence
        if not self.is_censored.any():
            columns = [self.counts["cell_id"].to_numpy(np.int64)]
            values = self.counts["accounts"].to_numpy(), self.counts["target_sum"].to_numpy()
        accounts, sums = np.zeros((2, self.cell_count))
        for cell_ids in columns:
            for total, each in zip((accounts, sums), values, strict=True):
                total += np.bincount(cell_ids, each, len(total))[: len(total)]
        return accounts, sums

    def with_whole_window(self) -> Self:
        return self._part(~self.is_censored, self.counts)

    def where(self, condition: Callable[[pd.DataFrame], Any]) -> Self:
        """The part that meets a condition on `fold` or `segment`."""
        counts = self.counts[np.asarray(condition(self.counts))]
        return self._part(np.asarray(condition(self.rows)), counts)

    def _part(self, keep: Flags, counts: pd.DataFrame) -> Self:
        # Each attribute's cells stay side by side in memory, since they are read by attribute.
        cells = self.cells.T.take(np.flatnonzero(keep), axis=1).T
        return replace(self, rows=self.rows[keep], cells=cells, counts=counts)

    def within(self, segment: str) -> Self:
        return self.where(lambda table: table["segment"] == segment)

    def fold(self, fold: int, number: int, inside: bool = True) -> Self:
        """One of `number` folds, from 1, or the rest. Five folds pair the ten of the warehouse."""
        return self.where(
            lambda table: (
                ((table["fold"].to_numpy() - 1) * number // _FOLDS_IN_SQL == fold - 1) == inside
            )
        )

    def folds(self, number: int, purpose: str = "testing") -> Iterator[tuple[Self, Self]]:
        """Each fold's (other folds, own accounts). A long fit prints the `purpose`."""
        for fold in range(1, number + 1):
            size = f"{len(self.rows):,} accounts, fold {fold} of {number}"
            PROGRESS.tell(f"{purpose} {self.scorecard} on {size}")
            yield self.fold(fold, number, inside=False), self.fold(fold, number)

    def shortfall(self, goods: str = "good accounts", bads: str = "bad accounts") -> str | None:
        """Why a scorecard cannot be learned from this, if it cannot."""
        target = self.target[~self.is_censored]
        if self.is_censored.any():
            # A young account's event is as sure as an old one's.
            events = self.histories[0][self.is_censored].sum()
            target = np.append(target, np.full(events, 0 if self.is_event_bad else 1))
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


def _in_fit_order(rows: pd.DataFrame) -> pd.DataFrame:
    """Sorting ids is slow, and only rows that share their `fit_order` need it."""
    is_tied = rows["fit_order"].duplicated(keep=False).to_numpy()
    ranks = np.zeros(len(rows), dtype=np.int64)
    ranks[is_tied] = pd.factorize(rows["account_id"][is_tied], sort=True)[0]
    return rows.iloc[np.lexsort([ranks, rows["fit_order"].to_numpy()])]


def _compact(table: pd.DataFrame) -> pd.DataFrame:
    """Every fold copies the table, so its few distinct texts are kept as codes."""
    return table.astype(dict.fromkeys(table.select_dtypes(exclude=["number", "bool"]), "category"))


def _read_attributes(rules: pd.DataFrame, scorecard: str, control: Control) -> list[Attribute]:
    rules = rules.sort_values(["cell_id", "text_value"])
    categories = rules.dropna(subset="text_value").groupby("cell_id")["text_value"].agg(tuple)
    attributes: dict[str, Attribute] = {}
    tested = set()
    for row in to_rows(rules.drop_duplicates("cell_id")):
        name, overrides = row["attribute"], json.loads(row.get("overrides") or "{}")
        own = overrides.get(scorecard) or overrides.get(EVERY) or {}
        if own.get("is_tested"):
            tested.add(name)
        attribute = attributes.setdefault(name, Attribute(name, {}, len(attributes)))
        attribute.cells[row["cell_id"]] = Cell(
            row["rule"],
            row["lower_bound"],
            row["upper_bound"],
            row["number_value"],
            categories.get(row["cell_id"], ()),
            own.get("bin", row["given_bin"]),
        )
    return [
        replace(
            each, is_forced=name in control.include or (each.is_overridden and name not in tested)
        )
        for name, each in attributes.items()
    ]
