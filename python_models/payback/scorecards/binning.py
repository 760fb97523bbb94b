"""Supervised bins for a scorecard's attributes, from the counts that SQL made."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from payback.arrays import Floats
from payback.attributes.cells import describe_range
from payback.scorecards.merging import Limits, Whole, merge_cells
from payback.scorecards.training import Attribute, Training

_LEAST_CATEGORY_ACCOUNTS = 30
_MOST_CATEGORIES_IN_A_LABEL = 60


@dataclass(frozen=True)
class Binning:
    """One attribute's bins. Every cell is in exactly one, and some may hold no account."""

    attribute: Attribute
    labels: list[str]
    members: list[list[int]]
    """Each bin's cells."""
    accounts: Floats
    """Each bin's accounts that have a target."""
    sums: Floats
    whole: Whole
    choices: int
    """The degrees of freedom spent on placing the edges or on grouping the categories."""

    @property
    def information_value(self) -> float:
        """For a target that is an amount, the share of its variance that the bins explain."""
        return float(self.whole.information(self.accounts, self.sums).sum())

    @property
    def weights_of_evidence(self) -> Floats:
        goods, bads = self.whole.shares(self.accounts, self.sums)
        return np.where(self.accounts > 0, np.log(goods / bads), 0)


def learn_bins(
    training: Training, names: Collection[str] | None = None, limits: Limits | None = None
) -> list[Binning]:
    """Bins for the named attributes, or for all."""
    cell_ids = training.counts["cell_id"].to_numpy()
    accounts, sums = (
        np.bincount(cell_ids, training.counts[column].to_numpy(), training.cell_count).astype(float)
        for column in ("accounts", "target_sum")
    )
    target = training.target[~np.isnan(training.target)]
    whole = Whole(len(target), target.mean(), target.var(), training.is_binary)
    return [
        _bin_attribute(attribute, accounts, sums, whole, limits or Limits())
        for attribute in training.attributes
        if names is None or attribute.name in names
    ]


def _bin_attribute(
    attribute: Attribute, accounts: Floats, sums: Floats, whole: Whole, limits: Limits
) -> Binning:
    cells = attribute.cells
    free = [cell_id for cell_id, cell in cells.items() if cell.given_bin is None]
    ranges = [[cell_id] for cell_id in free if cells[cell_id].rule == "range"]
    categories = [cell_id for cell_id in free if cells[cell_id].categories]
    ordered = ranges or _order_categories(categories, accounts, sums)
    cuts = merge_cells(
        _totals(ordered, accounts), _totals(ordered, sums), whole, limits, may_turn=bool(ranges)
    )
    merged = [
        [cell_id for group in ordered[start:end] for cell_id in group]
        for start, end in pairwise([0, *cuts, len(ordered)])
    ]

    given: dict[str, list[int]] = {}
    for cell_id, cell in sorted(cells.items(), key=lambda item: item[1].rule != "range"):
        if cell.given_bin is not None:
            given.setdefault(cell.given_bin, []).append(cell_id)
    bins = [(_label(attribute, members), members) for members in merged if members]
    bins += given.items()
    bins += [
        (cells[cell_id].describe(), [cell_id])
        for cell_id in free
        if cells[cell_id].rule in ("missing", "unseen")
    ]
    members = [each for _, each in bins]
    labels = _made_distinct([label for label, _ in bins])
    choices = len(cuts) if ranges or not cuts else len(ordered) - len(cuts) - 1
    totals = _totals(members, accounts), _totals(members, sums)
    return Binning(attribute, labels, members, *totals, whole, choices)


def _order_categories(cell_ids: list[int], accounts: Floats, sums: Floats) -> list[list[int]]:
    """Categories from worst to best, those too rare to place pooled as one."""
    rare = [each for each in cell_ids if accounts[each] < _LEAST_CATEGORY_ACCOUNTS]
    groups = [[each] for each in cell_ids if each not in rare] + ([rare] if rare else [])
    return sorted(groups, key=lambda group: sums[group].sum() / max(accounts[group].sum(), 1))


def _totals(groups: list[list[int]], by_cell: Floats) -> Floats:
    return np.array([sum(by_cell[each] for each in group) for group in groups], dtype=float)


def _label(attribute: Attribute, members: list[int]) -> str:
    cells = [attribute.cells[each] for each in members]
    if cells[0].rule == "range":
        return describe_range(cells[0].lower_bound, cells[-1].upper_bound)
    # Pooled rare categories come last, so they are the ones that a long label leaves out.
    names = [
        name
        for cell in sorted(cells, key=lambda cell: len(cell.categories))
        for name in cell.categories
    ]
    label = ", ".join(sorted(names[:_MOST_CATEGORIES_IN_A_LABEL]))
    more = len(names) - _MOST_CATEGORIES_IN_A_LABEL
    return f"{label} and {more} more" if more > 0 else label


def _made_distinct(labels: list[str]) -> list[str]:
    """A category may be called anything, `(missing)` included, but a bin's label is its key."""
    distinct: list[str] = []
    for label in reversed(labels):
        while label in distinct:
            label = f"'{label}'"
        distinct.append(label)
    return distinct[::-1]
