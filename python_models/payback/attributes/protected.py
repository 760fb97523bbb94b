"""Knows a protected attribute by its name or by its values. `protected.toml` has the words."""

import re
import tomllib
from collections.abc import Collection, Iterable
from pathlib import Path

from payback.attributes.words import holds_name, is_called, runs_of, words_of

AGE = "age"

_FILE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_GROUNDS = {name: entry for name, entry in _FILE.items() if isinstance(entry, dict)}
_FILLERS, _QUALIFIERS, _NEUTRAL = (
    frozenset(_FILE[key].split()) for key in ("fillers", "qualifiers", "neutral")
)
# Among more categories than this, such as employers' names, one telling word is an accident.
_MOST_CATEGORIES = 100


def protected_as(
    name: str, categories: Collection[str], entries: Iterable[str], is_listed: bool = False
) -> str | None:
    """The ground on which `payback_protected_attributes` protects the attribute, if any.

    An entry that is no known ground is a name of the lender's own. Letters such as M and W may
    mean something else, so they do not protect an attribute that `is_listed` by the lender.
    """
    grounds = []
    for entry in entries:
        if ground := _ground_of(entry):
            grounds.append(ground)
        elif holds_name(name, entry):
            return entry
    if len(categories) > _MOST_CATEGORIES:
        categories = ()
    found = [each for each in grounds if is_named_for(name, each)]
    found += [each for each in grounds if _has_telling_value(categories, each)]
    found += [each for each in grounds if not is_listed and _is_a_set(categories, each)]
    return found[0] if found else None


def is_named_for(name: str, ground: str) -> bool:
    words = _content_words(name)
    return (
        not runs_of(words).isdisjoint(_listed(ground, "words"))
        or any(stem in word for stem in _listed(ground, "stems") for word in words)
        or is_called(words, _listed(ground, "names"), _QUALIFIERS)
    )


def _ground_of(entry: str) -> str | None:
    key = "_".join(words_of(entry))
    return next((each for each in _GROUNDS if key in (each, *_listed(each, "aliases"))), None)


def _has_telling_value(categories: Iterable[str], ground: str) -> bool:
    """A category may hold several facts, as `male : single` and `Casado/a` do."""
    telling = set(_listed(ground, "values"))
    for category in categories:
        for part in (category, *re.split(r"[-:;,/(_]", category)):
            words = _content_words(part)
            if "".join(words) in telling or (telling & {*words} and all(map(_is_value, words))):
                return True
    return False


def _is_value(word: str) -> bool:
    return word == "single" or any(word in _listed(each, "values") for each in _GROUNDS)


def _is_a_set(categories: Iterable[str], ground: str) -> bool:
    values = {"".join(words_of(each)) for each in categories} - _NEUTRAL
    sets = _GROUNDS[ground].get("sets", [])
    return len(values) > 1 and any(values <= set(each.split()) for each in sets)


def _content_words(text: str) -> list[str]:
    return [word for word in words_of(text) if word not in _FILLERS]


def _listed(ground: str, key: str) -> list[str]:
    return str(_GROUNDS[ground].get(key, "")).split()
