"""DeLong, DeLong and Clarke-Pearson's test of two AUCs on the same accounts, in O(n log n)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from payback.arrays import Flags, Floats
from payback.scorecards.discrimination import placements


@dataclass(frozen=True)
class Contrast:
    """The second AUC less the first. NaN without two goods and two bads."""

    difference: float
    variance: float

    @property
    def chi_square(self) -> float:
        if self.variance > 0:
            return self.difference**2 / self.variance
        return 0 if self.difference == 0 else math.nan

    @property
    def p_value(self) -> float:
        return float(chdtrc(1, self.chi_square))


def contrast(first: Floats, second: Floats, is_good: Flags) -> Contrast:
    if min(is_good.sum(), (~is_good).sum()) < 2:
        return Contrast(math.nan, math.nan)
    gains = _placement(second, is_good) - _placement(first, is_good)
    variance = sum(each.var(ddof=1) / len(each) for each in (gains[is_good], gains[~is_good]))
    return Contrast(float(gains[is_good].mean()), float(variance))


def mean_contrast(folds: list[Contrast]) -> Contrast:
    """The mean difference over folds, which share no account."""
    known = [each for each in folds if not math.isnan(each.difference)]
    if not known:
        return Contrast(math.nan, math.nan)
    return Contrast(
        sum(each.difference for each in known) / len(known),
        sum(each.variance for each in known) / len(known) ** 2,
    )


def _placement(predictions: Floats, is_good: Flags) -> Floats:
    """For each account, the share of the other class that it is rightly ranked against."""
    _, level = np.unique(predictions, return_inverse=True)
    good, bad = (np.bincount(level, each).astype(float) for each in (is_good, ~is_good))
    bads_below, goods_above = placements(good, bad)
    return np.where(is_good, bads_below[level], goods_above[level])
