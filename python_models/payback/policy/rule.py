"""Chooses the rule: accept if value per unit − loss weight × loss per unit reaches a cut-off.

Among whole accounts, that is the form of the best answer to: earn the most, lend no more than the
budget, and lose no more than the ceiling's share of what is lent. The loss weight is the ceiling's
Lagrange multiplier, so it is zero unless the ceiling binds.
"""

from dataclasses import dataclass

import numpy as np

from payback.arrays import Flags, Floats
from payback.warehouse import Row

FRONTIER = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
# Scores that agree to this many places are a tie, which no cut-off can part.
_PLACES = 9
_HEAVIEST_WEIGHT = 1000.0
_HALVINGS = 30
NO_CUTOFF = -1e9


@dataclass(frozen=True)
class Limits:
    budget_share: float = 1.0
    max_loss_rate: float | None = None
    min_value_per_unit: float | None = 0.0


@dataclass(frozen=True)
class Rule:
    loss_weight: float
    cutoff: float | None
    """None where nobody can be accepted."""
    finding: str
    """`free` if only value turns applicants away and `bound` if a limit does; else why there is no
    useful rule: `all_lose`, `floor_unmet`, `ceiling_unmet` or `cannot_rank`."""


@dataclass(frozen=True)
class _Prefixes:
    """The totals of the accounts down to each distinct score, the best first."""

    scores: Floats
    lent: Floats
    value: Floats
    loss: Floats

    def cutoff(self, taken: int, natural: float) -> float:
        """The natural cut-off if it takes just these; else midway, out of reach of rounding."""
        last = self.scores[taken - 1]
        following = self.scores[taken] if taken < len(self.scores) else -np.inf
        if following < natural < last:
            return natural
        return float((last + following) / 2 if np.isfinite(following) else last - 1e-6)


def _prefixes(lent: Floats, value: Floats, loss: Floats, weight: float) -> _Prefixes:
    scores, group = np.unique(-((value - weight * loss) / lent).round(_PLACES), return_inverse=True)
    totals = (np.bincount(group, each).cumsum().astype(float) for each in (lent, value, loss))
    return _Prefixes(-scores, *totals)


def choose_rule(lent: Floats, value: Floats, loss: Floats, limits: Limits) -> Rule:
    """Each array has an entry for each account, and `lent` is positive."""
    budget = limits.budget_share * lent.sum() * (1 + 1e-12)
    floor, ceiling = limits.min_value_per_unit, limits.max_loss_rate
    if not (value > 0).any():
        return Rule(0.0, 0.0, "all_lose")
    if floor is not None:
        is_allowed = value / lent >= floor
        is_floor_binding = bool((~is_allowed & (value > 0)).any())
        lent, value, loss = lent[is_allowed], value[is_allowed], loss[is_allowed]
        if not (value > 0).any():
            return Rule(0.0, floor, "floor_unmet")
    else:
        is_floor_binding = False

    def prefixes(weight: float) -> _Prefixes:
        return _prefixes(lent, value, loss, weight)

    def excess_loss(weight: float) -> float:
        """That of the accounts which this weight would take, were the ceiling only a price."""
        by, rate = prefixes(weight), ceiling or 0.0
        taken = int(((by.lent <= budget) & (by.scores > -weight * rate)).sum())
        return float(by.loss[taken - 1] - rate * by.lent[taken - 1]) if taken else 0.0

    weights = [0.0]
    if ceiling is not None and excess_loss(0.0) > 0:
        light, heavy = 0.0, _HEAVIEST_WEIGHT
        for _ in range(_HALVINGS):
            middle = round((light + heavy) / 2, 6)
            light, heavy = (middle, heavy) if excess_loss(middle) > 0 else (light, middle)
        # Whole accounts make the best weight jump about, so its neighbours are tried too.
        weights += [light, *(round(heavy * each, 6) for each in (1, 0.9, 0.97, 1.03, 1.1, 1.5))]

    best: tuple[float, Rule] | None = None
    for weight in weights:
        by = prefixes(weight)
        is_within = by.lent <= budget
        if ceiling is not None:
            is_within &= by.loss <= ceiling * by.lent
        earned = np.where(is_within, by.value, -np.inf)
        taken = int(earned.argmax()) + 1
        if earned.max() > (best[0] if best else 0):
            is_bound = is_floor_binding or earned.max() < value[value > 0].sum() * (1 - 1e-9)
            cutoff = by.cutoff(taken, -weight * (ceiling or 0.0) + 0.0)
            best = earned.max(), Rule(weight, cutoff, "bound" if is_bound else "free")
    if best:
        return best[1]

    by = prefixes(0.0)
    if ceiling is None or by.loss[0] <= ceiling * by.lent[0]:
        return Rule(0.0, by.cutoff(1, 0.0), "cannot_rank")
    return Rule(0.0, None, "ceiling_unmet")


def keep_within(lent: Floats, value: Floats, loss: Floats, limits: Limits, weight: float) -> Rule:
    """The rule that lends all that the limits allow, to the best first, be they doubtful or not.

    `weight` is the recommended rule's. If no lending meets the ceiling by it, the safest go first.
    """
    budget = limits.budget_share * lent.sum() * (1 + 1e-12)
    if limits.min_value_per_unit is not None:
        is_allowed = value / lent >= limits.min_value_per_unit
        lent, value, loss = lent[is_allowed], value[is_allowed], loss[is_allowed]
    ceiling = np.inf if limits.max_loss_rate is None else limits.max_loss_rate
    if lent.sum() <= budget and (len(lent) == 0 or loss.sum() <= ceiling * lent.sum()):
        return Rule(0.0, NO_CUTOFF, "free")
    for each in (weight, _HEAVIEST_WEIGHT):
        by = _prefixes(lent, value, loss, each)
        is_safe = by.loss <= ceiling * by.lent
        if len(within := np.flatnonzero(is_safe & (by.lent <= budget))):
            return Rule(each, by.cutoff(int(within[-1]) + 1, np.inf), "bound")
        if is_safe[0]:
            return Rule(each, by.cutoff(1, np.inf), "cannot_rank")
    return Rule(0.0, None, "ceiling_unmet")


def accepts(rule: Row, lent: Floats, value: Floats, loss: Floats) -> Flags:
    """Whom a row of `rules` accepts. An account without figures is not accepted."""
    if rule["cutoff"] is None:
        return np.zeros(len(lent), bool)
    lent = np.where(lent > 0, lent, np.nan)
    floor = -np.inf if rule["min_value_per_unit"] is None else rule["min_value_per_unit"]
    is_taken: Flags = (value - rule["loss_weight"] * loss) / lent >= rule["cutoff"]
    return is_taken & (value / lent >= floor)
