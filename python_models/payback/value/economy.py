"""The drivers of `economics` as a hazard reads them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from payback.arrays import Floats, Integers

# These two have moved defaults in every credit cycle. Any other driver must show that it does.
_PROVEN = re.compile(
    r"unemploy|unrate|jobless|desemple|desempreg|chomage|arbeitslos|disoccupa|werkloos"
    r"|(house|home|housing|property).?price|(?<![a-z])hpi(?![a-z])"
)
_INDEX_NAME = re.compile(r"index|indice|(?<![a-z])hpi(?![a-z])")
_CHANGE_NAME = re.compile(r"growth|change|yoy|inflation|rate")
_PRICE_NAME = re.compile(r"hous|home|hpi|propert|collateral|vehicle|(?<![a-z])car|^price.?index")
_LEAST_INDEX = 30
# A twentieth of an index is taken to matter about as much as a point of a rate.
_INDEX_POINT = 0.05
_MOST_FRACTION = 0.5
_YEAR = 12


@dataclass(frozen=True)
class Driver:
    name: str
    is_index: bool
    """Then it is read in logarithms."""
    point: float
    """The move that counts as one."""
    is_proven: bool
    first_month: int
    points: Floats
    """Where it stood, month by month."""

    def changes(self, months: Integers, opened: Integers) -> list[Floats]:
        """In points: over twelve months, and since the account opened."""
        now, last_year, then = (
            self.points[np.maximum(each - self.first_month, 0)]
            for each in (months, months - _YEAR, opened)
        )
        return [now - last_year, now - then]


def read_drivers(paths: pd.DataFrame) -> list[Driver]:
    """From one date's rows of `int_payback__driver_paths`, up to that date."""
    drivers = []
    for key, own in paths.sort_values("month_index").groupby("driver"):
        name, values = str(key), own["value"].to_numpy(float)
        is_index = bool(
            values.min() > 0
            and not _CHANGE_NAME.search(name.lower())
            and (_INDEX_NAME.search(name.lower()) or np.median(values) >= _LEAST_INDEX)
        )
        largest = np.abs(values).max()
        point = _INDEX_POINT if is_index else 0.01 if largest < _MOST_FRACTION else 1.0
        point = point if is_index else max(point, largest / 100)
        points = (np.log(values) if is_index else values) / point
        first = int(own["month_index"].iloc[0])
        drivers.append(
            Driver(name, is_index, point, bool(_PROVEN.search(name.lower())), first, points)
        )
    return drivers


def price_index(drivers: Sequence[Driver]) -> Driver | None:
    """The index that moves the collateral's value: the first that is named for such prices."""
    named = [each for each in drivers if each.is_index and _PRICE_NAME.search(each.name.lower())]
    return min(named, key=lambda each: "collateral" not in each.name.lower(), default=None)
