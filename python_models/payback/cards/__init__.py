"""The scorecards of paper 3: good or bad, transactor or revolver, and the two combined."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from payback.arrays import fitting_alone
from payback.cards.evidence import EvidenceDesign
from payback.cards.stepwise import LIMITS, NOTHING_ENTERS, RULE, Model, fit_stepwise
from payback.cards.validation import COMBINED, PARTS, Validation, refit_in_folds
from payback.scorecards.control import Control
from payback.scorecards.explaining import add_selection
from payback.scorecards.points import Points, Scale
from payback.scorecards.scorecard import ALL, Scorecard, add_route, add_scorecard, add_status
from payback.scorecards.training import RowsOf, Training
from payback.warehouse import Artifacts

_CLASSES = {
    "card_good": ("good cards", "bad cards"),
    "transactor": ("transactors", "revolvers"),
    "revolver_good": ("good revolvers", "bad revolvers"),
}
_NO_LABELS = "no training card has the label that it needs"
FITTED = tuple(_CLASSES)


@fitting_alone()
def fit_card_scorecards(
    rows_of: RowsOf,
    counts: pd.DataFrame,
    cells: pd.DataFrame,
    controls: Mapping[str, Any] | None = None,
) -> Artifacts:
    """Scoring needs only what `add_scorecard` and `add_route` write; the rest are reports."""
    artifacts = Artifacts()
    trainings = {
        name: Training.read(
            name, rows_of(name), counts, cells, control=Control.of(controls or {}, name)
        )
        for name in FITTED
    }
    has_labels = any(len(each.rows) for each in trainings.values())
    validation = Validation(trainings)
    reasons = {name: _fit(artifacts, each, validation) for name, each in trainings.items()}
    missing = [f"it needs {name}: {reasons[name]}" for name in PARTS if reasons[name]]
    reasons[COMBINED] = missing[0] if missing else None
    for name, reason in reasons.items():
        add_status(artifacts, name, reason if has_labels else _NO_LABELS)
    validation.report(artifacts)
    return artifacts


def _fit(artifacts: Artifacts, training: Training, validation: Validation) -> str | None:
    """Add one scorecard, or return why there is none."""
    if training.rows.empty:
        return _NO_LABELS
    if reason := training.shortfall(*_CLASSES[training.scorecard]):
        return reason
    model = fit_stepwise(training)
    refits = refit_in_folds(training)
    chosen = Counter(name for each in refits.values() for name in each.coefficients)
    selection = (
        {
            "attribute": binning.attribute.name,
            "information_value": binning.information_value,
            "folds_significant": chosen[binning.attribute.name],
            "is_selected": binning.attribute.name in model.coefficients,
        }
        for binning in model.tried
    )
    add_selection(artifacts, training, list(selection), "generic", ALL, RULE, LIMITS)
    if not model.terms:
        return NOTHING_ENTERS
    scorecard = _scorecard(model, training)
    add_scorecard(artifacts, scorecard)
    add_route(artifacts, scorecard)
    validation.add(model, refits)
    return None


def _scorecard(model: Model, training: Training) -> Scorecard:
    design = EvidenceDesign(training, [term.binning for term in model.terms])
    points = Points.from_effects(
        model.effects,
        model.log_odds(training).mean(),
        Scale.of_odds(training.control.scale),
        training,
    )
    return Scorecard("logit", design, model.fit, points)
