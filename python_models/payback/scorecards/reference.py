"""What later runs are compared with: how the training accounts were spread over cells and scores,
how well each scorecard ranked, and which book it was."""

import hashlib
from collections.abc import Iterable

import pandas as pd

from payback.warehouse import Artifacts, Row

_BANDS = 10


def describe_training(
    counts: pd.DataFrame,
    metrics: pd.DataFrame,
    members: pd.DataFrame,
    training: pd.DataFrame,
    bin_counts: pd.DataFrame,
) -> Artifacts:
    """`counts` are the period `training`'s, and `metrics` the holdout's AUCs. `members` has a row
    for each kind of member, and `training` one for each training account."""
    artifacts = Artifacts()
    artifacts.add("cell_counts", counts.dropna(subset="cell_id")[["cell_id", "accounts"]])
    for scorecard, own in counts.groupby("scorecard"):
        artifacts.add("score_bands", _bands(own.sort_values("ranking")), scorecard=scorecard)
    aucs = metrics.rename(columns={"value": "auc"})
    artifacts.add("holdout_aucs", aucs[["scorecard", "auc", "lower_bound"]])
    artifacts.add("training", [_training(members, training, bin_counts)])
    for population, own in members[members["is_eligible"]].groupby("population"):
        is_sampled = not own["is_training"].all()
        artifacts.add("populations", [{"population": population, "is_sampled": is_sampled}])
    return artifacts


def _bands(counts: pd.DataFrame) -> pd.DataFrame:
    """Tenths of the accounts, in which equal rankings stay together."""
    accounts = counts["accounts"]
    band = _BANDS * (accounts.cumsum() - accounts) // accounts.sum() + 1
    bands = counts.assign(band=band).groupby("band", as_index=False)
    found = bands.agg(lower_bound=("ranking", "min"), accounts=("accounts", "sum"))
    found["lower_bound"] = found["lower_bound"].where(found["band"] > 1)
    found["upper_bound"] = found["lower_bound"].shift(-1)
    return found[["band", "lower_bound", "upper_bound", "accounts"]]


def _training(members: pd.DataFrame, training: pd.DataFrame, bin_counts: pd.DataFrame) -> Row:
    """The fingerprint changes with any training account, cell or target."""
    counted = bin_counts[["scorecard", "cell_id", "fold", "accounts", "target_sum"]].to_numpy()
    total = _sum_of_hashes(f"account:{each}" for each in training["account_id"])
    total += _sum_of_hashes("counts:{}:{}:{}:{}:{:.4f}".format(*row) for row in counted)
    cohorts = members["cohort_month"].dropna()
    return {
        "customers": training["customer_id"].nunique(),
        "first_cohort": _month(cohorts.min()) if len(cohorts) else None,
        "last_cohort": _month(cohorts.max()) if len(cohorts) else None,
        "fingerprint": _md5(str(total)) if total else None,
    }


def _sum_of_hashes(texts: Iterable[str]) -> int:
    return sum(int(_md5(text)[:8], 16) for text in texts)


def _md5(text: str) -> str:
    return hashlib.md5(text.encode(), usedforsecurity=False).hexdigest()


def _month(month_index: float) -> str:
    year, month = divmod(int(month_index) - 1, 12)
    return f"{year}-{month + 1:02}"
