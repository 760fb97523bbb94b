"""The metrics of `scorecard_performance`, from the counts of goods and bads at each prediction."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import logit

from payback.scorecards.calibration import logistic_slope
from payback.scorecards.discrimination import discriminate
from payback.warehouse import Artifacts, Row

_KEY = ["scorecard", "model", "sample", "segment", "test"]


def measure_performance(counts: pd.DataFrame) -> Artifacts:
    """The artifact `metrics`, for each segment and for all together."""
    counts = pd.concat([counts.assign(segment="all"), counts[counts["segment"] != "all"]])
    counts = counts.sort_values(["prediction", "goods", "bads"])
    artifacts = Artifacts()
    for key, group in counts.groupby(_KEY):
        shared = dict(zip(_KEY, key, strict=True))
        accounts = int(group["goods"].sum() + group["bads"].sum())
        artifacts.add(
            "metrics", _metrics(str(shared.pop("test")), group), **shared, accounts=accounts
        )
    return artifacts


def _metrics(test: str, counts: pd.DataFrame) -> Iterator[Row]:
    found = discriminate(counts["prediction"], counts["goods"], counts["bads"])
    metrics = {test: (found.auc, *found.auc_interval)}
    if test == "auc":
        auc, lower, upper = metrics[test]
        metrics["gini"] = (2 * auc - 1, 2 * lower - 1, 2 * upper - 1)
        metrics["ks"] = (found.ks, *found.ks_interval)
    if test == "auc" and "probability" in counts and counts["probability"].notna().all():
        log_odds = logit(counts["probability"].to_numpy(float).clip(1e-12, 1 - 1e-12))
        goods, bads = (counts[each].to_numpy(np.int64) for each in ("goods", "bads"))
        accounts = np.append(log_odds.repeat(goods), log_odds.repeat(bads))
        metrics["calibration_slope"] = logistic_slope(
            accounts, np.arange(len(accounts)) < goods.sum()
        )
    for metric, (value, lower, upper) in metrics.items():
        yield {"metric": metric, "value": value, "lower_bound": lower, "upper_bound": upper}
