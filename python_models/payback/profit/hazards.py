"""Fits the time-to-profit hazard to a design, and prints it as a scorecard."""

from dataclasses import dataclass

import numpy as np
from scipy.special import logit

from payback.arrays import Flags, Floats, Integers
from payback.scorecards.baselines import make_baseline
from payback.scorecards.design import Design
from payback.scorecards.points import Points, Scale
from payback.scorecards.regression import EXACT, ROUGH, Fit
from payback.scorecards.scorecard import ALL, Scorecard
from payback.scorecards.training import Training

# Keeps one surprise, such as an event in a month of hazard 0, from deciding a comparison.
_LEAST_CHANCE = 1e-6


@dataclass(frozen=True)
class Hazard:
    baseline: str
    horizon: int

    def fit(self, design: Design, tolerance: float = ROUGH, start: Fit | None = None) -> Fit:
        is_event, months = histories(design.training)
        baseline = make_baseline(self.baseline, is_event, months, self.horizon)
        return design.columns.fit_hazard(is_event, months, baseline, tolerance, start)

    def card(self, design: Design, model: str = "generic", segment: str = ALL) -> Scorecard:
        """Points scale the monthly odds.

        The constant makes scores average the scaled log-odds of being profitable by the horizon,
        which is as near as one number can come to comparing across segments.
        """
        training, fit = design.training, self.fit(design, EXACT)
        predictor = design.linear_predictor(fit, training)
        by_horizon = cumulative_probability(month_odds(fit), predictor)[:, -1]
        mean = logit(by_horizon.clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)).mean()
        effects = [(term.binning, term.effects(fit)) for term in design.terms]
        points = Points.from_effects(effects, mean, Scale.of_odds(), training)
        shift = (predictor - points.scale.units(points.scores(training))).mean()
        return Scorecard(
            "hazard", design, fit, points, model, segment, month_odds(fit) * np.exp(shift)
        )


def histories(accounts: Training) -> tuple[Flags, Integers]:
    rows = accounts.rows
    return rows["is_event"].to_numpy(dtype=bool), rows["months_at_risk"].to_numpy(dtype=np.int64)


def month_odds(fit: Fit) -> Floats:
    assert fit.baseline is not None
    return fit.baseline.odds(fit.intercepts)


def cumulative_probability(odds: Floats, predictor: Floats) -> Floats:
    """Customer by month: the chance of having been covered by then."""
    survival = np.cumprod(1 / (1 + np.outer(np.exp(predictor), odds)), axis=1)
    return np.asarray(1 - survival, dtype=np.float64)


def log_likelihoods(design: Design, fit: Fit, accounts: Training) -> Floats:
    """Each account's log-likelihood under a fit, which need not have seen it."""
    is_event, months = histories(accounts)
    by_month = cumulative_probability(month_odds(fit), design.linear_predictor(fit, accounts))
    by_month = np.column_stack([np.zeros(len(months)), by_month])
    rows = np.arange(len(months))
    chance = np.where(
        is_event, by_month[rows, months] - by_month[rows, months - 1], 1 - by_month[rows, months]
    )
    return np.log(np.maximum(chance, _LEAST_CHANCE))
