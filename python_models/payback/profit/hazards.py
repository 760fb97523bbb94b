"""Fits the time-to-profit hazard to a design, and prints it as a scorecard."""

from copy import copy
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import chdtrc, logit

from payback.arrays import Flags, Floats, Integers
from payback.profit.schedule import (
    Schedule,
    lag_effects,
    lag_log_odds,
    print_schedule,
    schedule_timing,
    scheduled_months,
)
from payback.scorecards.baselines import make_baseline
from payback.scorecards.design import Design, GivenDesign, sum_over_attributes
from payback.scorecards.hazard import Timing
from payback.scorecards.points import Points, Scale
from payback.scorecards.regression import EXACT, ROUGH, Fit
from payback.scorecards.scorecard import ALL, Scorecard
from payback.scorecards.selection import Selection
from payback.scorecards.training import Training

# Keeps one surprise, such as an event in a month of hazard 0, from deciding a comparison.
_LEAST_CHANCE = 1e-6
_SIGNIFICANCE = 0.01
_SCORE_BANDS = 10


@dataclass(frozen=True)
class HazardScorecard(Scorecard):
    schedule: Schedule | None = None

    def curves(self, scores: Floats, scheduled: Integers) -> Floats:
        """Customer by month: the chance of having been covered by then, as SQL works it out."""
        assert self.month_odds is not None
        horizon, timing = len(self.month_odds), 0.0 * scores[:, None]
        if self.schedule:
            scores = scores - self.schedule.points[scheduled]
            timing = lag_log_odds(self.schedule.lags, scheduled, horizon)
        slopes = np.ones(horizon) if self.month_slopes is None else self.month_slopes
        log_odds = np.outer(self.points.scale.units(scores), slopes) + timing
        return _covered(self.month_odds * np.exp(log_odds))


@dataclass(frozen=True)
class Hazard:
    baseline: str
    horizon: int
    is_scheduled: bool = False
    """Whether the hazard may rise around each loan's scheduled month."""

    def fit(self, design: Design, tolerance: float = ROUGH, start: Fit | None = None) -> Fit:
        return self._fit(design, self._timing(design.training), tolerance, start)

    def if_schedule_helps(self, design: Design) -> Self:
        """Keep the schedule only if its terms pass a likelihood-ratio test."""
        if not self.is_scheduled:
            return self
        plain = replace(self, is_scheduled=False)
        timed = self.fit(design)
        gain = max(timed.log_likelihood - plain.fit(design, start=timed).log_likelihood, 0)
        return self if chdtrc(len(timed.timing_terms), 2 * gain) < _SIGNIFICANCE else plain

    def scorecard(
        self,
        design: Design,
        model: str = "generic",
        segment: str = ALL,
        selection: Selection | None = None,
    ) -> HazardScorecard:
        """Points scale the monthly odds. Without `selection` the model is the paper's own.

        The constant makes scores average the scaled log-odds of being profitable by the horizon,
        which is as near as one number can come to comparing across segments.
        """
        training, fit = design.training, self.fit(design, EXACT)
        scale = Scale.of_odds(training.control.scale)
        shrinkage = selection.shrinkage if selection else 1
        effects = [(term.binning, shrinkage * term.effects(fit)) for term in design.terms]
        per_unit = scale.points_per_unit
        rounded = [(binning, np.rint(each * per_unit) / per_unit) for binning, each in effects]
        predictor = sum_over_attributes(rounded, training)
        predictor -= predictor.mean()
        if selection:
            timed, slopes = self._retimed(training, predictor)
            odds = month_odds(timed)
        else:
            timed, slopes = fit, np.ones(self.horizon)
            odds = month_odds(fit) * np.exp(design.linear_predictor(fit, training).mean())

        log_odds = np.outer(predictor, slopes) + _timing_log_odds(timed, training, self.horizon)
        by_horizon = _covered(odds * np.exp(log_odds))[:, -1]
        mean = logit(by_horizon.clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)).mean()
        schedule, printed = None, copy(design)
        if self.is_scheduled:
            schedule, term = print_schedule(training, odds, slopes, lag_effects(timed), per_unit)
            printed.terms = [*design.terms, term]
            effects.append((term.binning, term.effects(fit)))
        points = Points.from_effects(effects, mean, scale, training)
        scores = points.scores(training)
        if schedule:
            scores -= schedule.points[scheduled_months(training, self.horizon)]
        odds = odds * np.exp(-slopes * scale.units(scores).mean())
        return HazardScorecard(
            "hazard", printed, fit, points, model, segment, odds, slopes, selection, schedule
        )

    def _timing(self, training: Training) -> Timing | None:
        return schedule_timing(training, self.horizon) if self.is_scheduled else None

    def _fit(
        self,
        design: Design,
        timing: Timing | None,
        tolerance: float,
        start: Fit | None = None,
        offset: Floats | None = None,
    ) -> Fit:
        is_event, months = design.training.histories
        baseline = make_baseline(self.baseline, is_event, months, self.horizon)
        return design.columns.fit_hazard(
            is_event, months, baseline, tolerance, start, offset, timing
        )

    def _retimed(self, training: Training, predictor: Floats) -> tuple[Fit, Floats]:
        """The baseline that suits the printed points, and their slope in each month.

        The slope drifts with the month if that is significant and leaves it positive throughout,
        so that a higher score is never a lower chance.
        """
        nothing, timing = GivenDesign(training), self._timing(training)
        is_event, months = training.histories
        drift = (np.arange(1, self.horizon + 1) - months[is_event].mean()) / self.horizon
        drifting = self._fit(nothing, _with_drift(timing, predictor, drift), EXACT, None, predictor)
        pace, error = drifting.intercepts[-1], drifting.intercept_errors[-1]
        if chdtrc(1, (pace / error) ** 2) < _SIGNIFICANCE and (1 + pace * drift > 0).all():
            return drifting, 1 + pace * drift
        return self._fit(nothing, timing, EXACT, None, predictor), np.ones(self.horizon)


def _with_drift(timing: Timing | None, predictor: Floats, drift: Floats) -> Timing:
    """One more term: the mean predictor of the customer's score band, times the month."""
    timing = timing or Timing([], np.zeros(len(predictor), np.int64), np.empty((1, len(drift), 0)))
    edges = np.quantile(predictor, np.arange(1, _SCORE_BANDS) / _SCORE_BANDS)
    keys = timing.groups * _SCORE_BANDS + edges.searchsorted(predictor)
    found, groups = np.unique(keys, return_inverse=True)
    term = np.outer(np.bincount(groups, predictor) / np.bincount(groups), drift)
    basis = np.dstack([timing.basis[found // _SCORE_BANDS], term])
    return Timing([*timing.terms, "score by month"], groups, basis)


def histories(accounts: Training) -> tuple[Flags, Integers]:
    return accounts.histories


def month_odds(fit: Fit) -> Floats:
    assert fit.baseline is not None
    return fit.baseline.odds(fit.intercepts)


def _timing_log_odds(fit: Fit, accounts: Training, horizon: int) -> Floats | float:
    lags = lag_effects(fit)
    return lag_log_odds(lags, scheduled_months(accounts, horizon), horizon) if len(lags) else 0.0


def customer_odds(design: Design, fit: Fit, accounts: Training) -> Floats:
    """Customer by month: the odds of first being covered then, under a fit of any accounts."""
    odds, lags = month_odds(fit), lag_effects(fit)
    by_customer = np.outer(np.exp(design.linear_predictor(fit, accounts)), odds)
    if len(lags):
        scheduled = scheduled_months(accounts, len(odds))
        factors = np.exp(lag_log_odds(lags, np.arange(scheduled.max(initial=0) + 1), len(odds)))
        by_customer *= factors[scheduled]
    return by_customer


def _covered(odds: Floats) -> Floats:
    return np.asarray(1 - np.cumprod(1 / (1 + odds), axis=1), dtype=np.float64)


def log_likelihoods(design: Design, fit: Fit, accounts: Training) -> Floats:
    """Each account's log-likelihood under a fit, which need not have seen it."""
    is_event, months = accounts.histories
    by_month = _covered(customer_odds(design, fit, accounts))
    by_month = np.column_stack([np.zeros(len(months)), by_month])
    rows = np.arange(len(months))
    chance = np.where(
        is_event, by_month[rows, months] - by_month[rows, months - 1], 1 - by_month[rows, months]
    )
    return np.log(np.maximum(chance, _LEAST_CHANCE))
