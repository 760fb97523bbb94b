"""A monthly chance that tells age from the calendar.

    log hazard = level[age] + level[quarter] + drivers' changes · their effects
                 + say[age] × attributes · their effects + trend × (share of the term run − ½)

The level by age is a random walk. The calendar's level is what the drivers leave unexplained, and
it drifts back toward zero. The effects are shrunk toward zero, and their say fades with age.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg

from payback.arrays import Flags, Floats
from payback.newton import Peak
from payback.value.economy import Driver
from payback.value.grid import QUARTER, YEAR, Grid, History, says
from payback.value.poisson import Likelihood, Spells
from payback.value.rates import (
    LEVEL_STEP,
    STRONG_EVIDENCE,
    USUAL_SPREAD,
    climb,
    evidence_for,
    likeliest_spread,
    walk_precision,
)

FEWEST_EVENTS_FOR_EFFECTS = 30
# Once the first events have come, the level by age moves by about this much in half a year.
_HALF_YEAR_STEP = 0.12
_UNSETTLED_MONTHS = 3
_DRIVER_SPREAD = 0.1
_TREND_SPREAD = 1.0
# Before any evidence, the calendar's level is off by about this much. That weighs as two seen.
_USUAL_CALENDAR, _CALENDARS_ASSUMED = 0.15, 2
# Only old accounts show the late months, so they must keep some weight.
_MOST_HALVINGS = 3
# A strength leaves its usual value only for one that foresaw this much better, in log-likelihood.
_CLEAR_LEAD = 2.0
_TRIAL_TOLERANCE = 0.1


@dataclass(frozen=True)
class Strengths:
    looseness: float = 1
    """The effects' spread, against the one under which the training accounts are most likely."""
    fade_months: float = 24
    """The half-life of the attributes' say."""
    recency_months: float = 12
    """An account counts half as much as one that is this much younger."""
    memory_months: float = 12
    """The half-life of the calendar's level."""


_RIVALS = {
    "looseness": (0.5, 2, 4),
    "fade_months": (12, np.inf),
    "recency_months": (6, np.inf),
    "memory_months": (6, 36),
}


@dataclass(frozen=True)
class Hazard:
    by_month: Floats
    """From month 1, the chance of an account whose effects sum to zero, in ordinary times."""
    coefficients: Floats
    multiples: Floats
    """Each training account's chance in its first year, as a multiple of `by_month`."""
    strengths: Strengths
    calendar: Floats
    """The calendar's level, month by month back from the date."""
    drivers: dict[str, Floats]
    """The effect of a point's rise in twelve months, and of one since the account opened."""
    trend: float = 0.0
    """What running the whole term adds to the logarithm."""

    def expected(self, spells: Spells) -> Floats:
        """Each training account's events over the spells, were the times ordinary."""
        say = says(np.arange(1, spells.months + 1), self.strengths.fade_months)
        parts = (
            self.multiples**own * spells.total(self.by_month * (say == own)) for own in set(say)
        )
        return np.asarray(sum(parts))


def fit_hazard(
    history: History, x: Floats, drivers: Sequence[Driver], strengths: Strengths | None = None
) -> Hazard:
    """With no `strengths`, they are chosen on the book's own later months. With few events, every
    account has the book's own hazard, and all count alike."""
    events = np.count_nonzero(history.is_event & (history.spells.exit > history.spells.entry))
    effects, months = np.zeros(x.shape[1]), history.spells.months
    if events < FEWEST_EVENTS_FOR_EFFECTS:
        x, drivers, strengths = x[:, :0], [], Strengths(recency_months=np.inf)
        history = replace(history, terms=None)
    if not events:
        return Hazard(np.zeros(months), effects, np.ones(len(x)), Strengths(), np.zeros(1), {})
    grid = Grid(history, drivers)
    if not all(each.is_proven for each in drivers):
        grid = Grid(history, _shown_drivers(grid, x))
    strengths = strengths or _choose_strengths(grid, x)
    params = _Fit(grid, x, strengths).settled().params
    effects[: x.shape[1]] = params[grid.trend.stop :]
    by_driver = params[grid.changes].reshape(-1, 2)
    return Hazard(
        np.exp(params[grid.ages])[grid.knot_of_age],
        effects,
        np.exp(x @ effects[: x.shape[1]]),
        strengths,
        np.repeat(params[grid.quarters], QUARTER),
        {each.name: own for each, own in zip(grid.drivers, by_driver, strict=True)},
        float(params[grid.trend].sum()),
    )


def _shown_drivers(grid: Grid, x: Floats) -> list[Driver]:
    """The proven drivers and those with strong evidence. The weakest other goes first."""
    peak = _Fit(grid, x, Strengths(recency_months=np.inf)).settled()
    kept = list(grid.drivers)
    effects, covariance = peak.params[grid.changes], peak.covariance[grid.changes, grid.changes]
    while True:
        pairs = {
            at: slice(2 * at, 2 * at + 2) for at, each in enumerate(kept) if not each.is_proven
        }
        evidence = {
            at: evidence_for(effects[pair], covariance[pair, pair], _DRIVER_SPREAD)
            for at, pair in pairs.items()
        }
        weakest = min(evidence, key=evidence.__getitem__, default=None)
        if weakest is None or evidence[weakest] >= STRONG_EVIDENCE:
            return kept
        del kept[weakest]
        # The others' posterior, given that this one's effects are zero.
        rest, precision = np.arange(len(effects)) // 2 != weakest, np.linalg.inv(covariance)
        covariance = np.linalg.inv(precision[np.ix_(rest, rest)])
        effects = covariance @ (precision @ effects)[rest]


def _choose_strengths(grid: Grid, x: Floats) -> Strengths:
    """Each strength in turn, by how well fits of one and two years ago foresaw their next year."""

    def has_events(months_ago: int) -> bool:
        before, after = grid.window(None, months_ago), _next_year(grid, months_ago)
        return bool(min(before[1].sum(), after[1].sum()) >= FEWEST_EVENTS_FOR_EFFECTS)

    chosen = Strengths()
    origins = [*filter(has_events, (YEAR, 2 * YEAR))] or [*filter(has_events, [YEAR // 2])]
    fits = [_Fit(grid, x, chosen, months_ago) for months_ago in origins]
    starts = [each.run(tolerance=_TRIAL_TOLERANCE / 4).params for each in fits]

    def foresight(strengths: Strengths) -> Floats:
        scores = [fit.trial(strengths, start) for fit, start in zip(fits, starts, strict=True)]
        return np.asarray(sum(scores))

    scores = {chosen: foresight(chosen)}
    for name, values in _RIVALS.items() if fits else ():
        rivals = [replace(chosen, **{name: value}) for value in values]
        scores |= {each: foresight(each) for each in rivals}
        # Only the calendar's memory is judged on the level, which is mostly a year's luck.
        by = int(name == "memory_months")
        leads = [scores[each][by] - scores[chosen][by] for each in rivals]
        if max(leads) > _CLEAR_LEAD:
            chosen = rivals[int(np.argmax(leads))]
    return chosen


def _next_year(grid: Grid, months_ago: int) -> tuple[Spells, Flags]:
    return grid.window(months_ago, max(months_ago - YEAR, 0))


class _Fit:
    """The fit as it would have been some months ago. The priors carry it on to the later cells."""

    def __init__(self, grid: Grid, x: Floats, strengths: Strengths, months_ago: int = 0) -> None:
        self._grid, self._x, self._strengths, self._months_ago = grid, x, strengths, months_ago
        self._spread, self._calendar_spread = USUAL_SPREAD, _USUAL_CALENDAR
        spells, is_event = grid.window(None, months_ago)
        first = np.flatnonzero(np.diff(grid.knot_of_age)) + 2
        settled = _HALF_YEAR_STEP * np.sqrt(2 * np.diff([1, *first]) / np.maximum(first, YEAR))
        is_unsettled = first <= spells.exit[is_event].min() + _UNSETTLED_MONTHS
        self._walk = walk_precision(np.where(is_unsettled, LEVEL_STEP / np.sqrt(first), settled))

    def run(self, tolerance: float = 1e-4) -> Peak:
        """Learns the spreads of the effects and of the calendar on the way."""
        seen, grid = self._seen(self._strengths), self._grid
        params = np.zeros(len(seen.observed))
        params[grid.ages] = np.log(seen.events / seen.expected(params).sum())

        def prior(params: Floats, covariance: Floats | None) -> Floats:
            if covariance is not None:
                variances = np.diag(covariance)[seen.effects]
                self._spread = likeliest_spread(params[seen.effects], variances, self._spread)
                self._learn_calendar(
                    params[grid.quarters], covariance[grid.quarters, grid.quarters]
                )
            return self._prior(replace(self._strengths, looseness=1))

        return climb(seen, prior, params, tolerance)

    def settled(self) -> Peak:
        peak, own = self.run(), self._strengths
        if own.looseness == 1:
            return peak
        return climb(self._seen(own), lambda *_: self._prior(own), peak.params)

    def trial(self, strengths: Strengths, start: Floats) -> Floats:
        """The next year's log-likelihood, once its level is put right and as it stands."""
        prior = self._prior(strengths)
        params = climb(self._seen(strengths), lambda *_: prior, start, _TRIAL_TOLERANCE).params
        later = self._grid.likelihood(
            *_next_year(self._grid, self._months_ago),
            self._x,
            np.ones(len(self._x)),
            strengths.fade_months,
        )
        fit, expected = later.observed @ params, later.expected(params).sum()
        return np.array([fit - later.events * np.log(expected), fit - expected])

    def _seen(self, strengths: Strengths) -> Likelihood:
        spells, is_event = self._grid.window(None, self._months_ago)
        age = self._grid.history.age
        older = np.maximum(age - max(age.min(), self._months_ago), 0)
        weights = 0.5 ** np.minimum(older / strengths.recency_months, _MOST_HALVINGS)
        # Scaled so that the events carry as much information as they really do.
        weights *= weights[is_event].sum() / np.square(weights[is_event]).sum()
        return self._grid.likelihood(spells, is_event, self._x, weights, strengths.fade_months)

    def _prior(self, strengths: Strengths) -> Floats:
        return np.asarray(
            linalg.block_diag(
                self._walk,
                self._drift(strengths) / self._calendar_spread**2,
                np.eye(2 * len(self._grid.drivers)) / _DRIVER_SPREAD**2,
                np.eye(self._grid.trend.stop - self._grid.trend.start) / _TREND_SPREAD**2,
                np.eye(self._x.shape[1]) / (self._spread * strengths.looseness) ** 2,
            )
        )

    def _drift(self, strengths: Strengths) -> Floats:
        """The precision of the quarters' levels, were the deviation of each 1."""
        kept = 0.5 ** (QUARTER / strengths.memory_months)
        count = self._grid.quarters.stop - self._grid.quarters.start
        surprises = np.eye(count) - kept * np.eye(count, k=-1)
        surprises[1:] /= np.sqrt(1 - kept**2)
        return np.asarray(surprises.T @ surprises)

    def _learn_calendar(self, levels: Floats, covariance: Floats) -> None:
        drift = self._drift(self._strengths)
        determined = len(levels) - (drift * covariance).sum() / self._calendar_spread**2
        squares = levels @ drift @ levels + _CALENDARS_ASSUMED * _USUAL_CALENDAR**2
        self._calendar_spread = float(np.sqrt(squares / (determined + _CALENDARS_ASSUMED)))
