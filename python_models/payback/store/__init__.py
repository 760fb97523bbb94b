"""The typed store: how what Python fitted, or a frozen file held, reaches SQL.

A Python model may return only one table. It has a row for each row of each fitted table, and a
struct column `<fit>_<table>` for each declared table. The macro `fitted` spreads one such column
out again, so a misspelt table or column fails in SQL as it does here.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import pandas as pd
import pyarrow as pa

from payback.store.tables import FITS, FROZEN_FITS, OPTIONAL
from payback.warehouse import Artifacts, is_spark, to_frame

NOW = "now"
"""The `known_at` of the run's own models, as against those of a backtest."""
CHAMPION = "champion"
"""Follows the name of a fit that comes from `payback_champion`. No date of this book taught it, so
its `known_at` is null."""

_TYPES = {
    "text": pa.string(),
    "integer": pa.int32(),
    "bigint": pa.int64(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
}


class StoreError(ValueError):
    """A fitted row that is not as declared."""


class StoredRow(NamedTuple):
    fit: str
    artifact: str
    payload: str
    """The row as a JSON object, which is how `payback freeze` keeps it."""
    known_at: str | None = NOW


def store(fit: str, fitted: Artifacts | Mapping[str, Artifacts], session: Any) -> Any:
    """What a Python model returns: one fit's tables, or its tables as known at each date."""
    by_date = {NOW: fitted} if isinstance(fitted, Artifacts) else fitted
    rows = (
        StoredRow(fit, artifact, payload, known_at)
        for known_at, artifacts in by_date.items()
        for artifact, payload in artifacts.to_frame().to_numpy()
    )
    for artifacts in by_date.values():
        for artifact in artifacts.names:
            _declared(fit, artifact)
    return to_engine(unpack(rows, [fit]), session)


def store_frozen(thawed: pd.DataFrame, session: Any) -> Any:
    """The same for a frozen file's (fit, artifact, payload) rows, with all its fits' tables."""
    rows = []
    for name, artifact, payload in thawed.to_numpy():
        fit, _, suffix = name.partition("/")
        rows.append(
            StoredRow(fit, artifact, payload, None if suffix == CHAMPION else suffix or NOW)
        )
    return to_engine(unpack(rows, [*FROZEN_FITS, "file"]), session)


def dates_of(dates: Any) -> list[str]:
    """Each `known_at` of `int_payback__dates`, the run's own first."""
    return sorted(to_frame(dates)["known_at"], reverse=True)


def to_engine(table: pa.Table, session: Any) -> Any:
    return session.createDataFrame(table) if is_spark(session) else table


def unpack(rows: Iterable[StoredRow], fits: Iterable[str]) -> pa.Table:
    """The rows, with a typed column for each table of `fits`. Settings stay as text."""
    listed = list(rows)
    columns = {
        name: pa.array([row[place] for row in listed], pa.string())
        for place, name in enumerate(StoredRow._fields)
    }
    values: dict[tuple[str, str], list[dict[str, Any] | None]] = {
        (fit, artifact): [None] * len(listed) for fit in fits for artifact in FITS[fit]
    }
    for place, row in enumerate(listed):
        if row.fit != "settings":
            typed = _typed(row)
            values[row.fit, row.artifact][place] = typed
    for (fit, artifact), structs in values.items():
        fields = [
            (name, _TYPES[kind.removesuffix(OPTIONAL)])
            for name, kind in FITS[fit][artifact].items()
        ]
        columns[f"{fit}_{artifact}"] = pa.array(structs, pa.struct(fields))
    return pa.table(columns)


def _declared(fit: str, artifact: str) -> Mapping[str, str]:
    if artifact not in FITS.get(fit, {}):
        raise StoreError(f"the fit {fit} has no table {artifact}; payback.store.tables lists them")
    return FITS[fit][artifact]


def _typed(row: StoredRow) -> dict[str, Any]:
    declared, given = _declared(row.fit, row.artifact), json.loads(row.payload)
    required = {name for name, kind in declared.items() if not kind.endswith(OPTIONAL)}
    for fault, names in (("unknown", given.keys() - declared), ("missing", required - set(given))):
        if names:
            raise StoreError(f"{row.fit}.{row.artifact} has {fault} keys: {sorted(names)}")
    if row.known_at != NOW and "scorecard_id" in given:
        given["scorecard_id"] += f"/{row.known_at or CHAMPION}"
    return {
        name: _checked(value, declared[name], f"{row.artifact}.{name}")
        for name, value in given.items()
    }


def _checked(value: Any, kind: str, where: str) -> Any:
    """Arrow would cut 2.5 down to a whole number without a word."""
    if isinstance(value, float) and kind.startswith(("integer", "bigint")):
        if not value.is_integer():
            raise StoreError(f"{where} must be a whole number, and is {value}")
        return int(value)
    return value
