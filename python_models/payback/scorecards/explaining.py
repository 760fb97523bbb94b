"""What became of every attribute that a scorecard could have used, and why."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from payback.problems import Problem, add_problems
from payback.scorecards.binning import Binning, learn_bins
from payback.scorecards.discrimination import discriminate
from payback.scorecards.merging import Limits
from payback.scorecards.training import Training
from payback.warehouse import Artifacts, Row

_LEAKING_AUC = 0.97
_LEAKING_SHARE_OF_VARIANCE = 0.95
_LEAK = (
    "On its own it all but decides this target, as a column recorded after application would. "
    "If it was, exclude it in payback_scorecards."
)


def add_selection(
    artifacts: Artifacts,
    training: Training,
    rows: list[Row],
    model: str,
    segment: str,
    rule: str,
    limits: Limits | None = None,
) -> None:
    """Add the artifacts `selection` and `tried_bins`. `rule` is what an attribute had to pass."""
    key = {"scorecard": training.scorecard, "model": model, "segment": segment}
    artifacts.add("selection", rows, **key)
    selected = {row["attribute"] for row in rows if row["is_selected"]}
    excluded = {each.name for each in training.excluded}
    for binning in learn_bins(
        replace(training, attributes=training.attributes + training.excluded), limits=limits
    ):
        name, reason = binning.attribute.name, None
        if name in excluded:
            reason = "payback_scorecards excludes it"
        elif np.count_nonzero(binning.accounts) < 2:
            reason = "no cut of its values tells the target apart"
        elif name not in selected:
            reason = f"beside the other attributes it is not {rule}"
        artifacts.add("tried_bins", _bins(binning), attribute=name, reason=reason, **key)
        if reason and name in training.control.include and model == "generic":
            advice = f"It is not in the scorecard: {reason}."
            add_problems(artifacts, [_warning(training, name, "not_included", advice)])
        if name not in excluded and model == "generic" and _decides_the_target(binning):
            add_problems(artifacts, [_warning(training, name, "suspected_leak", _LEAK)])


def _warning(training: Training, attribute: str, problem: str, advice: str) -> Problem:
    return Problem("warning", attribute, problem, advice, training.scorecard)


def _bins(binning: Binning) -> Iterator[Row]:
    whole, means = binning.whole, binning.means
    weights = binning.weights_of_evidence if whole.is_binary else None
    information = whole.information(binning.accounts, binning.sums)
    for index in np.flatnonzero(binning.accounts):
        yield {
            "bin_number": index + 1,
            "bin": binning.labels[index],
            "accounts": binning.accounts[index],
            "mean_target": means[index],
            "weight_of_evidence": None if weights is None else weights[index],
            "information_value": information[index],
        }


def _decides_the_target(binning: Binning) -> bool:
    if not binning.whole.is_binary:
        return binning.information_value >= _LEAKING_SHARE_OF_VARIANCE
    is_filled = binning.accounts > 0
    means, accounts = binning.means[is_filled], binning.accounts[is_filled]
    return discriminate(means, means * accounts, (1 - means) * accounts).auc >= _LEAKING_AUC
