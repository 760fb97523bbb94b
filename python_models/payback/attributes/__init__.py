"""From the summary of each attribute to the cells that every scorecard's bins are made of."""

from collections.abc import Iterator
from dataclasses import asdict
from difflib import get_close_matches
from itertools import count

import pandas as pd

from payback.attributes.cells import Cell
from payback.attributes.overrides import apply_overrides
from payback.attributes.profile import Profile, read_profiles
from payback.attributes.screening import is_named, screen
from payback.attributes.segments import band_cells
from payback.inputs.names import attribute_name
from payback.problems import Problem, add_problems
from payback.settings import Settings
from payback.warehouse import Artifacts, Row

_SEGMENTED_POPULATION = "customers"
# SQL gives a value the lowest-numbered cell that takes it.
_RULE_ORDER = ["missing", "value", "range", "unseen"]


def prepare_attributes(
    attributes: pd.DataFrame,
    summary: pd.DataFrame,
    overrides: pd.DataFrame,
    settings: Settings,
    cell_ids: Iterator[int] | None = None,
) -> Artifacts:
    """The artifacts `cells` and `problems`, for every population that has training accounts.

    Calls that share `cell_ids` give no two cells the same id.
    """
    overrides = overrides.assign(attribute=overrides["attribute"].map(attribute_name))
    listed = None if settings.attributes == "all" else set(map(attribute_name, settings.attributes))
    segment_by = None if settings.segment_by == "none" else attribute_name(settings.segment_by)
    asked_for = {segment_by} if segment_by and "segment_by" in settings.given else set()
    protected = settings.protected_attributes

    attributes = attributes[attributes["input"] == "accounts"]
    known = sorted(attributes["attribute"])
    problems = [
        *_unknown(set(overrides["attribute"]), known, "bin_overrides"),
        *_unknown(listed or set(), known, "payback_attributes"),
        *_unknown(asked_for, known, "payback_segment_by"),
    ]
    artifacts = Artifacts()
    cell_ids = cell_ids or count()
    for population, groups in summary.groupby("population"):
        profiles = read_profiles(attributes, groups)
        preferred = {*overrides["attribute"], segment_by}
        allowed = None if listed is None else listed | asked_for
        usable, found = screen(profiles, allowed, protected, preferred)
        problems += found
        if population == _SEGMENTED_POPULATION:
            problems += _refused_segments(asked_for, found)
        # Where two attributes are collinear, a fit keeps the earlier: the lender's own column.
        for profile in sorted(usable, key=lambda each: (each.is_derived, each.name)):
            cells, found = _cells(profile, overrides[overrides["attribute"] == profile.name])
            problems += found
            if population == _SEGMENTED_POPULATION and profile.name == segment_by and not found:
                cells = band_cells(cells, profile)
            artifacts.add(
                "cells",
                _rules(cells, profile, cell_ids),
                population=population,
                attribute=profile.name,
                kind=profile.kind,
                is_derived=profile.is_derived,
                is_candidate=listed is None or profile.name in listed,
            )
    add_problems(artifacts, problems)
    return artifacts


def list_protected(attributes: pd.DataFrame, settings: Settings) -> Artifacts:
    """The artifact `protected`: the protected attributes that the accounts or applications have."""
    artifacts = Artifacts()
    names = sorted(set(attributes["attribute"]))
    rows = ({"attribute": name} for name in names if is_named(name, settings.protected_attributes))
    artifacts.add("protected", rows)
    return artifacts


def _cells(profile: Profile, overrides: pd.DataFrame) -> tuple[list[Cell], list[Problem]]:
    cells, problems = apply_overrides(profile, overrides)
    if not any(cell.rule == "missing" for cell in cells):
        cells.append(Cell("missing"))
    cells.append(Cell("unseen"))
    return sorted(cells, key=lambda cell: _RULE_ORDER.index(cell.rule)), problems


def _rules(cells: list[Cell], profile: Profile, cell_ids: Iterator[int]) -> Iterator[Row]:
    """One row for each cell, or for each of its categories."""
    specials = [cell.number_value for cell in cells if cell.number_value is not None]
    ordinary = profile.present[~profile.present["lowest"].isin(specials)]
    seen = {"lowest_seen": ordinary["lowest"].min(), "highest_seen": ordinary["highest"].max()}
    for cell in cells:
        row = {"cell_id": next(cell_ids)} | asdict(cell) | seen
        for category in row.pop("categories") or [None]:
            yield row | {"text_value": category}


def _unknown(names: set[str], known: list[str], source: str) -> Iterator[Problem]:
    for name in sorted(names - set(known)) if known else []:
        nearest = "".join(f"Did you mean {each}? " for each in get_close_matches(name, known, n=1))
        advice = f"{nearest}The attributes are: {', '.join(known)}."
        yield Problem("error", name, "unknown_attribute", advice, input=source)


def _refused_segments(asked_for: set[str], left_out: list[Problem]) -> Iterator[Problem]:
    for each in left_out:
        if each.column_name in asked_for and each.problem.endswith("protected"):
            advice = "A protected attribute cannot choose a customer's scorecard. Name another."
            yield Problem(
                "error", each.column_name, "protected_attribute", advice, input="payback_segment_by"
            )
