"""What `payback_scorecards` asks of one scorecard: which attributes, and which scale."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from payback.inputs.names import attribute_name
from payback.problems import Problem

EVERY = "all"
_ODDS_SCALE = ("base_score", "base_odds", "points_to_double_odds")
_AMOUNT_SCALE = ("base_score", "points_per_deviation")
_LISTS = ("include", "exclude")
SCALE_KEYS: dict[str, tuple[str, ...]] = {
    EVERY: (*_ODDS_SCALE, "points_per_deviation"),
    **dict.fromkeys(("time_to_profit", "default"), _ODDS_SCALE),
    **dict.fromkeys(("profit", "return", "coverage"), _AMOUNT_SCALE),
    **dict.fromkeys(("card_good", "transactor", "revolver_good"), _ODDS_SCALE),
    **dict.fromkeys(("loan_default", "loan_prepayment", "value"), ()),
}
"""Every name that an analyst may give, with the parts of its scale that may be set."""
# Whole points cannot carry a model on a smaller scale, nor a 32-bit score on a larger one.
_RANGES = {
    "base_score": (-100_000, 100_000),
    "base_odds": (0.0001, 10_000),
    "points_to_double_odds": (5, 10_000),
    "points_per_deviation": (20, 10_000),
}


@dataclass(frozen=True)
class Control:
    include: frozenset[str] = frozenset()
    exclude: frozenset[str] = frozenset()
    scale: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, given: Mapping[str, Any], scorecard: str) -> Self:
        """A scorecard's own entry overrules the one for all. `given` has passed `check_control`."""
        shared, own = given.get(EVERY, {}), given.get(scorecard, {})
        include, exclude = (_names(own, key) for key in _LISTS)
        return cls(
            include | (_names(shared, "include") - exclude),
            exclude | (_names(shared, "exclude") - include),
            {key: float(value) for key, value in (shared | own).items() if key not in _LISTS},
        )


def _names(entry: Mapping[str, Any], key: str) -> frozenset[str]:
    return frozenset(attribute_name(str(name)) for name in entry.get(key, []))


def named_attributes(given: Mapping[str, Any], key: str) -> set[str]:
    """Those that any entry has under `include`, or under `exclude`."""
    return {name for entry in given.values() for name in _names(entry, key)}


def check_control(given: Mapping[str, Any]) -> list[Problem]:
    return [
        Problem("error", where, "unreadable_control", advice, input="payback_scorecards")
        for scorecard, entry in given.items()
        for where, advice in _faults(scorecard, entry)
    ]


def _faults(scorecard: str, entry: Any) -> Iterator[tuple[str, str]]:
    if scorecard not in SCALE_KEYS:
        yield scorecard, f"It is not a scorecard. Name one of {', '.join(SCALE_KEYS)}."
        return
    keys = (*_LISTS, *SCALE_KEYS[scorecard])
    if not isinstance(entry, dict):
        yield scorecard, "Give it a mapping, such as {exclude: [state]}."
        return
    for key, value in entry.items():
        where = f"{scorecard}.{key}"
        if key not in keys:
            yield where, f"{scorecard} takes {', '.join(keys)}."
        elif key in _LISTS and not isinstance(value, list):
            yield where, "Give a list of attributes, such as [age, income]."
        elif key in _RANGES and not _RANGES[key][0] <= _number(value) <= _RANGES[key][1]:
            yield where, "Give a number from {} to {}.".format(*_RANGES[key])
    if all(isinstance(entry.get(key), list) for key in _LISTS):
        for name in sorted(_names(entry, "include") & _names(entry, "exclude")):
            yield f"{scorecard}.{name}", "It is both included and excluded. Choose one."


def _number(value: Any) -> float:
    try:
        return float(str(value))
    except ValueError:
        return math.nan
