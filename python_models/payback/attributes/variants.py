"""Overrides that differ between scorecards. Cells are shared, so they are cut to suit them all."""

import json
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import pandas as pd

from payback.attributes.cells import Cell
from payback.attributes.overrides import apply_overrides, override_problem
from payback.attributes.profile import Profile
from payback.problems import Problem
from payback.scorecards.control import EVERY, SCALE_KEYS

_ALWAYS, _IF_SIGNIFICANT = "always", "if_significant"


def read_overrides(rows: pd.DataFrame) -> tuple[pd.DataFrame, list[Problem]]:
    """The rows with `scorecard` and `keep` in their standard form, and what is wrong with those."""
    problems = []
    for column, default, allowed in (
        ("scorecard", EVERY, [name for name in SCALE_KEYS if name != "value"]),
        ("keep", None, [_ALWAYS, _IF_SIGNIFICANT]),
    ):
        given = rows.get(column, pd.Series(index=rows.index)).astype("string")
        values = given.str.strip().str.lower().str.replace(r"[\s-]+", "_", regex=True)
        is_wrong = values.notna() & ~values.isin(allowed)
        advice = f"Leave {column} empty, or write one of {', '.join(allowed)}."
        problems += [
            override_problem(attribute, f"unknown_{column}", value, advice)
            for attribute, value in zip(rows["attribute"][is_wrong], given[is_wrong], strict=True)
        ]
        rows = rows.assign(**{column: values.fillna(default) if default else values})
    answers = rows.groupby(["attribute", "scorecard"], as_index=False).agg(keep=("keep", "nunique"))
    advice = "Give the rows of one attribute and scorecard the same keep, or give it only once."
    problems += [
        override_problem(attribute, "conflicting_keep", scorecard, advice)
        for attribute, scorecard, _ in answers[answers["keep"] > 1].to_numpy()
    ]
    return rows, problems


def cells_for_all(profile: Profile, rows: pd.DataFrame) -> tuple[list[Cell], list[Problem]]:
    """The attribute's cells. A scorecard with rows of its own reads those in place of the rest.

    A special number is a code whichever scorecard names it, so every one sets it apart.
    """
    names = sorted({EVERY, *rows["scorecard"]})
    is_tested = {
        name: bool(rows["keep"][rows["scorecard"] == name].isin([_IF_SIGNIFICANT]).any())
        for name in names
    }
    variants, problems = {}, []
    for name in names:
        cells, found = apply_overrides(profile, rows[rows["scorecard"] == name])
        has_missing = any(cell.rule == "missing" for cell in cells)
        variants[name] = cells if has_missing else [*cells, Cell("missing")]
        problems += found
    if any(each.severity == "error" for each in problems):
        return variants[EVERY], problems
    if names == [EVERY] and not is_tested[EVERY]:
        return variants[EVERY], problems

    cells = []
    for piece in _pieces(list(variants.values())):
        bins = {name: _given_bin(piece, own) for name, own in variants.items()}
        own = {name: {"bin": bins[name], "is_tested": is_tested[name]} for name in names}
        cells.append(replace(piece, given_bin=bins[EVERY], overrides=json.dumps(own)))
    return cells, problems


def _pieces(variants: list[list[Cell]]) -> list[Cell]:
    """The largest cells that no variant parts."""
    cells = [cell for own in variants for cell in own]
    edges = sorted({cell.lower_bound for cell in cells if cell.lower_bound is not None})
    specials = sorted({cell.number_value for cell in cells if cell.number_value is not None})
    places = defaultdict(list)
    for place, cell in enumerate(cells):
        for category in cell.categories:
            places[category].append(place)
    together = defaultdict(list)
    for category, own_places in sorted(places.items()):
        together[tuple(own_places)].append(category)
    pieces = [Cell("missing"), *(Cell("value", number_value=each) for each in specials)]
    pieces += [Cell("value", categories=tuple(each)) for each in together.values()]
    if any(cell.rule == "range" for cell in cells):
        pieces += [Cell("range", lower, upper) for lower, upper in pairwise([None, *edges, None])]
    return pieces


def _given_bin(piece: Cell, variant: list[Cell]) -> str | None:
    for cell in variant:
        if cell.rule == piece.rule and _holds(cell, piece):
            return cell.given_bin
    # A special number, or a category that training never met, which only other variants name.
    return piece.describe()


def _holds(cell: Cell, piece: Cell) -> bool:
    if cell.rule != "range":
        return cell.number_value == piece.number_value and {*piece.categories} <= {*cell.categories}
    if cell.lower_bound is not None and (
        piece.lower_bound is None or piece.lower_bound < cell.lower_bound
    ):
        return False
    return cell.upper_bound is None or (
        piece.upper_bound is not None and piece.upper_bound <= cell.upper_bound
    )
