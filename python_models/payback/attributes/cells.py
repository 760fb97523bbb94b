"""Cuts an attribute into fine cells with round edges. Every bin is a set of these cells."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from payback.attributes.profile import Profile

MISSING = "(missing)"
UNSEEN = "(unseen)"
SCHEDULE = "scheduled_cover_month"
"""The derived attribute that times the time-to-profit hazard. No other model reads it."""
SCHEDULE_REACH = 3
"""The hazard may rise this many months before or after the scheduled one."""
_LEAST_CATEGORY_SHARE = 0.01


@dataclass(frozen=True)
class Cell:
    rule: str
    """`missing`, `value` (categories or a special number), `range` or `unseen`."""
    lower_bound: float | None = None
    upper_bound: float | None = None
    number_value: float | None = None
    categories: tuple[str, ...] = ()
    given_bin: str | None = None
    """The analyst's name for its bin, where `bin_overrides` fixes that."""
    segment: str | None = None
    overrides: str | None = None
    """As JSON by scorecard, where those differ: its bin, and whether selection may drop it."""

    def within(self, segment: str) -> "Cell":
        return replace(self, segment=segment)

    def describe(self) -> str:
        if self.rule == "range":
            return describe_range(self.lower_bound, self.upper_bound)
        if self.number_value is not None:
            return f"= {format_number(self.number_value)}"
        return {"missing": MISSING, "unseen": UNSEEN}.get(self.rule) or ", ".join(self.categories)


def cut(profile: Profile, special_values: Collection[float] = ()) -> list[Cell]:
    """The cells that hold the attribute's ordinary values."""
    present = profile.present
    if profile.kind == "number":
        present = present[~present["lowest"].isin(list(special_values))]
        edges = round_edges(present["lowest"].tolist(), present["highest"].tolist())
        return [Cell("range", lower, upper) for lower, upper in pairwise([None, *edges, None])]
    is_rare = present["accounts"] < _LEAST_CATEGORY_SHARE * profile.groups["accounts"].sum()
    groups = [(name,) for name in present["text_value"][~is_rare]]
    groups.append(tuple(present["text_value"][is_rare]))
    return [Cell("value", categories=group) for group in groups if group]


def schedule_cells(horizon: int) -> list[Cell]:
    """A cell for each month that can bear on the horizon, whether or not training met it."""
    edges = map(float, range(3, horizon + SCHEDULE_REACH + 2))
    months = [Cell("range", lower, upper) for lower, upper in pairwise([None, *edges, None])]
    return [Cell("missing"), *months, Cell("unseen")]


def round_edges(lowest: list[float], highest: list[float]) -> list[float]:
    """An edge between each two groups of numbers: the roundest that moves few of their values."""
    edges = set()
    for (before_low, before_high), (low, high) in pairwise(zip(lowest, highest, strict=True)):
        above = before_high - (before_high - before_low) / 3
        up_to = low + (high - low) / 3
        # Between values such as 36 and 60, the upper one reads better than a round 50.
        is_step = before_low == before_high and low == high and float(f"{low:.4g}") == low
        edges.add(low if is_step else _roundest(min(above, low), up_to, near=low))
    return sorted(edges)


def _roundest(above: float, up_to: float, near: float) -> float:
    """The number with the fewest digits in (above, up_to]."""
    largest = math.ceil(math.log10(max(abs(above), abs(up_to), 1e-300)))
    for exponent in range(largest + 1, largest - 16, -1):
        step = Decimal(1).scaleb(exponent)
        multiple = math.floor(Decimal(repr(near)) / step)
        for candidate in (float(multiple * step), float((multiple + 1) * step)):
            if above < candidate <= up_to:
                return candidate
    return near


def format_number(number: float) -> str:
    return np.format_float_positional(float(number) + 0.0, trim="-")


def describe_range(lower: float | None, upper: float | None) -> str:
    if lower is None:
        return "any value" if upper is None else f"< {format_number(upper)}"
    if upper is None:
        return f">= {format_number(lower)}"
    return f"{format_number(lower)} to < {format_number(upper)}"
