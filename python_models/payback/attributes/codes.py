"""Finds the codes among an attribute's numbers, such as 9999 or -1 for "no score"."""

import re

import numpy as np
import pandas as pd

from payback.attributes.cells import format_number
from payback.attributes.profile import Profile

_MOST_AT_AN_END = 5
_LEAST_ACCOUNTS = 10
_MANY_VALUES = 20


def find_codes(profile: Profile) -> list[float]:
    """The repeated numbers at either end that lie far from all the rest. No outcome is read."""
    if profile.kind != "number":
        return []
    rest, codes = profile.present, []
    # Until a code at one end is gone, it may hide those at the other.
    for step in (-1, 1, -1):
        inward = rest.iloc[::step]
        for count in range(min(_MOST_AT_AN_END, len(rest) - 2), 0, -1):
            if _are_codes(inward.iloc[:count], inward.iloc[count:].iloc[::step]):
                codes += inward["lowest"].iloc[:count].tolist()
                rest = inward.iloc[count:].iloc[::step]
                break
    return sorted(codes)


def _are_codes(ends: pd.DataFrame, rest: pd.DataFrame) -> bool:
    if (ends["distinct_values"] > 1).any() or ends["accounts"].sum() < _LEAST_ACCOUNTS:
        return False
    lowest, highest = rest["lowest"].min(), rest["highest"].max()
    values = ends["lowest"].to_numpy()
    gap = np.maximum(lowest - values, values - highest).min()
    are_nines = all(re.fullmatch(r"-?9+\d|-9", format_number(each)) for each in values)
    if are_nines and gap > highest - lowest:
        return True
    if rest["distinct_values"].sum() < _MANY_VALUES or ends["accounts"].min() < _LEAST_ACCOUNTS:
        return False
    if values.max() < 0 <= lowest:
        return True
    shares = rest["accounts"].cumsum().to_numpy() / rest["accounts"].sum()
    low, high = shares.searchsorted([0.1, 0.9])
    spread = rest["lowest"].iloc[high] - rest["highest"].iloc[low]
    # In a long tail, such as that of incomes, wide gaps are ordinary.
    return bool(gap > max(spread / 2, (highest - lowest) / 3))
