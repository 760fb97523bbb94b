"""How well the scores that SQL made rank the loans' outcomes. Nothing here feeds a score."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats, fitting_alone
from payback.loans.cox import fit_cox
from payback.loans.risk_sets import EVENTS, Spells, concordance
from payback.scorecards.calibration import logistic_slope, slope_of
from payback.scorecards.discrimination import Z_95, discriminate
from payback.warehouse import Artifacts, Row

_PREDICTIONS = {"cox": "linear_predictor", "table": "score_group", "logistic": "log_odds"}
SCORES = ("account_id", "risk", "model", *_PREDICTIONS.values())
"""The columns of `int_payback__scores` that are judged."""
_LEAST_EVENTS_FOR_AN_INTERVAL = 5


@fitting_alone()
def evaluate_loan_models(rows_of: Callable[[str], pd.DataFrame], window: int) -> Artifacts:
    """`rows_of` fetches one risk's rows: one per loan and model. An AUC is of the event within
    `window` months."""
    artifacts = Artifacts()
    for risk in EVENTS:
        for sample, both in rows_of(risk).sort_values("account_id").groupby("sample"):
            models = dict(iter(both.groupby("model")))
            for model, loans in models.items():
                plain = (
                    models.get("application_card_holders") if model == "card_behaviour" else None
                )
                rows = _measure(loans, risk, window, plain)
                artifacts.add("performance", rows, risk=risk, model=model, sample=sample)
    return artifacts


def _measure(
    loans: pd.DataFrame, risk: str, window: int, without_cards: pd.DataFrame | None
) -> Iterator[Row]:
    spells = Spells.of(loans, risk)
    is_labelled = loans["has_whole_window"].to_numpy(bool)
    labelled, is_event = loans[is_labelled], (spells.event & (spells.exit <= window))[is_labelled]
    for method, column in _PREDICTIONS.items():
        if loans[column].isna().any():
            continue
        if is_event.any() and not is_event.all():
            found = discriminate(labelled[column], is_event, ~is_event)
            yield _row(method, "auc", found.auc, found.auc_interval, is_event)
        if method == "logistic":
            if len(labelled):
                slope, *bounds = logistic_slope(labelled[column].to_numpy(float), is_event)
                yield from _slope_row(method, slope, bounds, is_event)
            continue
        if method == "cox" and spells.event.any():
            slope, *bounds = slope_of(fit_cox(loans[[column]].to_numpy(float), spells))
            yield from _slope_row(method, slope, bounds, spells.event)
        value, influence = concordance(spells, loans[column].to_numpy(float))
        if np.isnan(value):
            continue
        yield _row(method, "concordance", value, _interval(value, influence, 0), spells.event)
        if without_cards is not None:
            other, its_influence = concordance(spells, without_cards[column].to_numpy(float))
            interval = _interval(value - other, influence - its_influence, -1)
            yield _row(method, "concordance_gain", value - other, interval, spells.event)


def _slope_row(method: str, slope: float, bounds: list[float], is_event: Flags) -> Iterator[Row]:
    if not np.isnan(slope):
        yield _row(method, "calibration_slope", slope, (bounds[0], bounds[1]), is_event)


def _interval(value: float, influence: Floats, lowest: float) -> tuple[float, float]:
    margin = Z_95 * float(np.linalg.norm(influence))
    return max(value - margin, lowest), min(value + margin, 1)


def _row(
    method: str, metric: str, value: float, interval: tuple[float, float], is_event: np.ndarray
) -> Row:
    lower, upper = interval if is_event.sum() >= _LEAST_EVENTS_FOR_AN_INTERVAL else (None, None)
    bounds = {"lower_bound": lower, "upper_bound": upper}
    sizes = {"loans": len(is_event), "events": is_event.sum()}
    return {"method": method, "metric": metric, "value": value, **bounds, **sizes}
