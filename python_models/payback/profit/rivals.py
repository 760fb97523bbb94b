"""The scorecards that time to profit is compared with (paper 1, 4.1.4; paper 2, section 9)."""

import numpy as np
from scipy.special import logit

from payback.arrays import Floats
from payback.scorecards.design import Design, GivenDesign
from payback.scorecards.explaining import add_selection
from payback.scorecards.points import Points, Scale
from payback.scorecards.regression import EXACT, ROUGH, Fit
from payback.scorecards.scorecard import ALL, Scorecard, add_route, add_scorecard, add_status
from payback.scorecards.selection import NOTHING_SIGNIFICANT, Selection, select_attributes
from payback.scorecards.training import Training
from payback.settings import Settings
from payback.warehouse import Artifacts

_LEAST_SHARE = 1e-9


def fit_rival(artifacts: Artifacts, training: Training, settings: Settings) -> None:
    """A logistic scorecard for a yes-or-no target, and least squares for an amount."""
    reason = _shortfall(training, settings)
    if reason is None:
        selection = select_attributes(training, _fit)
        add_selection(artifacts, training, selection.rows, "generic", ALL, selection.rule)
        design = Design(training, selection.names)
        if design.terms:
            scorecard = _scorecard(design, selection)
            add_scorecard(artifacts, scorecard)
            add_route(artifacts, scorecard)
        else:
            reason = NOTHING_SIGNIFICANT
    add_status(artifacts, training.scorecard, reason)


def _shortfall(training: Training, settings: Settings) -> str | None:
    if training.is_binary:
        window = f"in their first {settings.outcome_months} months"
        return training.shortfall(
            f"customers with a complete history who did not default {window}",
            f"customers with a complete history who defaulted {window}",
        )
    seen = "owing a balance at" if training.scorecard == "return" else "seen up to"
    horizon = settings.horizon_months
    return training.shortfall(f"customers with a complete history {seen} month {horizon}")


def _fit(design: Design, tolerance: float = ROUGH) -> Fit:
    training = design.training
    if not training.is_binary:
        return design.columns.fit_least_squares(training.target)
    return design.columns.fit_logistic(~training.histories[0], tolerance, _head_start(training))


def _head_start(training: Training) -> Floats:
    """How far a young customer's log-odds of no default yet exceed those for the whole window."""
    by_age, by_end = training.event_shares
    limits = _LEAST_SHARE, 1 - _LEAST_SHARE
    return np.asarray(logit(np.clip(by_end, *limits)) - logit(by_age.clip(*limits)), dtype=float)


def _scorecard(design: Design, selection: Selection) -> Scorecard:
    training, fit = design.training, _fit(design, EXACT)
    given = training.control.scale
    scale = Scale.of_odds(given) if training.is_binary else Scale.of_amounts(training.target, given)
    mean = training.target.mean()
    if training.is_binary:
        predictor = selection.shrinkage * design.linear_predictor(fit, training)
        offset = _head_start(training) + predictor - predictor.mean()
        nothing = GivenDesign(training).columns
        mean = nothing.fit_logistic(~training.histories[0], offset=offset).intercepts[0]
    effects = [(term.binning, selection.shrinkage * term.effects(fit)) for term in design.terms]
    points = Points.from_effects(effects, mean, scale, training)
    return Scorecard(
        "logit" if training.is_binary else "linear", design, fit, points, selection=selection
    )
