"""Decides which attributes a model may read, and says why the others are left out."""

from collections.abc import Collection

import numpy as np

from payback.arrays import Integers
from payback.attributes.profile import Profile
from payback.attributes.protected import AGE, is_named_for
from payback.attributes.words import words_of
from payback.problems import Problem
from payback.scorecards.discrimination import discriminate

_FEWEST_ROWS_TO_JUDGE = 20
_FEWEST_LOSSES_TO_JUDGE = 10
_LOSSES = ("written_off", "defaulted", "defaulted_early")
_IDENTIFIER_WORDS = frozenset({"id", "no", "nr", "number", "ref", "reference", "key", "phone"})
_LIST_IT = "List it in payback_attributes to use it all the same."


def screen(
    profiles: list[Profile],
    listed: Collection[str] | None,
    protected: Collection[str],
    preferred: Collection[str] = (),
) -> tuple[list[Profile], list[Problem]]:
    """The usable attributes and the problems of the rest.

    `listed` is `payback_attributes`, or None for all, and `protected` names attributes. Of two
    duplicates, a `preferred` one stays.
    """
    usable: list[Profile] = []
    problems: list[Problem] = []
    # A copy of a protected attribute under another name is no more usable than the original.
    seen = {_fingerprint(each): each.name for each in profiles if each.name in protected}
    for profile in sorted(profiles, key=lambda each: each.name not in preferred):
        if profile.name in protected:
            advice = (
                "Its name or its values show it to be in payback_protected_attributes, "
                "so it enters no model."
            )
            problems.append(_left_out(profile, "protected", advice))
            continue
        if listed is not None and profile.name not in listed:
            continue
        problem = _unusable(profile)
        if problem is None and listed is None:
            problem = _suspect(profile, seen.get(_fingerprint(profile)))
        if problem is None:
            usable.append(profile)
            seen[_fingerprint(profile)] = profile.name
        elif not (profile.is_derived and profile.present.empty):
            problems.append(problem)

    if listed is None and all(profile.is_derived for profile in usable):
        advice = f"The accounts have no usable attribute of their own to go with it. {_LIST_IT}"
        problems += [_left_out(profile, "alone", advice) for profile in usable]
        usable = []
    advice = "It is allowed here, but the law on scoring by age differs by country: check yours."
    problems += [
        Problem("note", each.name, "age_is_allowed", advice)
        for each in usable
        if is_named_for(each.name, AGE)
    ]
    return usable, problems


def _unusable(profile: Profile) -> Problem | None:
    if profile.kind == "date":
        return _left_out(profile, "date", "Give a duration at application instead.")
    if profile.groups["distinct_values"].sum() <= 1:
        return _left_out(profile, "constant", "It is the same for every training account.")
    return None


def _suspect(profile: Profile, twin: str | None) -> Problem | None:
    if _identifies_rows(profile):
        return _left_out(profile, "identifier", f"Its values hardly repeat. {_LIST_IT}")
    losses = profile.groups.filter(_LOSSES).to_numpy().T
    if any(_reveals(profile.groups["accounts"].to_numpy(), each) for each in losses):
        advice = f"It looks as if it was recorded after application. {_LIST_IT}"
        return _left_out(profile, "leak", advice, severity="warning")
    if twin is not None:
        return _left_out(profile, "duplicate", f"It says the same as {twin}. {_LIST_IT}")
    return None


def _left_out(profile: Profile, why: str, advice: str, severity: str = "note") -> Problem:
    return Problem(severity, profile.name, f"left_out_{why}", advice)


def _identifies_rows(profile: Profile) -> bool:
    present = profile.present
    rows, distinct = present["accounts"].sum(), present["distinct_values"].sum()
    if rows < _FEWEST_ROWS_TO_JUDGE:
        return False
    if profile.kind == "category":
        return bool(distinct > rows / 2)
    if distinct < 0.95 * rows or not present["is_whole"].all():
        return False
    # Amounts may be whole and distinct too, but they are not serial, nor all of one length.
    lowest, highest = present["lowest"].min(), present["highest"].max()
    is_serial = distinct == rows and highest - lowest < 10 * rows
    is_fixed_length = lowest >= 1e6 and len(f"{lowest:.0f}") == len(f"{highest:.0f}")
    is_called_one = not _IDENTIFIER_WORDS.isdisjoint(words_of(profile.name))
    return bool(is_serial or (is_fixed_length and distinct == rows) or is_called_one)


def _reveals(accounts: Integers, losses: Integers) -> bool:
    """Whether groups of values tell the bad accounts from the rest far better than scoring can."""
    total = losses.sum()
    if total < _FEWEST_LOSSES_TO_JUDGE or total > accounts.sum() / 2:
        return False
    # Groups of a few accounts would be pure by chance, so they are judged as one.
    is_small = accounts < 5
    accounts = np.append(accounts[~is_small], accounts[is_small].sum())
    losses = np.append(losses[~is_small], losses[is_small].sum())
    rate = losses / np.maximum(accounts, 1)
    if losses[rate >= 0.9].sum() >= total / 2:
        return True
    # With few losses to each group, ranking the groups by them would flatter any attribute.
    is_enough = total >= 3 * np.count_nonzero(losses)
    return bool(is_enough and discriminate(rate, losses, accounts - losses).auc >= 0.97)


def _fingerprint(profile: Profile) -> tuple[str, int]:
    """Numbers that hardly repeat all split the accounts alike, so their order is compared."""
    groups = profile.groups
    repeats = groups["distinct_values"].sum() <= groups["accounts"].sum() / 2
    column = "split_fingerprint" if repeats else "order_fingerprint"
    return column, int(groups[column].sum())
