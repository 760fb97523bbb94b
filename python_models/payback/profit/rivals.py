"""The scorecards that time to profit is compared with (paper 1, 4.1.4; paper 2, section 9)."""

from payback.scorecards.design import Design
from payback.scorecards.points import Points, Scale
from payback.scorecards.regression import EXACT, ROUGH, Fit
from payback.scorecards.scorecard import ALL, Scorecard, add_route, add_scorecard, add_status
from payback.scorecards.selection import NOTHING_SIGNIFICANT, select_attributes
from payback.scorecards.training import Training
from payback.settings import Settings
from payback.warehouse import Artifacts


def fit_rival(artifacts: Artifacts, training: Training, settings: Settings) -> None:
    """A logistic scorecard for a yes-or-no target, and least squares for an amount."""
    reason = _shortfall(training, settings)
    if reason is None:
        selection = select_attributes(training, _fit)
        artifacts.add(
            "selection", selection.rows, scorecard=training.scorecard, model="generic", segment=ALL
        )
        design = Design(training, selection.names)
        if design.terms:
            card = _card(design)
            add_scorecard(artifacts, card)
            add_route(artifacts, card)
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
    target = design.training.target
    if design.training.is_binary:
        return design.columns.fit_logistic(target == 1, tolerance)
    return design.columns.fit_least_squares(target)


def _card(design: Design) -> Scorecard:
    training, fit = design.training, _fit(design, EXACT)
    scale = Scale.of_odds() if training.is_binary else Scale.of_amounts(training.target)
    mean = fit.intercepts[0] + design.linear_predictor(fit, training).mean()
    effects = [(term.binning, term.effects(fit)) for term in design.terms]
    points = Points.from_effects(effects, mean, scale, training)
    return Scorecard("logit" if training.is_binary else "linear", design, fit, points)
