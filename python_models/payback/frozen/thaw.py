"""Loads `payback_frozen` for a run, and checks that the run's settings agree with it."""

import json
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from payback.attributes.protected import AGE, protected_as
from payback.attributes.words import holds_name
from payback.frozen.champion import champion_rows
from payback.frozen.file import Frozen, FrozenFileError, read_frozen
from payback.paths import located
from payback.problems import Problem, add_problems
from payback.warehouse import Artifacts, to_rows

# These say what the scores mean, so a run must use the file's values.
DEFINING_SETTINGS = (
    "product",
    "horizon_months",
    "threshold",
    "profit_basis",
    "default_days",
    "outcome_months",
    "transactor_slips",
)
# These only steer a fit, so they matter only if the user asks for something else.
FITTING_SETTINGS = (
    "attributes",
    "scorecards",
    "segment_by",
    "baseline",
    "fit_sample",
    "loan_split",
    "bin_overrides",
    "backtest_dates",
    "policy",
    "lender_terms",
    "current_score",
)


def thaw(settings: pd.DataFrame, overrides: pd.DataFrame) -> pd.DataFrame:
    """(fit, artifact, payload) rows: the file's fits, and two more.

    `settings` has the settings that shape the models: the file's, or without one this run's.
    `file` has the `problems` of the file.
    """
    values = dict(zip(settings["setting"], map(json.loads, settings["value"]), strict=True))
    given = set(settings.loc[~settings["is_default"], "setting"])
    values["bin_overrides"] = sorted(to_rows(overrides), key=json.dumps)
    given = given | {"bin_overrides"} if len(overrides) else given - {"bin_overrides"}

    frozen = Frozen({name: values[name] for name in DEFINING_SETTINGS + FITTING_SETTINGS}, {})
    found = Artifacts()
    if values["frozen"]:
        try:
            frozen = _with_choices(read_frozen(located(values["frozen"])), values["policy"])
            add_problems(found, _contradictions(frozen, values, given))
            entries = values["protected_attributes"]
            add_problems(found, _protected(frozen, entries, "protected_attributes" in given))
        except FrozenFileError as error:
            add_problems(found, [_error("all", "unusable_file", error.problem, error.advice)])

    rows = []
    if values["champion"]:
        try:
            rows = champion_rows(read_frozen(located(values["champion"])))
        except FrozenFileError as error:
            problem = _error("all", "unusable_file", error.problem, error.advice)
            add_problems(found, [replace(problem, input="payback_champion")])

    rows += [("file", *row) for row in found.to_frame().to_numpy()]
    rows += [("settings", name, json.dumps(value)) for name, value in frozen.settings.items()]
    rows += frozen.to_rows()
    return pd.DataFrame(rows, columns=["fit", "artifact", "payload"], dtype="string")


def frozen_kinds(thawed: pd.DataFrame) -> dict[str, str]:
    """Whether each attribute was a number or a category, which a new file must not decide anew."""
    return {cell["attribute"]: cell["kind"] for cell in _rows(thawed, "cells")}


def settings_in_force(settings: pd.DataFrame, thawed: pd.DataFrame) -> dict[str, Any]:
    """The run's settings, with the frozen file's in place of those that it keeps."""
    kept = thawed[thawed["fit"] == "settings"]
    texts = dict(zip(settings["setting"], settings["value"], strict=True))
    texts |= dict(zip(kept["artifact"], kept["payload"], strict=True))
    return {name: json.loads(text) for name, text in texts.items()}


def frozen_categories(thawed: pd.DataFrame) -> dict[str, set[str]]:
    """The categories that each attribute had in training, which say how a new file's are read."""
    categories: dict[str, set[str]] = {}
    for cell in _rows(thawed, "cells"):
        if cell["text_value"] is not None:
            categories.setdefault(cell["attribute"], set()).add(cell["text_value"])
    return categories


def frozen_decimal_marks(thawed: pd.DataFrame) -> dict[str, str]:
    """The mark that each column of numbers had in training, for a new file that shows none."""
    return {row["attribute"]: row["mark"] for row in _rows(thawed, "decimal_marks")}


def _rows(thawed: pd.DataFrame, table: str) -> Iterator[dict[str, Any]]:
    is_own = (thawed["fit"] == "attribute") & (thawed["artifact"] == table)
    return map(json.loads, thawed["payload"][is_own])


def _with_choices(frozen: Frozen, policy: dict[str, Any]) -> Frozen:
    """A run may adopt the file's rule, or decline whatever is expected to lose, with no new fit."""
    if "policy" not in frozen.settings:
        return frozen
    floor = {"min_value_per_unit": 0.0} if policy.get("min_value_per_unit") == 0 else {}
    chosen = floor | frozen.settings["policy"] | ({"adopt": True} if policy["adopt"] else {})
    return replace(frozen, settings=frozen.settings | {"policy": chosen})


def _contradictions(frozen: Frozen, values: dict[str, Any], given: set[str]) -> Iterator[Problem]:
    for name, theirs in frozen.settings.items():
        if (name in DEFINING_SETTINGS or name in given) and values.get(name) != theirs:
            example = (
                f"the file has {json.dumps(theirs)} and this run {json.dumps(values.get(name))}"
            )
            advice = f"Set payback_{name} to {json.dumps(theirs)}, or freeze new scorecards."
            if name == "bin_overrides":
                example = "the file's models were fitted with other bin_overrides"
                advice = "Take the bin_overrides out of this run, or freeze new scorecards."
            yield _error(f"payback_{name}", "contradicts_the_file", example, advice)


def _protected(frozen: Frozen, entries: list[str], are_given: bool) -> Iterator[Problem]:
    """The models keep the attributes that they were approved with, unless the lender names one."""
    categories: dict[str, set[str]] = {}
    for cell in frozen.fits.get("attribute", {}).get("cells", []):
        categories.setdefault(cell["attribute"], set()).update({cell["text_value"]} - {None})
    for name in sorted(categories):
        ground = protected_as(name, categories[name], entries, is_listed=True)
        example = f"the file's models were offered {name}, which this run protects"
        if ground and are_given and any(holds_name(name, entry) for entry in entries):
            advice = "Freeze new scorecards without it, or change payback_protected_attributes."
            yield _error(name, "contradicts_the_file", example, advice)
        elif ground and ground != AGE:
            advice = "They go on reading it, as they were approved. Fit and freeze new ones."
            yield Problem(
                "warning", name, "frozen_with_protected", advice, example, "payback_frozen"
            )


def _error(column: str, problem: str, example: str, advice: str) -> Problem:
    return Problem("error", column, problem, advice, example, input="payback_frozen")
