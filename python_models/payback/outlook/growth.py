"""Organic growth: each month's spare cash is lent again, and brings cash of its own."""

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.warehouse import Artifacts


def plan_growth(parts: pd.DataFrame) -> Artifacts:
    """From `int_payback__plan_parts`. Without a value model that has only the open book."""
    artifacts = Artifacts()
    for scenario, own in parts.sort_values(["part", "population", "step"]).groupby("scenario"):
        is_open = own["part"] == "open"
        if not is_open.all():
            cash, unit = (
                own["spare_cash"].where(chosen, 0).groupby(own["step"]).sum().to_numpy(float)
                for chosen in (is_open, own["is_planned"])
            )
            artifacts.add("months", lend_again(cash, unit), scenario=scenario)
    return artifacts


def lend_again(cash: Floats, unit: Floats) -> pd.DataFrame:
    """Takes the open book's spare cash by month, and that of 1 newly lent by its month on book.

    A month that is short of cash lends nothing, and later months make the shortfall good before
    they lend.
    """
    cash, months, outlay = cash.copy(), len(cash), -unit[0]
    lent, shortfalls, shortfall = np.zeros(months), np.zeros(months), 0.0
    for month in range(months):
        spare = cash[month] - shortfall
        shortfalls[month] = shortfall = max(-spare, 0)
        lent[month] = max(spare, 0) / outlay if outlay > 0 else 0
        cash[month:] += lent[month] * unit[: months - month]
    return pd.DataFrame(
        {"step": np.arange(months) + 1, "new_lending": lent, "shortfall": shortfalls}
    )
