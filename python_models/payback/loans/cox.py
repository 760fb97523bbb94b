"""A Cox fit by lifelines that names and drops an awkward column instead of failing on it."""

import warnings
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from scipy.linalg import LinAlgWarning

from payback.arrays import Flags, Floats
from payback.loans.risk_sets import Spells, monthly_scores
from payback.scorecards.columns import independent_columns
from payback.scorecards.regression import Columns, Fit

# lifelines takes a second to import, which a run without loan models is spared.
if TYPE_CHECKING:
    from lifelines import CoxPHFitter

# lifelines' defaults stop while a coefficient may still be wrong in its fifth decimal.
_PRECISION = {"precision": 1e-10, "r_precision": 1e-14, "max_steps": 100}
# A whole Newton step is quickest, but it can overshoot a strong effect and never come back.
_STEP_SIZES = (1.0, 0.3, 0.05)
# No estimate that exists is this unsure of the effect of one standard deviation.
_RUNAWAY_ERROR = 10


def fit_cox(design: Floats, spells: Spells) -> Fit:
    """Efron ties and delayed entry. A constant, collinear or separating column is left at 0."""
    width = design.shape[1]
    notes = {int(column): "separating" for column in np.flatnonzero(_separating(design, spells))}
    while True:
        tried = np.array([column for column in range(width) if column not in notes], dtype=int)
        columns = Columns(design[:, tried])
        notes |= {int(tried[column]): note for column, note in columns.notes.items()}
        kept = tried[columns.is_kept]
        fitter = _converged(columns.exog, spells) if len(kept) else None
        if fitter or not len(kept):
            break
        # Several columns separate together. A light penalty shows which is running away fastest.
        attempts = (_converged(columns.exog, spells, penalty) for penalty in (1e-4, 1e-2, 1))
        damped = next(filter(None, attempts))
        pace = np.abs(damped.params_.to_numpy() * columns.exog.std(axis=0))
        notes[int(kept[pace.argmax()])] = "separating"

    coefficients, covariance = np.zeros(width), np.zeros((width, width))
    vifs = np.full(width, np.nan)
    if fitter:
        coefficients[kept] = fitter.params_
        covariance[np.ix_(kept, kept)] = fitter.variance_matrix_
        vifs[tried] = columns.vifs
    log_likelihood = fitter.log_likelihood_ if fitter else np.nan
    return Fit(coefficients, covariance, vifs, notes, np.empty(0), np.empty(0), log_likelihood)


def first_step(design: Floats, spells: Spells) -> Fit:
    """One Newton step from no effects, whose Wald tests are the log-rank tests.

    It exists however many columns there are for the events, so it can screen them for a real fit.
    """
    width = design.shape[1]
    score, information = np.zeros(width), np.zeros((width, width))
    for _, own_score, own_information in monthly_scores(
        spells, design, np.zeros(width), is_efron=False
    ):
        score += own_score
        information += own_information
    is_constant = np.ptp(design, axis=0) == 0
    is_kept = independent_columns(information * np.outer(~is_constant, ~is_constant))
    covariance = np.zeros((width, width))
    covariance[np.ix_(is_kept, is_kept)] = np.linalg.inv(information[np.ix_(is_kept, is_kept)])
    notes = {
        int(column): "constant" if is_constant[column] else "collinear"
        for column in np.flatnonzero(~is_kept)
    }
    nothing = np.empty(0)
    return Fit(
        covariance @ score, covariance, np.full(width, np.nan), notes, nothing, nothing, np.nan
    )


def _separating(design: Floats, spells: Spells) -> Flags:
    """The columns whose likelihood rises for ever: in every month the loans with the event have
    the highest value of those at risk, or in every month the lowest."""
    is_highest, is_lowest = np.ones((2, design.shape[1]), dtype=bool)
    for _, at_risk, events in spells.months():
        if events.any() and (left := is_highest | is_lowest).any():
            present, having = design[np.ix_(at_risk, left)], design[np.ix_(events, left)]
            is_highest[left] &= having.min(axis=0) >= present.max(axis=0)
            is_lowest[left] &= having.max(axis=0) <= present.min(axis=0)
    return np.asarray((is_highest | is_lowest) & (np.ptp(design, axis=0) > 0))


def _converged(design: Floats, spells: Spells, penalizer: float = 0) -> "CoxPHFitter | None":
    from lifelines.exceptions import ConvergenceError, ConvergenceWarning

    for step_size in _STEP_SIZES:
        with suppress(ConvergenceError, ConvergenceWarning, np.linalg.LinAlgError):
            fitter = _fit(design, spells, penalizer, step_size)
            errors = fitter.standard_errors_.to_numpy() * design.std(axis=0)
            if (errors < _RUNAWAY_ERROR).all():
                return fitter
    return None


def _fit(design: Floats, spells: Spells, penalizer: float, step_size: float) -> "CoxPHFitter":
    from lifelines import CoxPHFitter
    from lifelines.exceptions import ConvergenceWarning

    loans = pd.DataFrame(design).add_prefix("x").assign(exit=spells.exit, event=spells.event)
    # lifelines is several times slower with an entry column, even one of zeros.
    if spells.entry.any():
        loans["entry"] = spells.entry
    # It only warns when it gives up. Its other warnings are about what `_converged` checks.
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", ConvergenceWarning)
        warnings.simplefilter("ignore", LinAlgWarning)
        warnings.filterwarnings("error", "Newton-Raphson failed", ConvergenceWarning)
        return CoxPHFitter(penalizer=penalizer).fit(
            loans,
            "exit",
            "event",
            entry_col="entry" if "entry" in loans else None,
            batch_mode=True,
            fit_options=_PRECISION | {"step_size": step_size},
        )
