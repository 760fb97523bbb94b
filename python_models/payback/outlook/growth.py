"""Organic growth: each month's spare cash is lent again, and brings cash of its own."""

import numpy as np
import pandas as pd

from payback.warehouse import Artifacts

_FLOWS = ["cash", "profit", "balance"]


def plan_growth(flows: pd.DataFrame) -> Artifacts:
    """`flows` are the rows of `int_payback__growth_flows`."""
    artifacts = Artifacts()
    for scenario, own in flows.groupby("scenario"):
        months = own.sort_values("step", ignore_index=True)
        artifacts.add("months", lend_again(months), scenario=scenario)
    return artifacts


def lend_again(months: pd.DataFrame) -> pd.DataFrame:
    """By `step`, the open book's cash, profit and balance, and a `unit_` of each for 1 newly lent.

    The unit's first month is the one in which it is lent. A month that is short of cash lends
    nothing, and later months make the shortfall good before they lend.
    """
    totals = months[_FLOWS].to_numpy(float, copy=True)
    unit = months[[f"unit_{flow}" for flow in _FLOWS]].to_numpy(float)
    outlay = -unit[0, 0]
    lent, shortfalls, shortfall = np.zeros(len(months)), np.zeros(len(months)), 0.0
    for month in range(len(months)):
        spare = totals[month, 0] - shortfall
        shortfalls[month] = shortfall = max(-spare, 0)
        lent[month] = max(spare, 0) / outlay if outlay > 0 else 0
        totals[month:] += lent[month] * unit[: len(months) - month]
    return pd.DataFrame(
        {
            "step": months["step"],
            "new_lending": lent,
            "shortfall": shortfalls,
            "profit": totals[:, 1],
            "balance": totals[:, 2],
        }
    )
