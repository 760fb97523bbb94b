"""From the summary of each attribute to the cells that every scorecard's bins are made of."""

from collections.abc import Collection, Iterator
from dataclasses import asdict
from itertools import count

import pandas as pd

from payback.attributes.cells import SCHEDULE, Cell, schedule_cells
from payback.attributes.profile import Profile, read_profiles
from payback.attributes.screening import screen
from payback.attributes.segments import band_cells
from payback.attributes.variants import cells_for_all, read_overrides
from payback.inputs.names import attribute_name
from payback.problems import Problem, add_problems, unknown_attributes
from payback.scorecards.control import check_control, named_attributes
from payback.settings import Settings
from payback.warehouse import Artifacts, Row

_SEGMENTED_POPULATION = "customers"
# SQL gives a value the lowest-numbered cell that takes it.
_RULE_ORDER = ["missing", "value", "range", "unseen"]


def prepare_attributes(
    attributes: pd.DataFrame,
    summary: pd.DataFrame,
    protected: Collection[str],
    overrides: pd.DataFrame,
    settings: Settings,
    cell_ids: Iterator[int] | None = None,
) -> Artifacts:
    """The artifacts `cells` and `problems`, for every population that has training accounts.

    Calls that share `cell_ids` give no two cells the same id.
    """
    overrides = overrides.assign(attribute=overrides["attribute"].map(attribute_name))
    overrides, unreadable = read_overrides(overrides)
    unreadable += check_control(settings.scorecards)
    controls = {} if unreadable else settings.scorecards
    included, excluded = (named_attributes(controls, key) for key in ("include", "exclude"))
    listed = None if settings.attributes == "all" else set(map(attribute_name, settings.attributes))
    segment_by = None if settings.segment_by == "none" else attribute_name(settings.segment_by)
    asked_for = {segment_by} if segment_by and "segment_by" in settings.given else set()

    terms = set(map(attribute_name, settings.lender_terms or []))
    score = {attribute_name(settings.current_score)} if settings.current_score else set()
    anywhere = set(attributes["attribute"])

    attributes = attributes[attributes["input"] == "accounts"]
    known = sorted(attributes["attribute"])
    if listed is not None:
        listed |= set(attributes.loc[attributes["is_listed"], "attribute"])
    problems = [
        *unreadable,
        *unknown_attributes(included | excluded, known, "payback_scorecards"),
        *unknown_attributes(set(overrides["attribute"]), known, "bin_overrides"),
        *unknown_attributes(listed or set(), known, "payback_attributes"),
        *unknown_attributes(asked_for, known, "payback_segment_by"),
        *unknown_attributes(terms, anywhere, "payback_lender_terms"),
        *unknown_attributes(score, anywhere, "payback_current_score"),
    ]
    artifacts = Artifacts()
    cell_ids = cell_ids or count()
    for population, groups in summary.groupby("population"):
        profiles = read_profiles(attributes, groups)
        schedules = [each for each in profiles if each.is_derived and each.name == SCHEDULE]
        profiles = [each for each in profiles if not (each.is_derived and each.name == SCHEDULE)]
        preferred = {*overrides["attribute"], *included, segment_by}
        allowed = None if listed is None else listed | asked_for
        usable, found = screen(profiles, allowed, protected, preferred)
        problems += found
        if population == _SEGMENTED_POPULATION:
            problems += _refused_segments(asked_for, found)
        # Where two attributes are collinear, a fit keeps the earlier: the lender's own column.
        for profile in sorted(usable, key=lambda each: (each.is_derived, each.name)):
            cells, found = _cells(profile, overrides[overrides["attribute"] == profile.name])
            problems += found
            is_sound = all(each.severity != "error" for each in found)
            if population == _SEGMENTED_POPULATION and profile.name == segment_by and is_sound:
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
        is_timed = population == _SEGMENTED_POPULATION and (listed is None or SCHEDULE in listed)
        for profile in schedules if is_timed and usable else []:
            if len(profile.present) > 1:
                rules = _rules(schedule_cells(settings.horizon_months), profile, cell_ids)
                shared = {"kind": "number", "is_derived": True, "is_candidate": False}
                artifacts.add("cells", rules, population=population, attribute=SCHEDULE, **shared)
    cut = artifacts.table("cells")
    if not cut.empty:
        offered = {SCHEDULE, *cut["attribute"][cut["is_candidate"]]}
        problems += _not_offered(included.intersection(known) - offered)
    add_problems(artifacts, problems)
    return artifacts


def _cells(profile: Profile, overrides: pd.DataFrame) -> tuple[list[Cell], list[Problem]]:
    cells, problems = cells_for_all(profile, overrides)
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


def _not_offered(included: set[str]) -> Iterator[Problem]:
    advice = (
        "No scorecard may try it: it is protected, a date, constant, suspect or not in "
        "payback_attributes. List it there, or do not include it."
    )
    for name in sorted(included):
        yield Problem("error", name, "cannot_be_included", advice, input="payback_scorecards")


def _refused_segments(asked_for: set[str], left_out: list[Problem]) -> Iterator[Problem]:
    for each in left_out:
        if each.column_name in asked_for and each.problem.endswith("protected"):
            advice = "A protected attribute cannot choose a customer's scorecard. Name another."
            yield Problem(
                "error", each.column_name, "protected_attribute", advice, input="payback_segment_by"
            )
