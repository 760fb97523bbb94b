"""How far the level of defaults may lie from the model's, judged by how far it has moved."""

import numpy as np
from scipy.special import stdtrit

from payback.arrays import Floats
from payback.value.book import Book
from payback.value.grid import YEAR
from payback.value.hazards import Hazard

# Before a book has shown its own moves, a year's level is taken to differ from the last by about a
# quarter, as strongly as if two such moves had been seen.
_USUAL_MOVE = 0.25
_MOVES_ASSUMED = 2
_FEWEST_EXPECTED = 10


def measure_swings(book: Book, hazard: Hazard) -> dict[str, float]:
    """The level of a year's accounts is their defaults, over those that their ages and attributes
    give. The fit's own error is that of a level taken from all the defaults."""
    spells, year = book.spells, (book.column("age_months").astype(np.int64) - 1) // YEAR
    defaults = np.bincount(year, book.ended_by("defaulted") & (spells.exit > spells.entry))
    expected = np.bincount(year, hazard.expected(spells))
    levels = np.log((defaults + 0.5) / np.where(expected >= _FEWEST_EXPECTED, expected, np.nan))
    moves = np.diff(levels)
    return swings_of(moves[np.isfinite(moves)], 1 / max(defaults.sum(), 1))


def swings_of(moves: Floats, own_variance: float = 0) -> dict[str, float]:
    """The factors on the default hazard at the end of a 95% interval, and at its 90th percentile.

    `moves` are the changes in the logarithm of the level. Student's t makes the interval wide where
    there are few.
    """
    degrees = _MOVES_ASSUMED + len(moves)
    variance = (_MOVES_ASSUMED * _USUAL_MOVE**2 + moves @ moves) / degrees + own_variance
    factors = np.exp(stdtrit(degrees, [0.975, 0.9]) * np.sqrt(variance)).round(6)
    return {"default_swing": float(factors[0]), "downturn": float(factors[1])}
