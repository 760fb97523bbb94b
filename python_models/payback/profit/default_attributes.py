"""Each attribute against default, on the default scorecard's bins (paper 2, table 4)."""

import numpy as np
from scipy.special import chdtrc

from payback.scorecards.binning import Binning, learn_bins, whole_of
from payback.scorecards.scorecard import add_status
from payback.scorecards.training import Training
from payback.warehouse import Artifacts, Row


def study_default_attributes(artifacts: Artifacts, default: Training) -> None:
    reason = _why_untestable(default)
    # The tests are of whole customers, so the young ones help only to place the bins.
    totals = default.with_whole_window().cell_totals()
    for learned in [] if reason else learn_bins(default):
        binning = learned.recounted(*totals, whole_of(default.with_whole_window()))
        name = binning.attribute.name
        artifacts.add("default_attributes", [_test_bins(binning)], attribute=name)
        artifacts.add("default_bins", _bins(binning), attribute=name)
    add_status(artifacts, "default_attributes", reason)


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
