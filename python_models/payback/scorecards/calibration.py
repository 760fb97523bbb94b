"""The calibration slope: 1 if predictions spread as outcomes do, less if they spread further."""

import math

import numpy as np

from payback.arrays import Flags, Floats
from payback.scorecards.discrimination import Z_95
from payback.scorecards.regression import Columns, Fit

Estimate = tuple[float, float, float]
"""A value, and the bounds of its 95% interval."""


def logistic_slope(log_odds: Floats, is_event: Flags) -> Estimate:
    if np.ptp(log_odds) == 0 or is_event.all() or not is_event.any():
        return math.nan, math.nan, math.nan
    return slope_of(Columns((log_odds - log_odds.mean())[:, None]).fit_logistic(is_event))


def slope_of(fit: Fit) -> Estimate:
    """A fit's one coefficient. NaN if the prediction is constant or separates the outcome."""
    if fit.notes:
        return math.nan, math.nan, math.nan
    slope, margin = float(fit.coefficients[0]), Z_95 * float(fit.standard_errors[0])
    return slope, slope - margin, slope + margin
