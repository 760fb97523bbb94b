"""Keeps the attributes significant at 1% in at least three of five folds (paper 1, 4.1.3)."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from payback.arrays import Integers
from payback.scorecards.binning import learn_bins
from payback.scorecards.design import Design
from payback.scorecards.regression import Fit
from payback.scorecards.training import Training
from payback.warehouse import Row

FOLDS = 5
_LEAST_FOLDS = 3
_SIGNIFICANCE = 0.01
NOTHING_SIGNIFICANT = (
    f"no attribute is significant at {_SIGNIFICANCE:.0%} in {_LEAST_FOLDS} of the {FOLDS} folds"
)


@dataclass(frozen=True)
class Selection:
    names: list[str]
    rows: list[Row]
    """One for each attribute that was tried."""


def select_attributes(training: Training, fit_design: Callable[[Design], Fit]) -> Selection:
    """Bins are learned anew in each fold. An attribute with the analyst's own bins always stays."""
    votes: Counter[str] = Counter()
    for others, _ in training.folds(FOLDS):
        design = Design(others)
        if design.terms:
            columns = {term.name: term.columns[term.columns >= 0] for term in design.terms}
            choices = {term.name: term.binning.choices for term in design.terms}
            votes.update(significant_attributes(fit_design(design), columns, choices))

    names = [
        attribute.name
        for attribute in training.attributes
        if votes[attribute.name] >= _LEAST_FOLDS or attribute.is_overridden
    ]
    rows: list[Row] = [
        {
            "attribute": binning.attribute.name,
            "information_value": binning.information_value,
            "folds_significant": votes[binning.attribute.name],
            "is_selected": binning.attribute.name in names,
        }
        for binning in learn_bins(training)
    ]
    return Selection(names, rows)


def significant_attributes(
    fit: Fit, columns: dict[str, Integers], choices: dict[str, int]
) -> list[str]:
    """Wald tests of each attribute's columns together, dropping the weakest and testing again.

    Tested only once, two attributes that say the same thing would hide each other and both go.
    Dropping one conditions the others' estimates on its being zero, which needs no new fit.

    Bins were chosen to differ, so `choices` add to a test's degrees of freedom. Without them,
    fifty categories of pure noise, sorted by outcome into three bins, would always pass.
    """
    estimates, covariance = fit.coefficients, fit.covariance
    remaining = {name: own[fit.is_estimated[own]] for name, own in columns.items()}
    remaining = {name: own for name, own in remaining.items() if len(own)}
    # A bin that least squares fits exactly has no variance at all.
    jitter = 1e-13 * covariance.max(initial=0)
    while remaining:
        inverses = {
            name: np.linalg.inv(covariance[own][:, own] + jitter * np.eye(len(own)))
            for name, own in remaining.items()
        }
        p_values = {
            name: chdtrc(len(own) + choices[name], estimates[own] @ inverses[name] @ estimates[own])
            for name, own in remaining.items()
        }
        weakest = max(p_values, key=lambda name: p_values[name])
        if p_values[weakest] <= _SIGNIFICANCE:
            break
        own = remaining.pop(weakest)
        leverage = covariance[:, own] @ inverses[weakest]
        estimates = estimates - leverage @ estimates[own]
        covariance = covariance - leverage @ covariance[own]
    return list(remaining)
