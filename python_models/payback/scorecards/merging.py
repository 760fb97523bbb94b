"""The dynamic programme that merges ordered cells into the bins of most information."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise

import numpy as np

from payback.arrays import Flags, Floats, Integers

_RISING, _FALLING = 1, -1
# A trend that turns is harder to defend, so it must add this share of information.
_PRICE_OF_A_TURN = 0.1
_FEWEST_ACCOUNTS = 30
# Five standard errors, which chance does not reach in any number of cells that we search.
_STRONG_CHI_SQUARE = 25


@dataclass(frozen=True)
class Limits:
    most_bins: int = 8
    least_share: float = 0.05
    """Of the accounts that have a value. A bin that differs strongly may be smaller."""
    price_of_a_bin: float = 0
    """The chi-square that each further bin must add."""
    is_even: bool = False
    """Whether numbers are cut into bins of about equal size, without a look at the target."""


@dataclass(frozen=True)
class Whole:
    """All the accounts that the bins are learned from, those with missing values too."""

    accounts: float
    mean: float
    variance: float
    is_binary: bool

    def information(self, accounts: Floats, sums: Floats) -> Floats:
        """Each bin's part of the information value or, for an amount, of the variance explained."""
        if not self.is_binary:
            return (sums - accounts * self.mean) ** 2 / (
                np.maximum(accounts, 1) * self.accounts * self.variance
            )
        goods, bads = self.shares(accounts, sums)
        return np.where(accounts > 0, (goods - bads) * np.log(goods / bads), 0)

    @property
    def information_of_chance(self) -> float:
        """The information that stands for a chi-square of 1."""
        return 1 / (self.accounts * (self.variance if self.is_binary else 1))

    def shares(self, accounts: Floats, sums: Floats) -> tuple[Floats, Floats]:
        """Each bin's share of the goods and of the bads. A one-class bin is smoothed."""
        # A young account's event counts in full, so a small bin's estimate may pass its bounds.
        sums = sums.clip(0, accounts)
        smoothing = np.where((sums <= 0) | (sums >= accounts), 0.5, 0)
        return (
            (sums + smoothing) / (self.accounts * self.mean),
            (accounts - sums + smoothing) / (self.accounts * (1 - self.mean)),
        )


def merge_cells(
    accounts: Floats, sums: Floats, whole: Whole, limits: Limits, may_turn: bool
) -> list[int]:
    """The positions at which a new bin starts, the first bin's left out."""
    if len(accounts) < 2 or whole.variance <= 0:
        return []
    search = _Search(accounts, sums, whole, limits)
    rising, falling = (
        search.best([trend, -trend] if may_turn else [trend]) for trend in (_RISING, _FALLING)
    )
    steady, turning = max(rising[0], falling[0]), max(rising[-1], falling[-1])
    return turning[1] if turning[0] > steady[0] + abs(steady[0]) * _PRICE_OF_A_TURN else steady[1]


def cut_evenly(accounts: Floats, most_bins: int) -> list[int]:
    """As `merge_cells`, for bins of about equal size."""
    filled = np.flatnonzero(accounts > 0)
    middles = (accounts.cumsum() - accounts / 2)[filled] / max(accounts.sum(), 1e-300)
    return [int(each) for each in filled[1:][np.diff(np.floor(middles * most_bins)) > 0]]


class _Search:
    """A bin is a span of cells, numbered `start * edges + end`; a step joins two neighbours."""

    def __init__(self, accounts: Floats, sums: Floats, whole: Whole, limits: Limits) -> None:
        self.edges = len(accounts) + 1
        self.most_bins = limits.most_bins
        sizes, totals = _span_totals(accounts), _span_totals(sums)
        least = max(
            limits.least_share * accounts.sum(),
            min(limits.least_share * whole.accounts, _FEWEST_ACCOUNTS),
        )
        is_allowed = (sizes >= max(least, 1)) | _is_strong(
            sizes, totals, sums.sum(), accounts.sum(), whole
        )
        self.gain = np.full(len(sizes), -np.inf)
        self.gain[is_allowed] = whole.information(sizes[is_allowed], totals[is_allowed])
        self.gain -= limits.price_of_a_bin * whole.information_of_chance

        before, after = _neighbours(self.edges)
        keep = is_allowed[before] & is_allowed[after]
        before, after = before[keep], after[keep]
        change = totals[after] / sizes[after] - totals[before] / sizes[before]
        self.steps = {
            trend: (before[trend * change > 0], after[trend * change > 0])
            for trend in (_RISING, _FALLING)
        }

    def best(self, trends: list[int]) -> list[tuple[float, list[int]]]:
        """The most information, and its cuts, with means that follow the first trend; then with
        means that follow the first two in turn."""
        # layers[k, phase, span]: the most that k + 1 bins give when they end in that span.
        layers = np.full((self.most_bins, len(trends), len(self.gain)), -np.inf)
        layers[0, :, : self.edges] = self.gain[: self.edges]
        for earlier, layer in pairwise(layers):
            for phase, trend in enumerate(trends):
                before, after = self.steps[trend]
                reachable = np.maximum(earlier[0], earlier[phase])
                np.maximum.at(layer[phase], after, reachable[before])
            layer += self.gain
        return [self._trace(layers[:, : phase + 1], trends) for phase in range(len(trends))]

    def _trace(self, layers: Floats, trends: list[int]) -> tuple[float, list[int]]:
        endings = layers[:, :, self.edges - 1 :: self.edges]
        last, phase, start = map(int, np.unravel_index(endings.argmax(), endings.shape))
        span, cuts = start * self.edges + self.edges - 1, []
        for layer in reversed(layers[:last]):
            cuts.append(span // self.edges)
            before, after = self.steps[trends[phase]]
            options = before[after == span]
            values = layer[: phase + 1, options]
            phase, choice = map(int, np.unravel_index(values.argmax(), values.shape))
            span = int(options[choice])
        return float(endings.max()), cuts[::-1]


def _is_strong(sizes: Floats, totals: Floats, total: float, size: float, whole: Whole) -> Flags:
    """Whether a span differs from the rest by so much that it should stand alone, however rare.

    That is an odds ratio of 3, or for an amount a standard deviation, well beyond chance.
    """
    own, rest = totals / sizes.clip(min=1), (total - totals) / (size - sizes).clip(min=1)
    is_sure = (own - rest) ** 2 * sizes >= _STRONG_CHI_SQUARE * whole.variance
    is_large = (own - rest) ** 2 >= whole.variance
    if whole.is_binary:
        first, second = own * (1 - rest), rest * (1 - own)
        is_large = np.maximum(first, second) >= 3 * np.minimum(first, second)
    return np.asarray((sizes >= _FEWEST_ACCOUNTS) & is_sure & is_large)


def _span_totals(values: Floats) -> Floats:
    running = np.concatenate([[0], values.cumsum()])
    totals: Floats = (running[None, :] - running[:, None]).ravel()
    return totals


@cache
def _neighbours(edges: int) -> tuple[Integers, Integers]:
    start, middle, end = np.array(list(combinations(range(edges), 3))).T
    return start * edges + middle, middle * edges + end
