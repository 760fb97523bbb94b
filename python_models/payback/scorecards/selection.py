"""Keeps the attributes significant in at least three of five folds (paper 1, 4.1.3).

The paper's level is 1%. On few events that drops real effects, so a looser level is taken when it
clearly predicts the unseen folds better. The same predictions say how far to shrink the points.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtrc

from payback.arrays import Floats, Integers
from payback.scorecards.binning import learn_bins
from payback.scorecards.design import Design, GivenDesign
from payback.scorecards.regression import Fit
from payback.scorecards.training import Training
from payback.warehouse import Row

FOLDS = 5
_LEAST_FOLDS = 3
_SIGNIFICANCE = 0.01
PAPERS_LEVEL = (_SIGNIFICANCE,)
# The last is where Akaike's criterion would keep one more coefficient.
LEVELS = (_SIGNIFICANCE, 0.05, 0.157)
# A looser level must add this much to the chi-square of the unseen folds' predictions.
_PRICE_OF_A_LEVEL = 2
# Points that the folds cannot confirm still rank the accounts.
LEAST_SHRINKAGE = 0.25
NOTHING_SIGNIFICANT = (
    f"no attribute is significant at {_SIGNIFICANCE:.0%} in {_LEAST_FOLDS} of the {FOLDS} folds"
)


@dataclass(frozen=True)
class Selection:
    names: list[str]
    rows: list[Row]
    """One for each attribute that was tried."""
    significance: float = _SIGNIFICANCE
    shrinkage: float = 1.0
    """The calibration slope on the unseen folds: under 1 by as much as the fit overstates."""

    @property
    def rule(self) -> str:
        return f"significant at {100 * self.significance:g}% in {_LEAST_FOLDS} of the {FOLDS} folds"


def select_attributes(
    training: Training, fit_design: Callable[[Design], Fit], levels: Sequence[float] = LEVELS
) -> Selection:
    """Bins are learned anew in each fold. An attribute that the analyst asked for always stays."""
    kept = [each.name for each in training.attributes if each.is_forced]
    votes: list[Counter[str]] = [Counter() for _ in levels]
    unseen = np.zeros((len(levels), len(training.rows)))
    for others, fold in training.folds(FOLDS, "choosing the attributes of"):
        design = Design(others)
        if not design.terms:
            continue
        fit = fit_design(design)
        columns = {term.name: np.unique(term.columns[term.columns >= 0]) for term in design.terms}
        choices = {term.name: term.binning.choices for term in design.terms}
        is_own = training.rows["fold"].isin(fold.rows["fold"].unique()).to_numpy()
        found = list(_eliminate(fit, columns, choices, levels[::-1], kept))
        for place, (names, estimates) in enumerate(reversed(found)):
            votes[place].update(names)
            thinned = replace(fit, coefficients=estimates)
            mean = design.columns.means @ estimates
            unseen[place, is_own] = design.linear_predictor(thinned, fold) - mean

    tests = [_calibrate(training, each, fit_design) for each in unseen]
    merits = [chi_square - _PRICE_OF_A_LEVEL * place for place, (_, chi_square) in enumerate(tests)]
    best = int(np.argmax(merits))
    if chdtrc(1, tests[best][1]) > _SIGNIFICANCE:
        best = 0
    names = [
        attribute.name
        for attribute in training.attributes
        if votes[best][attribute.name] >= _LEAST_FOLDS or attribute.name in kept
    ]
    rows: list[Row] = [
        {
            "attribute": binning.attribute.name,
            "information_value": binning.information_value,
            "folds_significant": votes[best][binning.attribute.name],
            "is_selected": binning.attribute.name in names,
        }
        for binning in learn_bins(training)
    ]
    return Selection(names, rows, levels[best], float(np.clip(tests[best][0], LEAST_SHRINKAGE, 1)))


def _calibrate(
    training: Training, predictor: Floats, fit_design: Callable[[Design], Fit]
) -> tuple[float, float]:
    """The predictor's slope and its chi-square; 1 and 0 if it shows nothing either way."""
    if np.ptp(predictor) < 1e-9:
        return 1.0, 0.0
    fit = fit_design(GivenDesign(training, predictor[:, None]))
    slope, error = float(fit.coefficients[0]), float(fit.standard_errors[0])
    return (slope, (max(slope, 0) / error) ** 2) if error > 0 else (1.0, 0.0)


def significant_attributes(
    fit: Fit, columns: dict[str, Integers], choices: dict[str, int], level: float = _SIGNIFICANCE
) -> list[str]:
    return next(_eliminate(fit, columns, choices, [level]))[0]


def _eliminate(
    fit: Fit,
    columns: dict[str, Integers],
    choices: dict[str, int],
    levels: Sequence[float],
    kept: Sequence[str] = (),
) -> Iterator[tuple[list[str], Floats]]:
    """Wald tests of each attribute's columns together, dropping the weakest and testing again.

    Tested only once, two attributes that say the same thing would hide each other and both go.
    Dropping one conditions the others' estimates on its being zero, which needs no new fit.
    It yields what is left at each level, the loosest first.

    Bins were chosen to differ, so `choices` add to a test's degrees of freedom. Without them,
    fifty categories of pure noise, sorted by outcome into three bins, would always pass.
    """
    estimates, covariance = fit.coefficients, fit.covariance
    remaining = {name: own[fit.is_estimated[own]] for name, own in columns.items()}
    remaining = {name: own for name, own in remaining.items() if len(own)}
    # A bin that least squares fits exactly has no variance at all.
    jitter = 1e-13 * covariance.max(initial=0)
    waiting = list(levels)
    while waiting:
        inverses = {
            name: np.linalg.inv(covariance[own[:, None], own] + jitter * np.eye(len(own)))
            for name, own in remaining.items()
        }
        p_values = {
            name: chdtrc(len(own) + choices[name], estimates[own] @ inverses[name] @ estimates[own])
            for name, own in remaining.items()
        }
        weak = {name: p for name, p in p_values.items() if p > waiting[0]}
        weakest = max(weak.keys() - set(kept), key=lambda name: (weak[name], name), default=None)
        if weakest is None:
            yield [name for name in remaining if name not in weak], estimates
            del waiting[0]
            continue
        own = remaining.pop(weakest)
        leverage = covariance[:, own] @ inverses[weakest]
        estimates = estimates - leverage @ estimates[own]
        covariance = covariance - leverage @ covariance[own]
