"""Compares baselines, and segmented with generic models, over five folds of the training sample."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats, Integers
from payback.profit.hazards import Hazard, customer_odds, log_likelihoods
from payback.scorecards.baselines import BASELINES
from payback.scorecards.design import Design
from payback.scorecards.discrimination import discriminate
from payback.scorecards.regression import Fit
from payback.scorecards.selection import FOLDS
from payback.scorecards.training import Training
from payback.warehouse import Row

_MOST_VIF = 5


class BaselineStudy:
    """Fits the generic model under every baseline in every fold (paper 1, table 4)."""

    def __init__(
        self, training: Training, names: Collection[str], horizon: int, is_scheduled: bool = False
    ) -> None:
        rows = []
        # By baseline and segment: the log-likelihood of accounts that the fit had not seen.
        self.held_out: dict[tuple[str, str], float] = defaultdict(float)
        for others, fold in training.folds(FOLDS, "comparing the baselines of"):
            design, fit = Design(others, names), None
            segments = fold.rows["segment"].to_numpy()
            for baseline in reversed(BASELINES):
                fit = Hazard(baseline, horizon, is_scheduled).fit(design, start=fit)
                rows.append({"baseline": baseline, **_judge(design, fit, fold)})
                by_account = pd.Series(log_likelihoods(design, fit, fold))
                for segment, total in by_account.groupby(segments).sum().items():
                    self.held_out[baseline, str(segment)] += total
        self.table = (
            pd.DataFrame(rows)
            .groupby("baseline", sort=False)
            .agg(
                aic=("aic", "mean"),
                max_vif=("max_vif", "max"),
                auc=("auc", "mean"),
                auc_deviation=("auc", "std"),
                auc_at_exit=("auc_at_exit", "mean"),
                auc_customer_months=("auc_customer_months", "mean"),
                parameters=("parameters", "max"),
            )
            .loc[list(BASELINES)]
        )

    @property
    def best(self) -> str:
        """The lowest mean AIC among the baselines whose own columns are not collinear."""
        return str(self.table.loc[self.table["max_vif"] <= _MOST_VIF, "aic"].round(3).idxmin())


def held_out_log_likelihood(training: Training, names: Collection[str], hazard: Hazard) -> float:
    total = 0.0
    for others, fold in training.folds(FOLDS, "testing a segment of"):
        design = Design(others, names)
        total += log_likelihoods(design, hazard.fit(design), fold).sum()
    return total


def _judge(design: Design, fit: Fit, fold: Training) -> Row:
    assert fit.baseline is not None
    has_target = ~np.isnan(fold.target)
    odds = customer_odds(design, fit, fold)
    by_horizon = np.log1p(odds[has_target]).sum(axis=1)
    target = fold.target[has_target]
    return {
        "aic": fit.aic,
        "max_vif": fit.baseline.max_vif,
        "auc": discriminate(by_horizon, target, 1 - target).auc,
        **monthly_aucs(odds, *fold.histories),
        "parameters": len(fit.intercepts) - len(fit.timing_terms),
    }


def monthly_aucs(odds: Floats, is_event: Flags, months: Integers) -> dict[str, float]:
    """Paper 1's AUC1 and AUC3, from the odds by customer and month.

    Log-odds are counted in thousandths, which spares sorting every customer-month.
    """
    steps = np.rint(1000 * np.log(odds.clip(1e-9, 1e9) * 1e9)).astype(np.int64)
    at_exit = steps[np.arange(len(months)), months - 1]
    at_risk = steps[np.arange(odds.shape[1]) < months[:, None]]
    aucs = {}
    for name, observed in (("auc_at_exit", at_exit), ("auc_customer_months", at_risk)):
        counts = np.bincount(observed)
        events, found = (
            np.bincount(at_exit[is_event], minlength=len(counts)),
            np.flatnonzero(counts),
        )
        aucs[name] = discriminate(found, events[found], (counts - events)[found]).auc
    return aucs
