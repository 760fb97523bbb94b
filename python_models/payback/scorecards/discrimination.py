"""How well a prediction separates goods from bads, from counts and with ties."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from payback.arrays import Floats

Z_95 = 1.959963984540054


@dataclass(frozen=True)
class Discrimination:
    """NaN throughout when there are no goods or no bads."""

    auc: float
    auc_error: float
    """DeLong's standard error."""
    ks: float
    ks_error: float

    @property
    def auc_interval(self) -> tuple[float, float]:
        """A 95% interval, taken on the logit scale so that it stays between 0 and 1."""
        if not 0 < self.auc < 1:
            return math.nan, math.nan
        margin = Z_95 * self.auc_error / (self.auc * (1 - self.auc))
        return float(expit(logit(self.auc) - margin)), float(expit(logit(self.auc) + margin))

    @property
    def ks_interval(self) -> tuple[float, float]:
        low, high = np.clip(self.ks + Z_95 * self.ks_error * np.array([-1, 1]), 0, 1)
        return float(low), float(high)


def discriminate(predictions: ArrayLike, goods: ArrayLike, bads: ArrayLike) -> Discrimination:
    """Each prediction comes with its numbers of goods and bads: 0 or 1 for a single account."""
    _, level = np.unique(np.asarray(predictions), return_inverse=True)
    good = np.bincount(level, np.asarray(goods, dtype=float)).astype(float)
    bad = np.bincount(level, np.asarray(bads, dtype=float)).astype(float)
    if good.sum() == 0 or bad.sum() == 0:
        return Discrimination(math.nan, math.nan, math.nan, math.nan)

    bads_below, goods_above = placements(good, bad)
    auc = float(good @ bads_below / good.sum())
    variance = _variance_of_mean(bads_below - auc, good) + _variance_of_mean(goods_above - auc, bad)

    good_share, bad_share = good.cumsum() / good.sum(), bad.cumsum() / bad.sum()
    widest = int(np.abs(bad_share - good_share).argmax())
    p, q = min(good_share[widest], 1), min(bad_share[widest], 1)
    ks_variance = p * (1 - p) / good.sum() + q * (1 - q) / bad.sum()
    return Discrimination(auc, math.sqrt(variance), float(abs(q - p)), math.sqrt(ks_variance))


def placements(good: Floats, bad: Floats) -> tuple[Floats, Floats]:
    """At each level, lowest first: the shares of bads below and of goods above, ties halved."""
    return (bad.cumsum() - bad / 2) / bad.sum(), 1 - (good.cumsum() - good / 2) / good.sum()


def _variance_of_mean(deviations: Floats, counts: Floats) -> float:
    size = counts.sum()
    return float(counts @ deviations**2 / (size * (size - 1))) if size > 1 else math.nan
