"""Times the hazard by the month in which a loan that pays on schedule would be covered.

    logit P(covered in month t | not before) = baseline[t] + x · b + lag[t - scheduled month]

Costs and rounding put the true month a little off the scheduled one, so there is a term for each of
the nearest months, and one for all later ones.
"""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from payback.arrays import Floats, Integers
from payback.attributes.cells import SCHEDULE_REACH, describe_range
from payback.scorecards.binning import Binning, whole_of
from payback.scorecards.design import Term
from payback.scorecards.hazard import Timing
from payback.scorecards.regression import Fit
from payback.scorecards.training import Attribute, Training
from payback.warehouse import Artifacts

LAGS = np.arange(-SCHEDULE_REACH, SCHEDULE_REACH + 1)
_TERMS = [f"scheduled month {lag:+}" for lag in LAGS[:-1]] + [f"scheduled month {LAGS[-1]:+} on"]


@dataclass(frozen=True)
class Schedule:
    """A scorecard's timing. The schedule's points let scores rank as probabilities do. They stand
    for the lags, so the monthly odds are worked out from the score without them."""

    lags: Floats
    points: Floats
    """By scheduled month, from 0."""
    months: dict[int, int]
    """Each cell's scheduled month."""

    def add_to(self, artifacts: Artifacts, scorecard_id: str) -> None:
        cells = (
            {"cell_id": cell_id, "scheduled_month": month, "points": int(self.points[month])}
            for cell_id, month in self.months.items()
        )
        artifacts.add("scheduled_cells", cells, scorecard_id=scorecard_id)
        factors = zip(LAGS, np.exp(self.lags), strict=True)
        lags = ({"months_late": lag, "factor": factor} for lag, factor in factors)
        artifacts.add("schedule_lags", lags, scorecard_id=scorecard_id)


def months_of_cells(schedule: Attribute, horizon: int) -> Integers:
    """Each cell's scheduled month. A customer without one counts as too late to matter."""
    never = horizon + SCHEDULE_REACH + 1
    ends = (cell.upper_bound for cell in schedule.cells.values())
    return np.array([never if end is None else int(end) - 1 for end in ends])


def scheduled_months(accounts: Training, horizon: int) -> Integers:
    assert accounts.schedule is not None
    place = accounts.cells[:, accounts.schedule.column] - min(accounts.schedule.cells)
    return months_of_cells(accounts.schedule, horizon)[place]


def lag_dummies(scheduled: Integers, horizon: int) -> Floats:
    """Scheduled month by month on book by lag."""
    lags = np.minimum(np.arange(1, horizon + 1) - scheduled[:, None], SCHEDULE_REACH)
    dummies: Floats = (lags[:, :, None] == LAGS).astype(float)
    return dummies


def schedule_timing(accounts: Training, horizon: int) -> Timing:
    months, groups = np.unique(scheduled_months(accounts, horizon), return_inverse=True)
    return Timing(_TERMS, groups, lag_dummies(months, horizon))


def lag_effects(fit: Fit) -> Floats:
    """Empty for a fit without the schedule."""
    terms = fit.intercepts[len(fit.intercepts) - len(fit.timing_terms) :]
    return terms[np.isin(fit.timing_terms, _TERMS)]


def lag_log_odds(lags: Floats, scheduled: Integers, horizon: int) -> Floats:
    """Customer by month."""
    months, place = np.unique(scheduled, return_inverse=True)
    return np.asarray((lag_dummies(months, horizon) @ lags)[place])


def print_schedule(
    training: Training, odds: Floats, slopes: Floats, lags: Floats, points_per_unit: float
) -> tuple[Schedule, Term]:
    """A scheduled month earns the points that would give an average customer without a schedule
    the same chance of profit by the horizon."""
    attribute, horizon = training.schedule, len(odds)
    assert attribute is not None
    months = dict(zip(attribute.cells, months_of_cells(attribute, horizon).tolist(), strict=True))
    timing = lag_log_odds(lags, np.arange(max(months.values()) + 1), horizon)
    shifts = np.linspace(-10, 10, 2001)
    untimed = np.log1p(odds * np.exp(np.outer(shifts, slopes))).sum(axis=1)
    timed = np.log1p(odds * np.exp(timing)).sum(axis=1)
    points = np.rint(np.interp(timed, untimed, shifts) * points_per_unit)

    cells = attribute.cells
    ranges = [each for each, cell in cells.items() if cell.rule == "range"]
    members = [list(run) for _, run in groupby(ranges, lambda each: points[months[each]])]
    labels = [
        describe_range(cells[run[0]].lower_bound, cells[run[-1]].upper_bound) for run in members
    ]
    for each in sorted(cells.keys() - ranges):
        members.append([each])
        labels.append(cells[each].describe())
    whole, nothing = whole_of(training), np.zeros(len(members))
    binning = Binning(attribute, labels, members, nothing, nothing, whole, 0)
    sizes = np.bincount(training.cells[:, attribute.column], minlength=training.cell_count)
    term = Term(
        binning.recounted(*training.cell_totals(), whole),
        np.array([sizes[run].sum() for run in members]),
        np.full(len(members), -1),
        given=points[[months[run[0]] for run in members]] / points_per_unit,
    )
    return Schedule(lags, points, months), term
