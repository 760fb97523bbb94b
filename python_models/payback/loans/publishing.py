"""Turns a fitted loan model into artifacts, with its logistic twin, its table and its cut-offs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats
from payback.loans.cutoffs import choose_cutoff
from payback.loans.risk_model import Dropped, RiskModel
from payback.loans.risk_sets import check_proportionality
from payback.loans.tables import group_loans, table_rows
from payback.problems import Problem, add_problems
from payback.scorecards.regression import Columns, Fit
from payback.scorecards.scorecard import add_status, estimate_row
from payback.scorecards.training import LEAST_OF_EACH_CLASS
from payback.warehouse import Artifacts, Row

_LONGEST_TABLE = 600
_DROPPED = "It is left out of the loan model."
_POOLED = "This bin shares another's effect."
_WHY = {
    "constant": "It is the same for every earlier loan.",
    "collinear": "Other variables already say all that it does.",
    "separating": "One outcome lies wholly on one side of it, so it has no finite effect. "
    "Check that it was known at application.",
}


def add_model(
    artifacts: Artifacts,
    risk: str,
    name: str,
    model: RiskModel,
    rival: RiskModel,
    loans: pd.DataFrame,
    window: int,
) -> None:
    key = {"risk": risk, "model": name}
    has_window = loans["has_whole_window"].to_numpy(bool)
    is_early = model.spells.event & (model.spells.exit <= window)
    shortfall = _logistic_shortfall(is_early[has_window], window)
    logistic = None
    if shortfall is None:
        logistic = Columns(model.design[has_window]).fit_logistic(is_early[has_window])
        artifacts.add("terms", _terms(model, logistic), method="logistic", **key)
        logistic = _shrunk(
            logistic, model.shrinkage, model.design[has_window], is_early[has_window]
        )
    if name != "application_card_holders":
        add_status(artifacts, f"loan_{risk}_{name}_logistic", shortfall)

    artifacts.add("terms", _terms(model, model.fit), method="cox", **key)
    for row in _bins(model, logistic):
        cells = [{"cell_id": cell_id} for cell_id in row.pop("cell_ids", [])]
        artifacts.add("bins", [row], **key)
        artifacts.add("cell_bins", cells, variable=row["variable"], bin=row["bin"], **key)
    columns = {name: own[model.fit.is_estimated[own]] for name, own in model.columns.items()}
    checks = check_proportionality(model.spells, model.design, model.fit.coefficients, columns)
    artifacts.add("proportionality", checks, **key)
    add_dropped(artifacts, model.dropped, f"{risk}, {name}")

    terms = loans["term_months"].to_numpy(float, na_value=np.nan)
    groups, grouped = group_loans(model, terms)
    artifacts.add("groups", groups.reset_index(), **key)
    last_month = int(
        np.nanmax([*groups["longest_term"], model.spells.exit.max()]).clip(max=_LONGEST_TABLE)
    )
    for group, term in zip(groups.index, groups["longest_term"], strict=True):
        members = (grouped["score_group"] == group).to_numpy()
        rows = table_rows(model, rival, members, last_month, term)
        artifacts.add("tables", rows, score_group=group, **key)

    # Without enough loans seen through the window, the cut-offs go by all that was seen.
    judged, is_bad = (has_window, is_early) if logistic else (slice(None), model.spells.event)
    by_table = grouped["score_group"].map(groups["mean_linear_predictor"]).to_numpy()
    predictions = {"cox": model.linear_predictor, "table": by_table}
    if logistic:
        predictions["logistic"] = model.design @ logistic.coefficients + logistic.intercepts[0]
    summary = {
        f"{method}_cutoff": choose_cutoff(values[judged], is_bad[judged])
        for method, values in predictions.items()
    }
    artifacts.add(
        "models",
        [summary],
        loans=len(loans),
        events=model.spells.event.sum(),
        variables=len(model.variables),
        shrinkage=model.shrinkage,
        logistic_intercept=logistic.intercepts[0] if logistic else None,
        **key,
    )


def add_dropped(
    artifacts: Artifacts, dropped: Iterable[Dropped], where: str, input: str = "accounts"
) -> None:
    problems = (
        Problem(
            "warning" if each.why == "separating" and each.bin is None else "note",
            each.variable,
            f"loan_{'bin' if each.bin else 'variable'}_{each.why}",
            f"{_WHY[each.why]} {_POOLED if each.bin else _DROPPED}",
            f"{where}: {each.bin}" if each.bin else where,
            input,
        )
        for each in dropped
    )
    add_problems(artifacts, problems)


def _shrunk(fit: Fit, shrinkage: float, design: Floats, is_event: Flags) -> Fit:
    """With the intercept that keeps the expected number of events."""
    coefficients = shrinkage * fit.coefficients
    level = Columns(design[:, :0]).fit_logistic(is_event, offset=design @ coefficients)
    return replace(fit, coefficients=coefficients, intercepts=level.intercepts)


def _logistic_shortfall(is_event: Flags, window: int) -> str | None:
    if min(is_event.sum(), (~is_event).sum()) >= LEAST_OF_EACH_CLASS:
        return None
    return (
        f"{len(is_event)} earlier loans were seen from month 1 to month {window}, {is_event.sum()} "
        f"of them with the event; a model needs {LEAST_OF_EACH_CLASS} with it and as many without"
    )


def _terms(model: RiskModel, fit: Fit) -> Iterator[Row]:
    labels = [(each.name, term) for each in model.variables for term in each.terms]
    labels += [("(intercept)", "all")] * len(fit.intercepts)
    values = np.append(fit.coefficients, fit.intercepts)
    errors = np.append(fit.standard_errors, fit.intercept_errors)
    for (variable, term), value, error in zip(labels, values, errors, strict=True):
        if error > 0:
            yield {"variable": variable, "term": term, **estimate_row(value, error)}


def _bins(model: RiskModel, logistic: Fit | None) -> Iterator[dict[str, Any]]:
    """In each method, a variable adds its bin's `effect` plus `slope` times its value."""
    fits = {"cox": replace(model.fit, coefficients=model.coefficients)} | (
        {"logistic": logistic} if logistic else {}
    )
    for variable in model.variables:
        own, loans = model.columns[variable.name], variable.loans
        for index, rule in enumerate(variable.bins):
            row = {
                "variable": variable.name,
                "bin_number": index + 1,
                "points": model.points[variable.name][index],
                "loans": loans[index],
                **rule,
            }
            for method, fit in fits.items():
                row[f"{method}_effect"] = variable.coding[index] @ fit.coefficients[own]
                if variable.values is not None:
                    row[f"{method}_slope"] = fit.coefficients[own].item()
            yield row
