"""Where to draw the line above which a loan is predicted to have the event."""

import numpy as np

from payback.arrays import Flags, Floats


def choose_cutoff(predictions: Floats, is_event: Flags) -> float | None:
    """The least sum of type I and II error rates; None if no line beats passing every loan.

    It lies halfway between two predictions, so that rounding in SQL moves no loan across it.
    """
    levels, level = np.unique(predictions.round(7), return_inverse=True)
    if len(levels) < 2 or is_event.all() or not is_event.any():
        return None
    missed = np.bincount(level, is_event).cumsum() / is_event.sum()
    passed = np.bincount(level, ~is_event).cumsum() / (~is_event).sum()
    gain = (passed - missed)[:-1]
    best = gain.argmax()
    return float(levels[best : best + 2].mean()) if gain[best] > 0 else None
