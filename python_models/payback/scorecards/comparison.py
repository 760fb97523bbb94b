"""Scorecards beside their rivals, on the same accounts."""

import math
from collections.abc import Iterable

import pandas as pd

from payback.cards.delong import contrast
from payback.scorecards.discrimination import Z_95, discriminate
from payback.warehouse import Artifacts, Row

_KEY = ["scorecard", "rival", "sample"]


def compare_scorecards(scores: pd.DataFrame, attributes: pd.DataFrame) -> Artifacts:
    """The artifact `contrasts`, from the rows of `rival_scores` and of `rival_attributes`."""
    rows: dict[tuple[object, ...], Row] = {
        key: _contrast(own.sort_values(["ranking", "rival_ranking", "is_good"]))
        for key, own in scores.groupby(_KEY)
    }
    for scorecard, both in attributes.groupby("scorecard"):
        if both["is_champion"].any():
            key = (scorecard, "champion", "holdout")
            rows[key] = _with_changes(rows.get(key), both)
    artifacts = Artifacts()
    artifacts.add("contrasts", ({**dict(zip(_KEY, key, strict=True)), **rows[key]} for key in rows))
    return artifacts


def _contrast(scores: pd.DataFrame) -> Row:
    is_good = scores["is_good"].to_numpy(bool)
    own, rival = (scores[each].to_numpy(float) for each in ("ranking", "rival_ranking"))
    found = contrast(rival, own, is_good)
    if math.isnan(found.difference):
        return {"accounts": len(scores), "reason": "it needs two good and two bad customers"}
    margin = Z_95 * math.sqrt(found.variance)
    return {
        "accounts": len(scores),
        "auc": discriminate(own, is_good, ~is_good).auc,
        "rival_auc": discriminate(rival, is_good, ~is_good).auc,
        "auc_gain": found.difference,
        "auc_gain_lower": found.difference - margin,
        "auc_gain_upper": found.difference + margin,
        "p_value": found.p_value,
    }


def _with_changes(measured: Row | None, attributes: pd.DataFrame) -> Row:
    theirs = attributes[attributes["is_champion"]]
    old, new = set(theirs["attribute"]), set(attributes["attribute"][~attributes["is_champion"]])
    reason = "no holdout customer has an outcome yet"
    if lacking := _listed(theirs["attribute"][~theirs["is_known"]]):
        reason = f"the champion reads {lacking}, which the accounts lack or give as another kind"
    elif not new:
        reason = "this run has no such scorecard"
    changes = {"attributes_added": _listed(new - old), "attributes_dropped": _listed(old - new)}
    return {**(measured or {"accounts": 0, "reason": reason}), **changes}


def _listed(names: Iterable[str]) -> str | None:
    return ", ".join(sorted(set(names))) or None
