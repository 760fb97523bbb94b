"""What recent conduct says of default, beyond what the application said.

Two ridge Poisson regressions on counts give each band of each trait a factor on the hazard: one for
the next three months, and one for the nine after them.
"""

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.newton import maximise

TRAITS = [
    "last_late",
    "times_late",
    "paid_lately",
    "paid_last",
    "limit_used",
    "limit_size",
    "forborne",
]
SOON_MONTHS, LATER_MONTHS = 3, 9
# Before any evidence, a band's effect on the logarithm is about this large, and the level's twice.
_SPREAD = 0.5
# A loan that was given new terms can be many times as risky as any other.
_FORBORNE_SPREAD = 3.0
# Until the book has shown the later months, conduct is taken to say half as much of them.
_LASTING_SHARE = 0.5


def fit_conduct(counts: pd.DataFrame, usual_hazard: float, ramp: Floats) -> pd.DataFrame:
    """The effects `soon` and `later` of each trait and band. The trait `level` has the intercepts.

    `ramp` is an up-to-date account's hazard in each coming month, against the long run's.
    """
    bands = [("level", 0)] + [(name, band) for name in TRAITS for band in sorted(set(counts[name]))]
    bands = [band for band in bands if band != ("forborne", 0)]
    x = np.column_stack(
        [np.ones(len(counts)), *(counts[name] == band for name, band in bands[1:])]
    ).astype(float)
    spreads = np.array([2 * _SPREAD] + [_SPREAD] * (len(bands) - 1))
    spreads[[band == ("forborne", 1) for band in bands]] = _FORBORNE_SPREAD
    scale = np.where(counts["has_curve"], 1, usual_hazard)
    early, late = ramp[:SOON_MONTHS], ramp[SOON_MONTHS : SOON_MONTHS + LATER_MONTHS]
    expected_soon = scale * (counts[["expected_1", "expected_2", "expected_3"]].to_numpy() @ early)
    expected_later = scale * counts["expected_later"].to_numpy() * late.mean()

    # A default follows several months of its account, and must weigh as one event.
    repeats = max(early.sum(), 1)
    defaults = counts["defaults_soon"].to_numpy()
    soon = _fit(x, defaults / repeats, expected_soon / repeats, np.zeros(len(bands)), spreads)
    belief = _LASTING_SHARE * soon
    if (exposure := scale * counts["expected_1"].to_numpy()).sum() > 0:
        belief[0] -= np.log(np.average(np.exp(x @ belief), weights=exposure))
    defaults = counts["defaults_later"].to_numpy()
    later = _fit(x, defaults / LATER_MONTHS, expected_later / LATER_MONTHS, belief, spreads)

    return pd.DataFrame(bands, columns=["trait", "band"]).assign(soon=soon, later=later)


def _fit(x: Floats, events: Floats, expected: Floats, belief: Floats, spreads: Floats) -> Floats:
    """The posterior's mode."""
    precision = np.diag(spreads**-2)
    events = np.where(expected > 0, events, 0)

    def posterior(effects: Floats) -> float:
        likelihood = events @ x @ effects - expected @ np.exp(x @ effects)
        return float(likelihood - (effects - belief) @ precision @ (effects - belief) / 2)

    def slopes(effects: Floats) -> tuple[Floats, Floats]:
        mean = expected * np.exp(x @ effects)
        return x.T @ (events - mean) - precision @ (effects - belief), (x.T * mean) @ x + precision

    return maximise(posterior, slopes, belief, tolerance=1e-10, longest_step=1).params
