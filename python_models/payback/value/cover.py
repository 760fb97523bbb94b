"""How the loss on a default falls with the collateral's cover, which is its value over the debt.

    loss = floor + slope × max(1 − share × cover, 0)

A sale brings `share` of the collateral's value. What it brings varies, so the corner is rounded
over a width of `blur`.
"""

from dataclasses import astuple, dataclass

import numpy as np
from scipy import optimize

from payback.arrays import Floats

FEWEST_SECURED_DEFAULTS = 20
# One default's loss lies about this far from the curve.
_SCATTER = 0.2


@dataclass(frozen=True)
class Cover:
    cover_floor: float = 0.05
    cover_slope: float = 0.95
    cover_share: float = 0.7
    cover_blur: float = 0.1

    def loss(self, cover: Floats) -> Floats:
        shortfall = self.cover_blur * np.logaddexp(
            0, (1 - self.cover_share * cover) / self.cover_blur
        )
        return np.asarray(np.minimum(self.cover_floor + self.cover_slope * shortfall, 1))


def fit_cover(cover: Floats, loss: Floats, debt: Floats) -> Cover:
    """Least squares, with larger debts counting more. Where the book has seen no such cover, the
    usual figures of `Cover` hold the curve in place."""
    usual, spreads = np.array(astuple(Cover())), np.array([0.2, 0.4, 0.4, 0.1])
    weights = np.sqrt(debt / debt.mean()) / _SCATTER

    def misses(figures: Floats) -> Floats:
        fitted = Cover(*figures).loss(cover)
        return np.concatenate([(fitted - loss) * weights, (figures - usual) / spreads])

    found = optimize.least_squares(misses, usual, bounds=([0, 0, 0.05, 0.02], [1, 5, 3, 1]))
    return Cover(*found.x.round(6).tolist())
