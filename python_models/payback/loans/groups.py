"""Cuts the sum of points into the survival table's groups (paper 4, sections 1 and 3)."""

import numpy as np
import pandas as pd

BANDS = 22
LEAST_LOANS = 50
LEAST_EXPECTED_EVENTS = 5


def cut_groups(loans: pd.DataFrame) -> pd.DataFrame:
    """One row per group, from loans with `score`, `linear_predictor` and `expected_events`.

    The first and last of 22 bands hold the tails, and the rest are of equal width. A band that is
    too thin to trust, or less risky than the one before it, joins a neighbour. Thinness is judged
    by expected events, so that the realised curve stays a fair check on the table.
    """
    low, high = loans["score"].quantile([0.01, 0.99])
    edges = np.ceil(np.linspace(low + 0.5, max(high, low + 0.5), BANDS - 1)).astype(int)
    band = edges.searchsorted(loans["score"], "right")
    columns = [None, loans["expected_events"], loans["linear_predictor"]]
    totals = np.column_stack([np.bincount(band, column, BANDS) for column in columns])

    starts = list(range(BANDS))
    while len(starts) > 1 and (join := _next_merge(np.add.reduceat(totals, starts))):
        del starts[join]

    ends = [*starts[1:], BANDS]
    return pd.DataFrame(
        {
            "score_group": range(1, len(starts) + 1),
            "first_band": [start + 1 for start in starts],
            "last_band": ends,
            "lowest_score": [0, *(edges[start - 1] for start in starts[1:])],
        }
    )


def _next_merge(totals: np.ndarray) -> int | None:
    """The group that should next join the one before it, if any."""
    sizes, events, predictors = totals.T
    strength = np.minimum(sizes / LEAST_LOANS, events / LEAST_EXPECTED_EVENTS)
    if strength.min() < 1:
        weakest = int(strength.argmin())
        before, _, after = np.pad(strength, 1, constant_values=np.inf)[weakest : weakest + 3]
        return weakest if before <= after else weakest + 1
    falls = np.flatnonzero(np.diff(predictors / sizes) <= 0)
    return int(falls[0]) + 1 if len(falls) else None
