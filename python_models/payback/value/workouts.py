"""What becomes of a defaulted balance, with running workouts completed from older ones.

For each month since default, a flow is measured against the exposure of the defaults that have
been followed that long. The months' shares add up to a whole workout, as in a chain ladder. A
default that cures writes nothing off, and so lowers every share.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from payback.arrays import Floats

FEWEST_WORKOUTS = 10
# The projection cannot spread a flow that is nearly all in one month, and takes it at once.
_SHORTEST_WAIT = 0.25


@dataclass(frozen=True)
class Workout:
    accrued_share: float
    """Interest and fees that are added to the debt from the month of default, per unit exposed."""
    write_off_share: float
    """Of the debt with those."""
    recovery_share: float
    """Of what is written off."""
    collection_cost_share: float
    """Of the debt."""
    months_to_write_off: float
    months_to_recovery: float
    """From the write-off."""

    @classmethod
    def assumed(cls, loss_given_default: float) -> "Workout":
        return cls(0, loss_given_default, 0, 0, 0, 0)


def complete_workouts(months: pd.DataFrame, exposure: Floats, followed: Floats) -> Workout:
    """`months` has totals by month since default, from 0. Each default has its `exposure`, and
    was `followed` for so many months after."""
    shares = _shares(months, exposure, followed)
    debt = 1 + shares["accrued"].sum()

    # What is still in default at the oldest age that can be judged is taken as lost.
    written_off = shares["written_off"].copy()
    written_off.iloc[-1] += shares["in_default"].iloc[-1]
    lost = written_off.sum()
    wait = _mean_wait(written_off)
    return Workout(
        accrued_share=debt - 1,
        write_off_share=lost / debt,
        recovery_share=min(shares["recovered"].sum() / lost, 1) if lost > 0 else 0,
        collection_cost_share=shares["costs"].sum() / debt,
        months_to_write_off=usable_wait(wait),
        months_to_recovery=usable_wait(_mean_wait(shares["recovered"]) - wait),
    )


def usual_losses(months: pd.DataFrame, exposure: Floats, followed: Floats) -> Floats:
    """What each default would have lost by now, had it gone as the book's do."""
    shares = _shares(months, exposure, followed)
    so_far = (shares["written_off"] - shares["recovered"]).cumsum().to_numpy()
    return np.asarray(
        exposure * so_far[np.clip(np.nan_to_num(followed), 0, len(so_far) - 1).astype(int)]
    )


def months_to_finish(months: pd.DataFrame, exposure: Floats, followed: Floats) -> int:
    """The months after a default by which 95% of its write-offs and recoveries have come."""
    so_far = _shares(months, exposure, followed)[["written_off", "recovered"]].abs().cumsum()
    return int((so_far >= 0.95 * so_far.iloc[-1]).all(axis=1).to_numpy().argmax())


def later_write_offs(months: pd.DataFrame, exposure: Floats, followed: Floats) -> pd.DataFrame:
    """By months in default, the share of what is still owed that is yet to be written off, as a
    multiple of a new default's. Each month starts from a few that went as the last month's."""
    shares = _shares(months, exposure, followed)
    later = shares[::-1].cumsum()[::-1] - shares
    written_off = later["written_off"] + shares["in_default"].iloc[-1]
    owed = shares["in_default"] + later["accrued"]
    usual = complete_workouts(months, exposure, followed).write_off_share
    seen = [np.count_nonzero((exposure > 0) & (followed >= wait)) for wait in shares.index]
    share, multiples = usual, []
    for count, lost, debt in zip(seen, written_off, owed, strict=True):
        share = (count * np.clip(lost, 0, max(debt, 0)) + FEWEST_WORKOUTS * share) / (
            count * max(debt, 0) + FEWEST_WORKOUTS
        )
        multiples.append(share / usual if usual > 0 else 1)
    return pd.DataFrame({"months_in_default": shares.index, "loss_multiple": multiples})


def _shares(months: pd.DataFrame, exposure: Floats, followed: Floats) -> pd.DataFrame:
    exposure, followed = exposure[exposure > 0], followed[exposure > 0]
    waits = range(int(np.sort(followed)[-FEWEST_WORKOUTS:][0]) + 1)
    exposed = [exposure[followed >= wait].sum() for wait in waits]
    return months.reindex(waits, fill_value=0).div(exposed, axis=0)


def _mean_wait(shares: pd.Series) -> float:
    weights = shares.clip(lower=0)
    return float(np.average(shares.index, weights=weights)) if weights.sum() > 0 else 0.0


def usable_wait(wait: float) -> float:
    return wait if wait >= _SHORTEST_WAIT else 0.0
