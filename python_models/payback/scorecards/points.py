"""Turns a fit into the printed scorecard: whole points for each bin, and a constant."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np

from payback.arrays import Floats
from payback.scorecards.binning import Binning
from payback.scorecards.design import sum_over_attributes
from payback.scorecards.training import Training

BASE_SCORE = 500
POINTS_TO_DOUBLE_ODDS = 40
POINTS_PER_DEVIATION = 200


@dataclass(frozen=True)
class Scale:
    """score = zero_score + points_per_unit × (log-odds, or the predicted amount)"""

    zero_score: float
    points_per_unit: float

    @classmethod
    def of_odds(cls, given: Mapping[str, float] | None = None) -> Self:
        """The base score stands for even odds, unless others are given."""
        given = given or {}
        points_per_unit = given.get("points_to_double_odds", POINTS_TO_DOUBLE_ODDS) / math.log(2)
        above_even = points_per_unit * math.log(given.get("base_odds", 1))
        return cls(given.get("base_score", BASE_SCORE) - above_even, points_per_unit)

    @classmethod
    def of_amounts(cls, target: Floats, given: Mapping[str, float] | None = None) -> Self:
        """The base score for the training mean, and so many points to a standard deviation."""
        given = given or {}
        points_per_unit = given.get("points_per_deviation", POINTS_PER_DEVIATION) / target.std()
        return cls(
            given.get("base_score", BASE_SCORE) - points_per_unit * target.mean(), points_per_unit
        )

    def units(self, scores: Floats) -> Floats:
        return (scores - self.zero_score) / self.points_per_unit


@dataclass(frozen=True)
class Points:
    by_bin: list[tuple[Binning, Floats]]
    constant: int
    scale: Scale

    @classmethod
    def from_effects(
        cls, effects: list[tuple[Binning, Floats]], mean: float, scale: Scale, training: Training
    ) -> Self:
        """The constant makes the training accounts' scores average `mean`, in the scale's units.

        It thereby absorbs whatever bias the rounding of the other points would leave.
        """
        by_bin = [(binning, np.rint(each * scale.points_per_unit)) for binning, each in effects]
        mean_points = sum_over_attributes(by_bin, training).mean()
        constant = round(scale.zero_score + scale.points_per_unit * mean - mean_points)
        return cls(by_bin, constant, scale)

    def scores(self, accounts: Training) -> Floats:
        return self.constant + sum_over_attributes(self.by_bin, accounts)
