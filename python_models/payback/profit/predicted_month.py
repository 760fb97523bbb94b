"""Chooses the percentile that predicts the month of profit best (paper 1, eq. 12 to 15)."""

import numpy as np
import pandas as pd

from payback.arrays import Floats, Integers
from payback.profit.hazards import HazardScorecard
from payback.profit.schedule import scheduled_months
from payback.scorecards.training import Training

PERCENTILES = np.arange(1, 100)


def mean_absolute_errors(by_month: Floats, actual: Integers, customers: Integers) -> Floats:
    """The error of each percentile, for groups of customers with one curve and one actual month.

    "Not by the horizon", predicted or actual, counts as the month after it.
    """
    shares = PERCENTILES / 100
    predicted = 1 + np.array([curve.searchsorted(shares) for curve in by_month])
    errors: Floats = customers @ np.abs(predicted - actual[:, None]) / customers.sum()
    return errors


def percentile_errors(scorecard: HazardScorecard, accounts: Training) -> Floats:
    """The errors on the accounts old enough to have had the horizon."""
    assert scorecard.month_odds is not None
    has_target = ~np.isnan(accounts.target)
    is_event, months = accounts.histories
    actual = np.where(is_event, months, len(scorecard.month_odds) + 1)
    scheduled = (
        scheduled_months(accounts, len(scorecard.month_odds)) if scorecard.schedule else 0 * actual
    )
    pairs = np.column_stack([scorecard.points.scores(accounts), actual, scheduled])[has_target]
    counted = pd.DataFrame(pairs).groupby([0, 1, 2]).size().reset_index(name=3).to_numpy()
    groups, customers = counted[:, :3], counted[:, 3].astype(np.int64)
    by_month = scorecard.curves(groups[:, 0], groups[:, 2].astype(np.int64))
    return mean_absolute_errors(by_month, groups[:, 1].astype(np.int64), customers)
