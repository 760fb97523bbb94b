"""Supervised bins for a scorecard's attributes, from the counts that SQL made."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import Self

import numpy as np
from scipy.special import chdtrc

from payback.arrays import Floats, Integers
from payback.attributes.cells import describe_range
from payback.scorecards.merging import Limits, Whole, cut_evenly, merge_cells
from payback.scorecards.training import Attribute, Training

STEPS = Limits(price_of_a_bin=2)
TRENDS = Limits(price_of_a_bin=2, is_even=True)
_EVENTS_FOR_A_PARAMETER = 10
_SIGNIFICANCE_OF_STEPS = 0.001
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
    """Each bin's accounts, a young one counting for less."""
    sums: Floats
    whole: Whole
    choices: int
    """The degrees of freedom spent on placing the edges or on grouping the categories."""
    trend_bins: int = 0
    """How many bins, from the first, are even slices whose effects are to lie on a line."""

    @cached_property
    def bins_of_cells(self) -> tuple[Integers, Integers]:
        return _flattened(self.members)

    @property
    def information_value(self) -> float:
        """For a target that is an amount, the share of its variance that the bins explain."""
        return float(self.whole.information(self.accounts, self.sums).sum())

    def recounted(self, accounts: Floats, sums: Floats, whole: Whole) -> Self:
        """The same bins over other accounts, whose totals are by cell id."""
        own_accounts, own_sums = _totals(self.members, accounts), _totals(self.members, sums)
        return replace(self, accounts=own_accounts, sums=own_sums, whole=whole)

    @property
    def positions(self) -> Floats:
        """For each bin of the trend, the share of its accounts that lie below the bin's middle."""
        accounts = self.accounts[: self.trend_bins]
        return np.asarray((accounts.cumsum() - accounts / 2) / max(accounts.sum(), 1e-300))

    @property
    def means(self) -> Floats:
        """Each bin's mean target; NaN for an empty one."""
        means = self.sums / np.where(self.accounts > 0, self.accounts, np.nan)
        return means.clip(0, 1) if self.whole.is_binary else means

    @property
    def weights_of_evidence(self) -> Floats:
        goods, bads = self.whole.shares(self.accounts, self.sums)
        return np.where(self.accounts > 0, np.log(goods / bads), 0)


def learn_bins(
    training: Training, names: Collection[str] | None = None, limits: Limits | None = None
) -> list[Binning]:
    """Bins for the named attributes, or for all."""
    accounts, sums = training.cell_totals()
    whole = whole_of(training)
    limits = limits or (TRENDS if training.has_trends else STEPS)
    return [
        _learned_once(attribute, accounts, sums, whole, limits)
        for attribute in training.attributes
        if names is None or attribute.name in names
    ]


def within_its_means(training: Training, events: float | None = None) -> Training:
    """With trends, unless there are ten events for every parameter that free bins could spend.

    That is the usual rule for regressions. For an amount, every account is an event.
    """
    if events is None:
        weights, sums = training.evidence
        events = min(sums.sum(), (weights - sums).sum()) if training.is_binary else len(sums)
    # A bin costs an effect, and an edge or a place among the categories.
    parameters = sum(
        min(len(each.cells) - 3, 2 * (STEPS.most_bins - 1)) for each in training.attributes
    )
    return replace(training, has_trends=events < _EVENTS_FOR_A_PARAMETER * parameters)


def whole_of(training: Training) -> Whole:
    weights, sums = training.evidence
    mean = sums.sum() / weights.sum()
    variance = mean * (1 - mean) if training.is_binary else sums.var()
    return Whole(weights.sum(), mean, variance, training.is_binary)


def _learned_once(
    attribute: Attribute, accounts: Floats, sums: Floats, whole: Whole, limits: Limits
) -> Binning:
    """Selection, the study of baselines and the final fit meet the same counts again and again."""
    own = list(attribute.cells)
    key = accounts[own].tobytes(), sums[own].tobytes(), whole, limits
    if key not in attribute.binnings:
        attribute.binnings[key] = _bin_attribute(attribute, accounts, sums, whole, limits)
    binning: Binning = attribute.binnings[key]
    return binning


def _bin_attribute(
    attribute: Attribute, accounts: Floats, sums: Floats, whole: Whole, limits: Limits
) -> Binning:
    cells = attribute.cells
    free = [cell_id for cell_id, cell in cells.items() if cell.given_bin is None]
    ranges = [[cell_id] for cell_id in free if cells[cell_id].rule == "range"]
    categories = [cell_id for cell_id in free if cells[cell_id].categories]
    ordered = ranges or _order_categories(categories, accounts, sums)
    sizes, ordered_sums = _totals(ordered, accounts), _totals(ordered, sums)
    cuts, trend_bins = merge_cells(sizes, ordered_sums, whole, limits, may_turn=bool(ranges)), 0
    even = cut_evenly(sizes, limits.most_bins) if ranges and limits.is_even else []
    if even and not _steps_beat_trend(sizes, ordered_sums, cuts, even, whole):
        cuts, trend_bins = even, len(even) + 1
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
    return Binning(
        attribute, labels, members, *totals, whole, 0 if trend_bins else choices, trend_bins
    )


def _steps_beat_trend(
    sizes: Floats, sums: Floats, steps: list[int], even: list[int], whole: Whole
) -> bool:
    """Whether the chosen steps explain far more than a line through the even bins does."""
    if not steps:
        return False
    excess = sums - sizes * sums.sum() / sizes.sum()
    own_sizes, own_excess = (np.add.reduceat(each, [0, *steps]) for each in (sizes, excess))
    by_steps = (own_excess**2 / own_sizes).sum()
    own_sizes, own_excess = (np.add.reduceat(each, [0, *even]) for each in (sizes, excess))
    positions = (own_sizes.cumsum() - own_sizes / 2) / sizes.sum() - 0.5
    by_trend = (positions @ own_excess) ** 2 / (positions**2 @ own_sizes)
    gain = max(by_steps - by_trend, 0) / whole.variance
    return bool(chdtrc(2 * len(steps), gain) < _SIGNIFICANCE_OF_STEPS)


def _order_categories(cell_ids: list[int], accounts: Floats, sums: Floats) -> list[list[int]]:
    """Categories from worst to best, those too rare to place pooled as one."""
    rare = [each for each in cell_ids if accounts[each] < _LEAST_CATEGORY_ACCOUNTS]
    groups = [[each] for each in cell_ids if each not in rare] + ([rare] if rare else [])
    return sorted(groups, key=lambda group: sums[group].sum() / max(accounts[group].sum(), 1))


def _totals(groups: list[list[int]], by_cell: Floats) -> Floats:
    cell_ids, places = _flattened(groups)
    return np.bincount(places, by_cell[cell_ids], len(groups)).astype(float)


def _flattened(groups: list[list[int]]) -> tuple[Integers, Integers]:
    """The cells of all the groups, and each one's group."""
    places = np.arange(len(groups)).repeat([len(group) for group in groups])
    return np.fromiter(chain.from_iterable(groups), np.int64), places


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
