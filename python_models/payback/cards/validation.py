"""Ten-fold validation of the card scorecards (paper 3, tables 2 and 3 and the ROC curves)."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import expit

from payback.arrays import Flags, Floats
from payback.cards.delong import Contrast, contrast, mean_contrast
from payback.cards.stepwise import Model, fit_stepwise
from payback.problems import Problem, add_problems
from payback.scorecards.discrimination import discriminate
from payback.scorecards.regression import ROUGH
from payback.scorecards.scorecard import ALL, estimate_row
from payback.scorecards.training import Training
from payback.warehouse import Artifacts, Row

FOLDS = 10
COMBINED = "card_combined"
PARTS = ("transactor", "revolver_good")
_INTERCEPT = "(intercept)"
_ROC_STEPS = np.arange(101) / 100

Judged = dict[str, tuple[Floats, Flags]]
"""By fold: the predictions for the accounts that were left out, and their outcomes."""


@dataclass
class Validation:
    trainings: dict[str, Training]
    models: dict[str, Model] = field(default_factory=dict)
    refits: dict[str, dict[int, Model]] = field(default_factory=dict)

    def add(self, model: Model, refits: dict[int, Model]) -> None:
        self.models[model.scorecard], self.refits[model.scorecard] = model, refits

    def report(self, artifacts: Artifacts) -> None:
        """Add the artifacts `card_coefficients`, `card_folds`, `card_roc` and `problems`."""
        judged = {name: self._judge(name) for name in self.models}
        if set(PARTS) <= set(self.models):
            judged[COMBINED] = self._judge(COMBINED)
        for name, model in self.models.items():
            rows = _coefficients(model, list(self.refits[name].values()))
            artifacts.add("card_coefficients", rows, scorecard=name)
        for name, folds in judged.items():
            rival = judged.get("card_good") if name == COMBINED else None
            ginis = list(_ginis(folds, rival))
            artifacts.add("card_folds", ginis, scorecard=name)
            add_problems(artifacts, _doubts(name, ginis[-1]))
            artifacts.add("card_roc", _curves(folds), scorecard=name)

    def _judge(self, name: str) -> Judged:
        judged: Judged = {}
        training = self.trainings["card_good" if name == COMBINED else name]
        parts = PARTS if name == COMBINED else (name,)
        for fold in range(1, FOLDS + 1):
            own = training.fold(fold, FOLDS)
            if len(own.rows) and all(fold in self.refits[part] for part in parts):
                # Eq. 4, from the other side: to go bad, a card must fail every part.
                fails = [expit(-self.refits[part][fold].log_odds(own)) for part in parts]
                judged[f"{fold:02}"] = 1 - np.prod(fails, axis=0), own.target == 1
        return judged


def refit_in_folds(training: Training) -> dict[int, Model]:
    """By the fold left out: bins, selection and fit learned anew from the other nine."""
    return {
        fold: fit_stepwise(others, ROUGH)
        for fold, (others, _) in enumerate(training.folds(FOLDS), start=1)
        if len(np.unique(others.target)) == 2
    }


def roc_curve(predictions: Floats, is_good: Flags, steps: Floats) -> Floats:
    """The share of goods accepted with each share of bads. Ties are accepted in proportion."""
    _, level = np.unique(-predictions, return_inverse=True)
    goods, bads = (
        np.append(0, np.bincount(level, each).cumsum()) / each.sum() for each in (is_good, ~is_good)
    )
    shares: Floats = np.interp(steps, bads, goods)
    return shares


def _coefficients(model: Model, refits: list[Model]) -> Iterator[Row]:
    """As in the paper, a fold that does not choose an attribute counts as a coefficient of 0."""
    table = pd.DataFrame(
        [{_INTERCEPT: each.fit.intercepts[0], **each.coefficients} for each in refits]
    )
    estimates = {_INTERCEPT: estimate_row(model.fit.intercepts[0], model.fit.intercept_errors[0])}
    for (name, value), error in zip(
        model.coefficients.items(), model.fit.standard_errors, strict=True
    ):
        estimates[name] = estimate_row(value, error)
    for term, values in table.reindex(columns=sorted({*table, *estimates})).items():
        yield {
            "attribute": term,
            **estimates.get(str(term), {}),
            "fold_mean": values.fillna(0).mean(),
            "fold_deviation": values.fillna(0).std(),
            "folds_selected": values.count(),
        }


def _ginis(folds: Judged, rival: Judged | None) -> Iterator[Row]:
    ginis = pd.Series(
        {fold: 2 * discriminate(each, good, ~good).auc - 1 for fold, (each, good) in folds.items()}
    )
    tests = {
        fold: contrast(rival[fold][0], *folds[fold]) for fold in folds if rival and fold in rival
    }
    for fold, (_, is_good) in folds.items():
        yield {
            "fold": fold,
            "accounts": len(is_good),
            "gini": ginis[fold],
            **_test(tests.get(fold)),
        }
    yield {
        "fold": ALL,
        "accounts": sum(len(is_good) for _, is_good in folds.values()),
        "gini": ginis.mean(),
        "gini_deviation": ginis.std(),
        **_test(mean_contrast(list(tests.values()))),
    }


def _doubts(name: str, mean: Row) -> Iterator[Problem]:
    """On a small book an attribute can be significant and still rank no unseen card."""
    if not mean["gini"] > 2 * mean["gini_deviation"] / FOLDS**0.5:
        advice = "It ranks cards that it has not seen no better than chance. Do not decide by it."
        example = f"{name}: see card_validation"
        yield Problem("warning", ALL, f"{name}_does_not_validate", advice, example)


def _test(found: Contrast | None) -> Row:
    if found is None:
        return {}
    return {
        "gini_gain": 2 * found.difference,
        "delong_chi_square": found.chi_square,
        "delong_p_value": found.p_value,
    }


def _curves(folds: Judged) -> Iterator[Row]:
    curves = {
        fold: roc_curve(predictions, is_good, _ROC_STEPS)
        for fold, (predictions, is_good) in folds.items()
        if 0 < is_good.sum() < len(is_good)
    }
    if curves:
        curves[ALL] = np.mean(list(curves.values()), axis=0)
    for fold, curve in curves.items():
        for step, share in zip(_ROC_STEPS, curve, strict=True):
            yield {"fold": fold, "false_positive_rate": step, "true_positive_rate": share}
