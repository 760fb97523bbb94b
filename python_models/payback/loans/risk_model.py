"""One risk's Cox model on one set of variables: which variables, their effects and their points."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from scipy.special import chdtri

from payback.arrays import Floats, Integers
from payback.loans.cox import first_step, fit_cox
from payback.loans.risk_sets import Baseline, Spells, estimate_baseline
from payback.loans.variables import (
    Variable,
    attribute_variable,
    card_variable,
    with_target,
)
from payback.scorecards.binning import STEPS, TRENDS, learn_bins, within_its_means
from payback.scorecards.merging import Limits
from payback.scorecards.regression import Fit
from payback.scorecards.selection import LEAST_SHRINKAGE, PAPERS_LEVEL, significant_attributes
from payback.scorecards.training import LEAST_OF_EACH_CLASS, Training

MOST_POINTS = 9
_EVENTS_PER_BIN = 50


@dataclass(frozen=True)
class Dropped:
    variable: str
    why: str
    """`constant`, `collinear` or `separating`."""
    bin: str | None = None
    """Where only one of its bins is at fault."""


@dataclass(frozen=True)
class Candidates:
    """The application attributes as one risk sees them on one set of loans."""

    spells: Spells
    variables: list[Variable]
    overridden: set[str]
    dropped: list[Dropped]

    @classmethod
    def of(cls, training: Training, risk: str) -> Self:
        spells = Spells.of(training.rows, risk)
        if spells.event.sum() < LEAST_OF_EACH_CLASS or not training.attributes:
            return cls(spells, [], set(), [])
        # Loans are followed for unequal times, so bins are learned from each loan's events less
        # those expected of any loan at risk in the same months.
        plain = estimate_baseline(spells, np.empty((len(spells.exit), 0)), np.empty(0))
        training = with_target(training, spells.event - plain.accumulated(spells))
        training = within_its_means(training, spells.event.sum())
        most_bins = int(np.clip(spells.event.sum() // _EVENTS_PER_BIN, 3, Limits.most_bins))
        limits = replace(TRENDS if training.has_trends else STEPS, most_bins=most_bins)
        binned = [
            attribute_variable(each, training, spells.event)
            for each in learn_bins(training, limits=limits)
        ]
        variables = [each for each in binned if each.terms]
        dropped = [
            Dropped(each.name, "separating", label if each.terms else None)
            for each in binned
            for label in each.pooled
        ]
        overridden = {each.name for each in training.attributes if each.is_forced}
        return cls(spells, variables, overridden, dropped)

    @property
    def has_enough_events(self) -> bool:
        return bool(self.spells.event.sum() >= LEAST_OF_EACH_CLASS)


@dataclass(frozen=True)
class RiskModel:
    """With too few events it has no variables, and serves only as the other risk's competitor."""

    spells: Spells
    variables: list[Variable]
    fit: Fit
    dropped: list[Dropped]
    shrinkage: float = 1.0
    """What the fit's coefficients are multiplied by before they score a loan."""

    @classmethod
    def of(cls, candidates: Candidates, card_behaviour: pd.DataFrame | None = None) -> Self:
        """Keep the variables that are significant together, then fit those alone.

        All the attributes' bins can be too many for the events, so score tests thin them first.
        """
        spells = candidates.spells
        model = cls._fitted(first_step, spells, candidates.variables, candidates.dropped)
        variables, tried, cards = model._significant(candidates.overridden), model, []
        if card_behaviour is not None and candidates.has_enough_events:
            cards = [
                card_variable(str(name), values.to_numpy(float))
                for name, values in card_behaviour.items()
            ]
            variables = [
                replace(each, name=f"{each.name} (attribute)")
                if each.name in card_behaviour
                else each
                for each in variables
            ] + cards
        while True:
            model = cls._fitted(fit_cox, spells, variables, model.dropped)
            variables = model._significant(candidates.overridden)
            if len(variables) == len(model.variables):
                break
        if kept := [each for each in cards if each.name in model.columns]:
            tried = cls._fitted(first_step, spells, candidates.variables + kept, [])
        # Both err low: the first when most of what was tried is noise, the second when little is.
        shares = (
            tried._real_share(tried._freedoms.sum()),
            model._real_share(chdtri(model._freedoms, PAPERS_LEVEL[0]).sum()),
        )
        return replace(model, shrinkage=max(*shares, LEAST_SHRINKAGE))

    @property
    def _freedoms(self) -> Integers:
        """Each variable's degrees of freedom, with those spent on choosing its bins."""
        estimated = (self.fit.is_estimated[self.columns[each.name]] for each in self.variables)
        pairs = zip(estimated, self.variables, strict=True)
        return np.array([own.sum() + each.choices for own, each in pairs if own.any()], dtype=int)

    def _real_share(self, chance: float) -> float:
        """Van Houwelingen and le Cessie's shrinkage: the share of the chi-square beyond chance."""
        own = self.fit.is_estimated
        if not own.any():
            return 1.0
        estimates = self.fit.coefficients[own]
        chi_square = estimates @ np.linalg.solve(self.fit.covariance[np.ix_(own, own)], estimates)
        return 1 - chance / max(float(chi_square), chance)

    def _significant(self, overridden: set[str]) -> list[Variable]:
        choices = {each.name: each.choices for each in self.variables}
        names = {*significant_attributes(self.fit, self.columns, choices), *overridden}
        return [each for each in self.variables if each.name in names]

    @classmethod
    def _fitted(
        cls,
        method: Callable[[Floats, Spells], Fit],
        spells: Spells,
        variables: list[Variable],
        dropped: list[Dropped],
    ) -> Self:
        fit = method(_side_by_side(variables, spells), spells)
        terms = [
            (each.name, term if len(each.terms) > 1 else None)
            for each in variables
            for term in each.terms
        ]
        found = [
            Dropped(terms[column][0], why, terms[column][1]) for column, why in fit.notes.items()
        ]
        return cls(spells, variables, fit, dropped + found)

    @cached_property
    def design(self) -> Floats:
        return _side_by_side(self.variables, self.spells)

    @cached_property
    def columns(self) -> dict[str, Integers]:
        ends = np.cumsum([len(each.terms) for each in self.variables])
        return {
            each.name: np.arange(end - len(each.terms), end)
            for each, end in zip(self.variables, ends, strict=True)
        }

    @property
    def coefficients(self) -> Floats:
        return self.shrinkage * self.fit.coefficients

    @cached_property
    def linear_predictor(self) -> Floats:
        return self.design @ self.coefficients

    @cached_property
    def baseline(self) -> Baseline:
        return estimate_baseline(self.spells, self.design, self.coefficients)

    @cached_property
    def points(self) -> dict[str, Integers]:
        """0 for each variable's safest bin, and 9 for the riskiest of the strongest variable.

        One scale serves all the variables, so that a point is the same risk wherever it is earned.
        """
        effects = {
            each.name: each.mean_effects(self.fit.coefficients[self.columns[each.name]])
            for each in self.variables
        }
        widest = max((np.ptp(each) for each in effects.values()), default=0) or 1
        return {
            name: np.rint(MOST_POINTS * (each - each.min()) / widest).astype(np.int64)
            for name, each in effects.items()
        }

    @property
    def scores(self) -> Integers:
        nothing = np.zeros(len(self.spells.exit), dtype=np.int64)
        return sum((self.points[each.name][each.bin_of_loan] for each in self.variables), nothing)


def _side_by_side(variables: list[Variable], spells: Spells) -> Floats:
    return np.hstack([np.empty((len(spells.exit), 0)), *(each.design for each in variables)])
