"""The cells of a hazard: each month on book of each cohort, with its age, date and economy."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from payback.arrays import Flags, Floats, Integers
from payback.value.economy import Driver
from payback.value.poisson import Likelihood, Spells, Stretch

YEAR, QUARTER = 12, 3
FADING_YEARS = 5
# Loans whose terms are within this factor of each other share a cohort.
_LIKE_TERMS = 1.2


def says(months_on_book: Integers, fade_months: float) -> Floats:
    """The attributes' say: all of it in the first year, and then less in each year to the fifth."""
    years = np.minimum((months_on_book - 1) // YEAR, FADING_YEARS - 1)
    return np.asarray(0.5 ** (np.maximum(years - 0.5, 0) * YEAR / fade_months))


@dataclass(frozen=True)
class History:
    """What became of each account, and when."""

    spells: Spells
    is_event: Flags
    age: Integers
    """The month on book that it would be in at `date`."""
    date: int
    terms: Floats | None = None
    """Given where the hazard follows the share of its term that a loan has run. 0 is unknown."""


class Grid:
    """A cell's row has its age, its quarter of the calendar, two changes of each driver, and how
    far it is past the middle of the term.

    An age has a level of its own for two years, then one a quarter to five, and then one a year.
    """

    def __init__(self, history: History, drivers: Sequence[Driver]) -> None:
        self.history, self.drivers, spells = history, drivers, history.spells
        ages, terms, cohort = _cohorts(history)
        first, last = np.full(len(ages), spells.months), np.zeros(len(ages), np.int64)
        np.minimum.at(first, cohort, spells.entry)
        np.maximum.at(last, cohort, spells.exit)
        lengths = last - first
        offsets = lengths.cumsum() - lengths - first
        self._offsets = offsets[cohort]
        own = np.repeat(np.arange(len(ages)), lengths)
        month_on_book = np.arange(len(own)) - offsets[own] + 1
        months_ago = np.maximum(ages[own] - month_on_book, 0)

        every = np.arange(1, spells.months + 1)
        widths = np.where(every <= 2 * YEAR, 1, np.where(every <= 5 * YEAR, QUARTER, YEAR))
        self.knot_of_age = ((every - 1) % widths == 0).cumsum() - 1
        knots, quarters = self.knot_of_age[-1] + 1, months_ago.max(initial=0) // QUARTER + 1
        self.ages, self.quarters = slice(0, knots), slice(knots, knots + quarters)
        self.changes = slice(knots + quarters, knots + quarters + 2 * len(drivers))
        months, opened = history.date - months_ago, history.date - ages[own] + 1
        changes = [each for driver in drivers for each in driver.changes(months, opened)]
        if history.terms is not None:
            run = np.minimum((month_on_book - 1) / np.maximum(terms[own], 1), 1)
            changes.append(np.where(terms[own] > 0, run - 0.5, 0))
        self.trend = slice(self.changes.stop, self.changes.start + len(changes))
        self._rows = sparse.hstack(
            [
                sparse.eye_array(knots, format="csr")[self.knot_of_age[month_on_book - 1]],
                sparse.eye_array(quarters, format="csr")[months_ago // QUARTER],
                sparse.csr_array(np.reshape(changes, (len(changes), len(own))).T),
            ],
            format="csr",
        )

    def window(self, from_months_ago: int | None, to_months_ago: int) -> tuple[Spells, Flags]:
        """The spells and events that lie after one date, and up to another."""
        whole, age = self.history.spells, self.history.age
        first = 1 if from_months_ago is None else age - from_months_ago + 1
        spells = whole.within(first, np.maximum(age - to_months_ago, whole.entry))
        is_seen = (spells.exit == whole.exit) & (spells.exit > spells.entry)
        return spells, self.history.is_event & is_seen

    def likelihood(
        self, spells: Spells, is_event: Flags, x: Floats, weights: Floats, fade_months: float
    ) -> Likelihood:
        cells, stretches = self._rows.shape[0], []
        firsts = np.arange(1, spells.months + 1, YEAR)[
            : FADING_YEARS if fade_months < np.inf else 1
        ]
        lasts = [*(firsts[1:] - 1), spells.months]
        for first, last, say in zip(firsts, lasts, says(firsts, fade_months), strict=True):
            part = spells.within(first, last)
            entry, leaves = (
                np.where(part.exit > part.entry, self._offsets + at, 0)
                for at in (part.entry, part.exit)
            )
            stretches.append(Stretch(Spells(entry, leaves, cells), say))
        where = (self._offsets + spells.exit - 1)[is_event]
        by_cell = np.bincount(where, weights[is_event], cells).astype(float)
        by_account = is_event * weights * says(spells.exit, fade_months)
        return Likelihood(stretches, self._rows, x, weights, by_cell, by_account)


def _cohorts(history: History) -> tuple[Integers, Floats, Integers]:
    """Each cohort's age and mean term, and each account's cohort."""
    terms = np.zeros(len(history.age)) if history.terms is None else history.terms
    kinds = np.ceil(np.log1p(terms) / np.log(_LIKE_TERMS)).astype(np.int64)
    width = kinds.max(initial=0) + 1
    keys, cohort = np.unique(history.age * width + kinds, return_inverse=True)
    return keys // width, np.bincount(cohort, terms) / np.bincount(cohort), cohort
