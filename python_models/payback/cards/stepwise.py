"""Stepwise logistic regression on weights of evidence (paper 3, section 2)."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from payback.arrays import Floats
from payback.cards.evidence import EvidenceDesign
from payback.scorecards.binning import Binning, learn_bins
from payback.scorecards.design import Term, sum_over_attributes
from payback.scorecards.merging import Limits
from payback.scorecards.regression import EXACT, ROUGH, Fit
from payback.scorecards.training import Training

SIGNIFICANCE = 0.05
# No price on a bin: at 5%, noise cut at only its best edges would pass too often.
LIMITS = Limits()
RULE = f"significant at {SIGNIFICANCE:.0%} with the right sign"
NOTHING_ENTERS = f"no attribute is {RULE}"


@dataclass(frozen=True)
class Model:
    """Holds no account's row, since a model of every fold is kept."""

    scorecard: str
    terms: list[Term]
    fit: Fit
    tried: list[Binning]

    @property
    def coefficients(self) -> dict[str, float]:
        names = (term.name for term in self.terms)
        return dict(zip(names, self.fit.coefficients, strict=True))

    @property
    def effects(self) -> list[tuple[Binning, Floats]]:
        return [(term.binning, term.effects(self.fit)) for term in self.terms]

    def log_odds(self, accounts: Training) -> Floats:
        return float(self.fit.intercepts[0]) + sum_over_attributes(self.effects, accounts)


def fit_stepwise(training: Training, tolerance: float = EXACT) -> Model:
    """Learn bins, choose among them and fit, all from these accounts alone."""
    is_good = training.target == 1
    tried = learn_bins(training, limits=LIMITS)
    chosen = [each for each in tried if np.count_nonzero(each.accounts) > 1]
    if chosen:
        full = EvidenceDesign(training, chosen).columns.fit_logistic(is_good, ROUGH)
        chosen = [each for each, kept in zip(chosen, full.is_estimated, strict=True) if kept]
        steps = choose_columns(
            full.coefficients[full.is_estimated],
            full.covariance[np.ix_(full.is_estimated, full.is_estimated)],
            # A weight of evidence is one column, but its bins and their values were fitted too.
            [int(np.count_nonzero(each.accounts)) - 1 + each.choices for each in chosen],
            {column for column, each in enumerate(chosen) if each.attribute.is_forced},
        )
        chosen = [chosen[column] for column in steps]
    while True:
        design = EvidenceDesign(training, chosen)
        fit = design.columns.fit_logistic(is_good, tolerance)
        if (fit.coefficients > 0).all():
            return Model(training.scorecard, design.terms, fit, tried)
        del chosen[int(fit.coefficients.argmin())]


def choose_columns(
    estimates: Floats, covariance: Floats, freedoms: list[int], forced: set[int]
) -> list[int]:
    """The strongest column enters while one is significant, and any that then is not leaves.

    Each subset's estimates follow from the fit of all the columns, by taking its log-likelihood as
    quadratic, so no step needs a fit of its own. A column with a negative coefficient would turn
    its own evidence round, and counts as not significant. `forced` columns stay whatever happens.
    """
    information = np.linalg.inv(covariance)
    pull = information @ estimates

    def weakness(subset: set[int]) -> dict[int, tuple[float, float]]:
        """Each column's p-value, then its Wald statistic negated, for p-values that round to 0."""
        columns = sorted(subset)
        spread = np.linalg.inv(information[np.ix_(columns, columns)])
        walds = np.maximum(spread @ pull[columns], 0) ** 2 / np.diag(spread)
        return {
            column: (chdtrc(freedoms[column], wald), -wald)
            for column, wald in zip(columns, walds, strict=True)
            if column not in forced
        }

    chosen, visited = set(forced), []
    while chosen not in visited:
        visited.append(set(chosen))
        outside = [column for column in range(len(estimates)) if column not in chosen]
        entries = {column: weakness(chosen | {column})[column] for column in outside}
        if entries and min(entries.values())[0] <= SIGNIFICANCE:
            chosen.add(min(entries, key=entries.__getitem__))
        while (inside := weakness(chosen)) and max(inside.values())[0] > SIGNIFICANCE:
            chosen.remove(max(inside, key=inside.__getitem__))
    return sorted(chosen)
