"""Turns the rows of `bin_overrides` for one attribute into cells, or says what is wrong."""

import math
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import pandas as pd

from payback.attributes.cells import MISSING, Cell, cut, describe_range, format_number
from payback.attributes.codes import find_codes
from payback.attributes.profile import Profile
from payback.inputs.categories import reader
from payback.problems import Problem
from payback.warehouse import Row, to_rows

OTHER = "(other)"
_CODE = (
    "It lies far from the other numbers, so it is taken for a code and has a bin of its own. "
    "Name it as a value in bin_overrides to confirm that, or give ranges there to overrule it."
)


def override_problem(attribute: str, problem: str, example: str, advice: str) -> Problem:
    return Problem("error", attribute, problem, advice, example, input="bin_overrides")


def apply_overrides(profile: Profile, rows: pd.DataFrame) -> tuple[list[Cell], list[Problem]]:
    """The attribute's cells. Special values alone leave its other values to be binned as usual."""
    given: list[Cell] = []
    errors: list[tuple[str, str, str]] = []
    notes: list[Problem] = []
    for row in to_rows(rows.sort_values(["lower_bound", "value", "bin"], na_position="first")):
        cell = _read_row(row, profile)
        if isinstance(cell, str):
            example = row["value"] or describe_range(row["lower_bound"], row["upper_bound"])
            errors.append(("unreadable_bin", example, cell))
        else:
            given.append(cell)

    values = Counter(cell.describe() for cell in given if cell.rule != "range")
    errors += [
        ("overlapping_bins", value, "Put each value in one bin only.")
        for value, count in values.items()
        if count > 1
    ]
    ranges = [cell for cell in given if cell.rule == "range"]
    if ranges:
        errors += _tiling_errors(ranges)
    elif any(cell.categories for cell in given):
        given, left_over = _place_other_categories(given, profile)
        if left_over:
            advice = f"Give each category a row, or add a row whose value is {OTHER}."
            errors.append(("gap_between_bins", ", ".join(left_over[:5]), advice))
    else:
        specials = [cell.number_value for cell in given if cell.number_value is not None]
        codes = [each for each in find_codes(profile) if each not in specials]
        found = [Cell("value", number_value=each) for each in codes]
        given += [replace(cell, given_bin=cell.describe()) for cell in found]
        given += cut(profile, specials + codes)
        if codes and not errors:
            example = ", ".join(map(format_number, codes))
            notes.append(Problem("note", profile.name, "suspected_code", _CODE, example))
    return given, notes + [override_problem(profile.name, *error) for error in errors]


def _read_row(row: Row, profile: Profile) -> Cell | str:
    """The row's cell, or advice on why it has none."""
    lower, upper, value = row["lower_bound"], row["upper_bound"], row["value"]
    if value is not None and (lower is not None or upper is not None):
        return "Give a row either a value or bounds, not both."
    if value == MISSING:
        cell = Cell("missing")
    elif profile.kind != "number":
        if value is None:
            return f"{profile.name} holds categories, so give each row a value and no bounds."
        cell = Cell("value", categories=(reader(profile.present["text_value"])(value) or value,))
    elif value is not None:
        if row["special_number"] is None:
            return f"{profile.name} holds numbers, so a special value must be a number."
        cell = Cell("value", number_value=row["special_number"])
    elif lower is not None and upper is not None and lower >= upper:
        return "lower_bound must be below upper_bound."
    else:
        cell = Cell("range", lower, upper)
    return replace(cell, given_bin=row["bin"] or cell.describe())


def _tiling_errors(ranges: list[Cell]) -> list[tuple[str, str, str]]:
    """Every number must fall in exactly one range."""
    spans = sorted(
        (
            -math.inf if cell.lower_bound is None else cell.lower_bound,
            math.inf if cell.upper_bound is None else cell.upper_bound,
        )
        for cell in ranges
    )
    advice = (
        "Start each bin where the last one ends, and leave the first lower_bound and the last "
        "upper_bound empty."
    )
    errors = []
    for (_, end), (start, next_end) in pairwise([(0, -math.inf), *spans, (math.inf, 0)]):
        if end != start:
            problem = "gap_between_bins" if end < start else "overlapping_bins"
            span = (end, start) if end < start else (start, min(end, next_end))
            bounds = (bound if math.isfinite(bound) else None for bound in span)
            errors.append((problem, describe_range(*bounds), advice))
    return errors


def _place_other_categories(given: list[Cell], profile: Profile) -> tuple[list[Cell], list[str]]:
    """Give `(other)` the training categories that no row names; return those left over."""
    named = {category for cell in given for category in cell.categories}
    others = tuple(name for name in profile.present["text_value"] if name not in named)
    if OTHER not in named:
        return given, list(others)
    placed = [
        replace(cell, categories=(OTHER, *others)) if cell.categories == (OTHER,) else cell
        for cell in given
    ]
    return placed, []
