"""How far the level of defaults may lie from the model's, judged by how far it has moved."""

import numpy as np
from scipy import stats

from payback.arrays import Floats
from payback.value.book import Book
from payback.value.rates import Rate

# Before a book has shown its own moves, a year's level is taken to differ from the last by about a
# quarter, as strongly as if two such moves had been seen.
_USUAL_MOVE = 0.25
_MOVES_ASSUMED = 2
_FEWEST_EXPECTED = 10
_YEAR = 12


def default_swing(book: Book, rate: Rate) -> float:
    """The factor on the default hazard at either end of a 95% interval.

    A year's level is its defaults over those that the model expects of the same accounts and ages.
    Student's t on the moves between years makes the interval wide where there are few.
    """
    spells, age = book.spells, book.column("age_months").astype(np.int64)
    is_event = book.ended_by("defaulted") & (spells.exit > spells.entry)
    so_far = np.concatenate([[0], rate.by_month.cumsum()])
    levels = []
    for months_ago in range(0, int(age.max()), _YEAR):
        last = np.clip(age - months_ago, spells.entry, spells.exit)
        first = np.clip(age - months_ago - _YEAR, spells.entry, spells.exit)
        expected = rate.multiples @ (so_far[last] - so_far[first])
        defaults = np.count_nonzero(is_event & (last == spells.exit) & (first < last))
        levels.append(
            np.log((defaults + 0.5) / expected) if expected >= _FEWEST_EXPECTED else np.nan
        )
    moves = np.diff(levels)
    return swing_of(moves[np.isfinite(moves)])


def swing_of(moves: Floats) -> float:
    """From the changes in the logarithm of the level, between one year and the next."""
    degrees = _MOVES_ASSUMED + len(moves)
    deviation = np.sqrt((_MOVES_ASSUMED * _USUAL_MOVE**2 + moves @ moves) / degrees)
    return round(float(np.exp(stats.t.ppf(0.975, degrees) * deviation)), 6)
