"""Hazard, logistic and least-squares fits that name and handle an awkward column."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from payback.arrays import Flags, Floats, Integers
from payback.newton import NotConvergedError
from payback.scorecards.baselines import Baseline, make_baseline
from payback.scorecards.columns import gram_with_intercept, independent_columns, variance_inflation
from payback.scorecards.hazard import HazardModel, Timing
from payback.scorecards.matrices import Matrix, as_matrix

EXACT = 1e-9
# Enough for comparing folds: Newton's last step, which is still taken, leaves about its square.
ROUGH = 1e-2
# A smoothed effect has a standard normal prior on the log-odds scale; a baseline a far wider one.
_EFFECT_PRECISION = 1.0
_BASELINE_PRECISION = 0.01
# A timing term is always smoothed: on a young book few loans have reached their scheduled month.
_TIMING_PRECISION = 0.1


@dataclass(frozen=True)
class Fit:
    """Arrays are by column of the matrix that was given. A dropped column's coefficient is 0."""

    coefficients: Floats
    covariance: Floats
    vifs: Floats
    notes: Mapping[int, str]
    """What was wrong with a column: `constant`, `collinear`, `separating` or `thin`."""
    intercepts: Floats
    """The baseline's coefficients, or the one intercept."""
    intercept_errors: Floats
    log_likelihood: float
    baseline: Baseline | None = None
    timing_terms: tuple[str, ...] = ()
    """The names of the last `intercepts`, which follow the baseline's own."""

    @property
    def is_estimated(self) -> Flags:
        return np.diag(self.covariance) > 0

    @property
    def standard_errors(self) -> Floats:
        return np.where(self.is_estimated, np.sqrt(np.abs(np.diag(self.covariance))), np.nan)

    @property
    def aic(self) -> float:
        return float(2 * (len(self.intercepts) + self.is_estimated.sum() - self.log_likelihood))


class Columns:
    """A design matrix without its constant and collinear columns, ready for any number of fits.

    `is_thin` marks columns with too few accounts behind them to go unsmoothed.
    """

    def __init__(self, exog: Floats | Matrix, is_thin: Flags | None = None) -> None:
        given = as_matrix(exog)
        gram = gram_with_intercept(given)
        keep = independent_columns(gram)
        self.is_kept = keep[1:]
        self.means = gram[0, 1:] / gram[0, 0]
        self.matrix = given if keep.all() else given.columns(self.is_kept)
        self._gram = gram[np.ix_(keep, keep)]
        self.is_thin = np.zeros(len(self.is_kept), dtype=bool) if is_thin is None else is_thin
        self.vifs = np.full(len(self.is_kept), np.nan)
        self.vifs[self.is_kept] = variance_inflation(self._gram)
        self.notes = {
            int(column): "constant" if given.is_constant(int(column)) else "collinear"
            for column in np.flatnonzero(~self.is_kept)
        }

    @property
    def exog(self) -> Floats:
        """The kept columns as numbers, for a fitter that needs them so."""
        return self.matrix.values

    def fit_hazard(
        self,
        is_event: Flags,
        months_at_risk: Integers,
        baseline: Baseline,
        tolerance: float = EXACT,
        start: Fit | None = None,
        offset: Floats | None = None,
        timing: Timing | None = None,
    ) -> Fit:
        """A separating or thin column is smoothed by a prior; every other one is left alone.

        `start` is an earlier fit of these columns, under any baseline.
        """
        model = HazardModel(is_event, months_at_risk, self.matrix, baseline.basis, offset, timing)
        terms, shared = model.terms, len(baseline.terms)
        prior = np.full(len(model.penalty), _EFFECT_PRECISION)
        prior[shared:terms] = _TIMING_PRECISION
        prior[:shared] = _BASELINE_PRECISION * np.abs(baseline.basis).max(axis=0, initial=1) ** 2
        is_thin = np.concatenate([np.arange(terms) >= shared, self.is_thin[self.is_kept]])
        is_separating = model.one_sided() & ~is_thin
        effects = None if start is None else start.coefficients[self.is_kept]
        while True:
            is_smoothed = is_thin | is_separating
            try:
                results = model.with_penalty(prior * is_smoothed).fit(
                    model.start(effects), tolerance
                )
                break
            except NotConvergedError as error:
                if is_smoothed.all():
                    raise
                is_new = error.is_runaway & ~is_smoothed
                is_separating |= is_new if is_new.any() else ~is_smoothed

        kept = np.flatnonzero(self.is_kept)
        notes = {int(column): "thin" for column in kept[is_thin[terms:]]}
        notes |= {int(column): "separating" for column in kept[is_separating[terms:]]}
        fit = self._spread(results.params, results.cov_params(), results.llf, notes, baseline)
        return replace(fit, timing_terms=tuple(timing.terms if timing else ()))

    def fit_logistic(
        self, is_good: Flags, tolerance: float = EXACT, offset: Floats | None = None
    ) -> Fit:
        one_month = np.ones(len(is_good), dtype=np.int64)
        baseline = make_baseline("constant", is_good, one_month, horizon=1)
        return self.fit_hazard(is_good, one_month, baseline, tolerance, offset=offset)

    def fit_least_squares(self, target: Floats) -> Fit:
        """Profits spread wider on larger loans, so the errors are robust to that (HC1)."""
        # The columns are independent dummies, so the normal equations are safe. statsmodels' OLS
        # would decompose the whole matrix twice, at many times the time and memory.
        inverse = np.linalg.inv(self._gram)
        params = inverse @ np.append(target.sum(), self.matrix.sums(target))
        residuals = target - params[0] - self.matrix.times(params[1:])
        spread = gram_with_intercept(self.matrix, residuals**2)
        covariance = inverse @ spread @ inverse * len(target) / max(len(target) - len(params), 1)
        return self._spread(params, covariance, np.nan, {}, None)

    def _spread(
        self,
        params: Floats,
        covariance: Floats,
        log_likelihood: float,
        notes: dict[int, str],
        baseline: Baseline | None,
    ) -> Fit:
        """Put the estimates back among the columns that were given."""
        width, terms = len(self.is_kept), len(params) - int(self.is_kept.sum())
        coefficients, spread = np.zeros(width), np.zeros((width, width))
        coefficients[self.is_kept] = params[terms:]
        spread[np.ix_(self.is_kept, self.is_kept)] = covariance[terms:, terms:]
        return Fit(
            coefficients,
            spread,
            self.vifs,
            self.notes | notes,
            params[:terms],
            # An exact fit's variance may round to just under zero.
            np.sqrt(np.abs(np.diag(covariance)[:terms])),
            float(log_likelihood),
            baseline,
        )
