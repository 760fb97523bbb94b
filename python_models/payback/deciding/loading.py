"""From a frozen file and a caller's settings to what a `Decider` works with."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa

from payback.attributes.roles import assign_roles
from payback.deciding.models import Project
from payback.deciding.reading import Habits
from payback.frozen.file import Frozen, FrozenFileError, read_frozen
from payback.inputs.options import Options, wrong_options
from payback.store import StoredRow, unpack
from payback.store.tables import FROZEN_FITS

_READING = ("columns", "formats", "codes")
_CHOICES = ("hurdle_rate", "policy", "offer_limits", *_READING)
_FROM_THE_FILE = ("product", "horizon_months", "threshold", "policy", "lender_terms")
_READ = ("attribute", "value", "reference", "policy", "offer")
# A caller may decline whatever is expected to lose, since that needs no new fit.
_NO_LOSSES = ("min_value_per_unit", 0, None)
_REFREEZE = "Run `dbt build` on the book with payback_hurdle_rate set, and then `payback freeze`."


class DeciderError(ValueError):
    """A frozen file or a setting with which nothing can be decided, and the remedy."""


class Loaded(NamedTuple):
    project: Project
    tables: dict[str, pa.Table]
    habits: Habits
    needs: dict[str, set[str]]
    """By product, the columns that its value model reads."""
    is_priced: bool


def load(path: Path, given: Mapping[str, Any]) -> Loaded:
    try:
        frozen = read_frozen(path)
    except FrozenFileError as error:
        raise DeciderError(str(error)) from error
    if not frozen.fits.get("value", {}).get("assumptions"):
        raise DeciderError(f"{path} has no value model, which a decision needs. {_REFREEZE}")
    try:
        return _load(frozen, given)
    except (KeyError, TypeError, AttributeError, pa.ArrowException) as error:
        raise DeciderError(f"{path} does not hold whole models: {error!r}. {_REFREEZE}") from error


def _load(frozen: Frozen, given: Mapping[str, Any]) -> Loaded:
    attributes = frozen.fits["attribute"]
    kept = {row["setting"]: json.loads(row["value"]) for row in attributes.get("reading", [])}
    settings = _settings(frozen, kept, given)
    project = Project(settings)
    rules = frozen.fits.get("policy", {}).get("rules", [])
    if "hurdle_rate" not in settings and all(row["monthly_hurdle"] is None for row in rules):
        raise DeciderError("The frozen file has no hurdle rate. Give payback_hurdle_rate.")

    # Only what has an effect is read, and so a stray cell elsewhere refers no one.
    valued = {row["cell_id"] for row in frozen.fits["value"].get("effects", [])}
    offers = frozen.fits.get("offer", {})
    moving = valued | {row["cell_id"] for row in offers.get("effects", []) if row["level"]}
    read = {
        (c["population"], c["attribute"]) for c in attributes["cells"] if c["cell_id"] in moving
    }
    cells = [c for c in attributes["cells"] if (c["population"], c["attribute"]) in read]
    categories: dict[str, set[str]] = {cell["attribute"]: set() for cell in cells}
    for cell in attributes["cells"]:
        if cell["attribute"] in categories and cell["text_value"] is not None:
            categories[cell["attribute"]].add(cell["text_value"])

    fits = {name: frozen.fits.get(name, {}) for name in _READ}
    fits["attribute"] = {"cells": cells, "money": attributes.get("money", [])}
    rows = (StoredRow(*row) for row in Frozen({}, fits).to_rows())
    own: dict[str, Any] = {"current_score": None, "attributes": "all", "protected_attributes": []}
    roles = assign_roles(categories, categories, own | {"lender_terms": settings["lender_terms"]})
    texts = pa.schema(dict.fromkeys(["attribute", "role"], pa.string()))
    habits = Habits(
        Options("applications", *(settings.get(name, {}) for name in _READING)),
        kinds={cell["attribute"]: cell["kind"] for cell in cells if not cell["is_derived"]},
        categories={name: known for name, known in categories.items() if known},
        marks={row["attribute"]: row["mark"] for row in attributes.get("decimal_marks", [])},
        currency=next((row["currency"] for row in attributes.get("money", [])), None),
        rate_unit=kept.get("rate_unit"),
    )
    tables = {
        "stg_payback__frozen": unpack(rows, FROZEN_FITS),
        "int_payback__roles": pa.Table.from_pylist(roles, texts),
    }
    needs = _needs([cell for cell in cells if cell["cell_id"] in valued], project)
    is_priced = any(row["reason"] is None for row in offers.get("models", []))
    return Loaded(project, tables, habits, needs, is_priced)


def _settings(frozen: Frozen, kept: dict[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The file's settings with the caller's, each of them checked as a run checks it."""
    chosen = {str(name).removeprefix("payback_"): value for name, value in given.items()}
    if unknown := sorted(chosen.keys() - set(_CHOICES)):
        allowed = ", ".join(f"payback_{name}" for name in _CHOICES)
        raise DeciderError(f"payback_{unknown[0]} is no setting of a decision. Use {allowed}.")
    settings = {name: frozen.settings.get(name) for name in _FROM_THE_FILE}
    settings |= {name: kept[name] for name in _READING if name in kept}
    policy = settings["policy"] or {}
    if isinstance(wanted := chosen.get("policy"), Mapping):
        for name, value in wanted.items():
            is_free = name == "adopt" or (name, value, policy.get(name)) == _NO_LOSSES
            if not is_free and policy.get(name) != value:
                raise DeciderError(
                    f"payback_policy.{name} contradicts the frozen file, which has "
                    f"{json.dumps(policy.get(name))}. Leave it out, or freeze new models."
                )
        chosen["policy"] = policy | dict(wanted)
    settings |= {name: value for name, value in chosen.items() if value is not None}

    checker = Project({})
    faults = [checker.read_setting(*each)[1] for each in settings.items() if each[1] is not None]
    if not any(faults):
        wrong = wrong_options(*(settings.get(name) or {} for name in _READING))
        faults = [f"{name}: {fault}." for name in wrong for fault in wrong[name]]
    if any(faults):
        raise DeciderError(" ".join(filter(None, faults)))
    return settings | {"frozen": "given"}


def _needs(cells: list[dict[str, Any]], project: Project) -> dict[str, set[str]]:
    derived = project.derived_attributes()
    needs: dict[str, set[str]] = {"instalment": set(), "revolving": set()}
    for cell in cells:
        name = cell["attribute"]
        product = "instalment" if cell["population"] == "value_loans" else "revolving"
        needs[product].update(derived[name]["needs"] if cell["is_derived"] else [name])
    return needs
