"""The tests of paper 2: p-values for what SQL measured, and each attribute against default."""

import numpy as np
import pandas as pd
from scipy.special import betainc, chdtrc, stdtr

from payback.arrays import Floats
from payback.scorecards.binning import Binning, learn_bins
from payback.scorecards.card import add_status
from payback.scorecards.training import Training
from payback.warehouse import Artifacts, Row


def measure_significance(
    ranks: pd.DataFrame, cohorts: pd.DataFrame, default: Training
) -> Artifacts:
    artifacts = Artifacts()
    artifacts.add("ranks", _rank_p_values(ranks))
    artifacts.add("cohorts", _cohort_p_values(cohorts))
    reason = _why_untestable(default)
    for binning in [] if reason else learn_bins(default):
        artifacts.add("attributes", [_test_bins(binning)], attribute=binning.attribute.name)
        artifacts.add("bins", _bins(binning), attribute=binning.attribute.name)
    add_status(artifacts, "default_attributes", reason)
    return artifacts


def _floats(column: pd.Series) -> Floats:
    return column.to_numpy(dtype=np.float64, na_value=np.nan)


def _rank_p_values(ranks: pd.DataFrame) -> pd.DataFrame:
    freedom = _floats(ranks["customers"]) - 2
    freedom[freedom < 1] = np.nan
    return ranks[["month_on_book", "measure_a", "measure_b"]].assign(
        p_value=chdtrc(_floats(ranks["degrees_of_freedom"]), _floats(ranks["chi_square"])),
        # The usual t test of a correlation, in a form that holds at a correlation of 1 too.
        spearman_p_value=betainc(freedom / 2, 0.5, 1 - _floats(ranks["spearman"]) ** 2),
    )


def _cohort_p_values(cohorts: pd.DataFrame) -> pd.DataFrame:
    tail = stdtr(_floats(cohorts["degrees_of_freedom"]), -np.abs(_floats(cohorts["t_statistic"])))
    return cohorts[["month_on_book", "measure"]].assign(p_value=2 * tail)


def _why_untestable(default: Training) -> str | None:
    """One customer of each kind is enough, where a scorecard needs thirty."""
    for target, kind in ((0, "defaulted"), (1, "not defaulted")):
        if not (default.target == target).any():
            return f"no training customer with a complete history is known to have {kind}"
    if not default.attributes:
        return "the accounts have no usable attributes; input_problems names any left out"
    return None


def _test_bins(binning: Binning) -> Row:
    """Pearson's chi-square, without a continuity correction."""
    observed = np.array([binning.sums, binning.accounts - binning.sums])[:, binning.accounts > 0]
    freedom = observed.shape[1] - 1
    if freedom == 0:
        return {"information_value": 0.0, "reason": "every training customer is in one bin"}
    expected = np.outer(observed.sum(axis=1), observed.sum(axis=0)) / observed.sum()
    chi_square = ((observed - expected) ** 2 / expected).sum()
    return {
        "information_value": binning.information_value,
        "chi_square": chi_square,
        "degrees_of_freedom": freedom,
        "p_value": chdtrc(freedom, chi_square),
        # The bins were chosen to differ, which selection pays for in the same way.
        "adjusted_p_value": chdtrc(freedom + binning.choices, chi_square),
        "least_expected": expected.min(),
    }


def _bins(binning: Binning) -> list[Row]:
    bins = zip(
        binning.labels, binning.accounts, binning.sums, binning.weights_of_evidence, strict=True
    )
    return [
        {
            "bin": label,
            "bin_number": number,
            "customers": int(customers),
            "defaulters": int(customers - goods),
            "default_rate": (customers - goods) / customers,
            "weight_of_evidence": weight,
        }
        for number, (label, customers, goods, weight) in enumerate(bins, start=1)
        if customers > 0
    ]
