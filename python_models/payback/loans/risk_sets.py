"""What follows from a Cox fit, month by month: its baseline, its check and its concordance.

lifelines has all three, but none of them allows for loans that enter late.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from payback.arrays import Flags, Floats, Integers

EVENTS = {"default": "defaulted", "prepayment": "prepaid"}
SPELL = ("account_id", "entry_month", "exit_month", "outcome", "has_whole_window")
"""The columns of `int_payback__loan_samples` that say what was seen of a loan."""


@dataclass(frozen=True)
class Spells:
    """Each loan is at risk in the months after `entry`, up to and including `exit`."""

    entry: Integers
    exit: Integers
    event: Flags

    @classmethod
    def of(cls, loans: pd.DataFrame, risk: str) -> Self:
        """Cause-specific: a loan that ends any other way is censored."""
        return cls(
            loans["entry_month"].to_numpy(np.int64),
            loans["exit_month"].to_numpy(np.int64),
            (loans["outcome"] == EVENTS[risk]).to_numpy(bool),
        )

    def months(self) -> Iterator[tuple[int, Flags, Flags]]:
        """Each month on book, with the loans at risk in it and those that have the event."""
        for month in range(1, self.exit.max(initial=0) + 1):
            at_risk = (self.entry < month) & (self.exit >= month)
            yield month, at_risk, self.event & (self.exit == month)


@dataclass(frozen=True)
class Baseline:
    """The hazard of a loan whose linear predictor is 0, from month 1."""

    at_risk: Integers
    events: Integers
    hazard: Floats
    variance: Floats
    """Of each month's hazard, were the coefficients known."""
    gradient: Floats
    """How much each month's hazard falls as each coefficient rises."""

    def accumulated(self, spells: Spells) -> Floats:
        """The hazard that each loan ran through while it was at risk."""
        cumulative = np.append(0, self.hazard.cumsum())
        total: Floats = cumulative[spells.exit] - cumulative[spells.entry]
        return total

    def log_standard_errors(self, loan: Floats, covariance: Floats, months: Flags) -> Floats:
        """Of the log cumulative hazard over `months`, at one row of the design (Tsiatis, 1981)."""
        cumulative = (self.hazard * months).cumsum()
        slopes = np.outer(cumulative, loan) - (self.gradient * months[:, None]).cumsum(axis=0)
        variance = (self.variance * months).cumsum() + ((slopes @ covariance) * slopes).sum(axis=1)
        errors: Floats = np.sqrt(variance) / np.where(cumulative > 0, cumulative, np.nan)
        return errors


def estimate_baseline(spells: Spells, design: Floats, coefficients: Floats) -> Baseline:
    """Efron's estimate: a month's tied events leave the risk set a fraction at a time."""
    weights = np.exp(design @ coefficients)
    rows = []
    for _, at_risk, events in spells.months():
        gone = np.arange(events.sum()) / max(events.sum(), 1)
        steps = 1 / (weights @ at_risk - gone * (weights @ events))
        squares = steps**2
        gradient = (weights * (squares.sum() * at_risk - (gone @ squares) * events)) @ design
        rows.append((at_risk.sum(), events.sum(), steps.sum(), squares.sum(), gradient))
    return Baseline(*map(np.array, zip(*rows, strict=True)))


def monthly_scores(
    spells: Spells, design: Floats, coefficients: Floats, is_efron: bool = True
) -> Iterator[tuple[int, Floats, Floats]]:
    """Each month with an event, and its part of the partial likelihood's score and information.

    Tied events leave the risk set a fraction at a time as in the fit, or else not at all.
    """
    weights = np.exp(design @ coefficients)
    for month, at_risk, events in spells.months():
        if not events.any():
            continue
        own, is_event = weights[at_risk] / weights[at_risk].sum(), events[at_risk]
        centred = design[at_risk] - own @ design[at_risk]
        gone = np.arange(is_event.sum()) / is_event.sum() * is_efron
        totals = 1 - gone * own[is_event].sum()
        means = np.outer(-gone / totals, own[is_event] @ centred[is_event])
        shares = own * ((1 / totals).sum() - is_event * (gone / totals).sum())
        scaled = centred * np.sqrt(shares)[:, None]
        score = centred[is_event].sum(axis=0) - means.sum(axis=0)
        yield month, score, scaled.T @ scaled - means.T @ means


def check_proportionality(
    spells: Spells, design: Floats, coefficients: Floats, columns: dict[str, Integers]
) -> pd.DataFrame:
    """Grambsch and Therneau's score test that each variable's effect does not drift with time."""
    size = design.shape[1]
    # The first half of each is for the coefficients, the second for their products with time.
    score, information = np.zeros(2 * size), np.zeros((2 * size, 2 * size))
    for month, own_score, own_information in monthly_scores(spells, design, coefficients):
        time = np.array([1.0, month])
        score += np.kron(time, own_score)
        information += np.kron(np.outer(time, time), own_information)

    fixed, drifting = slice(size), slice(size, None)
    explained = information[drifting, fixed] @ np.linalg.pinv(information[fixed, fixed])
    drift = score[drifting] - explained @ score[fixed]
    variance = information[drifting, drifting] - explained @ information[fixed, drifting]
    rows = []
    for variable, own in columns.items():
        chi_square = drift[own] @ np.linalg.pinv(variance[np.ix_(own, own)]) @ drift[own]
        rows.append((variable, chi_square, len(own), chdtrc(len(own), chi_square)))
    return pd.DataFrame(rows, columns=["variable", "chi_square", "degrees_of_freedom", "p_value"])


def concordance(spells: Spells, risk: Floats) -> tuple[float, Floats]:
    """Harrell's C among the loans at risk together, and each loan's influence on it.

    The root of the influences' sum of squares is its standard error. The same holds for the
    difference between two models' influences on the same loans.
    """
    agreeing, pairs = np.zeros(len(risk)), np.zeros(len(risk))
    levels, ranks = np.unique(risk, return_inverse=True)
    for _, at_risk, is_event in spells.months():
        events, others = np.flatnonzero(is_event), np.flatnonzero(at_risk & ~is_event)
        event_ranks, other_ranks = ranks[events], ranks[others]
        agreeing[events] += _count_below(other_ranks, len(levels))[event_ranks]
        agreeing[others] += len(events) - _count_below(event_ranks, len(levels))[other_ranks]
        pairs[events] += len(others)
        pairs[others] += len(events)
    if not pairs.any():
        return np.nan, np.full(len(risk), np.nan)
    value = agreeing.sum() / pairs.sum()
    return value, (agreeing - value * pairs) / (pairs.sum() / 2)


def _count_below(ranks: Integers, levels: int) -> Floats:
    """How many of the ranks lie below each level, a tie counting half."""
    counts = np.bincount(ranks, minlength=levels)
    return counts.cumsum() - counts / 2
