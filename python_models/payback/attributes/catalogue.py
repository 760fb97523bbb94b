"""The rows of `int_payback__roles`: what is known of each attribute before anything is fitted."""

import json
from collections.abc import Mapping

import pandas as pd
import pyarrow as pa

from payback.attributes.reading import read_category, read_number, read_rate
from payback.attributes.roles import assign_roles
from payback.frozen.thaw import (
    frozen_categories,
    frozen_decimal_marks,
    frozen_kinds,
    settings_in_force,
)
from payback.inputs.options import Options
from payback.settings import Settings
from payback.warehouse import Row

_TEXTS = dict.fromkeys(["attribute", "role", "protected_as", "reading_sql"], pa.string())
_SCHEMA = pa.schema(_TEXTS | {"is_current_score": pa.bool_()})
# Beyond this a column holds names or ids, and its values are matched as they are written.
_MOST_CATEGORIES = 20_000
_STATED_SCALES = {"percent": 1e-2, "bps": 1e-4}
_USUAL_RATE = 0.1


def catalogue(
    values: pd.DataFrame,
    marks: Mapping[str, str],
    rates: pd.DataFrame,
    settings: pd.DataFrame,
    thawed: pd.DataFrame,
) -> pa.Table:
    """`values` has each input's attributes, with their kinds and categories. What the frozen file
    knows of an attribute overrules the accounts, and they overrule the applications. `rates` are
    those that were written in another unit, and how they were read."""
    kinds: dict[str, str] = {}
    categories: dict[str, set[str]] = {}
    for name in ("applications", "accounts"):
        for attribute, own in values[values["input"] == name].groupby("attribute"):
            kinds[str(attribute)] = own["kind"].iloc[0]
            categories[str(attribute)] = set(own["text_value"].dropna())
    approved = frozen_kinds(thawed)
    kinds |= approved
    categories = {name: set() for name in approved} | categories | frozen_categories(thawed)
    marks = frozen_decimal_marks(thawed) | dict(marks)

    given = settings_in_force(settings, thawed)
    options = Options("applications", given["columns"], given["formats"], given["codes"])

    def reading(name: str) -> str | None:
        if kinds[name] == "number":
            number = read_number(name, options, marks.get(name, "."))
            return _in_fractions(number, rates, options) if name == "annual_rate" else number
        is_read = kinds[name] == "category" and len(categories[name]) <= _MOST_CATEGORIES
        return read_category(name, options, categories[name]) if is_read else None

    rows = [
        {**row, "reading_sql": reading(row["attribute"])}
        for row in assign_roles(categories, approved, given)
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _in_fractions(number: str, rates: pd.DataFrame, options: Options) -> str:
    if scale := _STATED_SCALES.get(options.format("unit", "annual_rate") or ""):
        return read_rate(number, scale, _USUAL_RATE)
    return number if rates.empty else read_rate(number, *_rate_unit(rates))


def _rate_unit(rates: pd.DataFrame) -> tuple[float, float]:
    """What most rates had to be multiplied by, and their usual size after it."""
    scales = (rates["annual_rate"] / rates["written"]).round(6)
    scale = float(scales.mode().iloc[0])
    return scale, float(rates["annual_rate"][scales == scale].median())


def kept_reading(settings: Settings, rates: pd.DataFrame) -> list[Row]:
    """How this run reads an application, for a `Decider` to read one alike."""
    formats = {
        name: value
        for name, value in settings.formats.items()
        if name in ("applications", "decimal_mark")
    }
    kept = {
        "columns": {name: own for name, own in settings.columns.items() if name == "applications"},
        "formats": formats,
        "codes": settings.codes,
        "rate_unit": None if rates.empty else _rate_unit(rates),
    }
    return [{"setting": name, "value": json.dumps(value)} for name, value in kept.items() if value]
