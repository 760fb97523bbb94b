"""What differs between two published marts files."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

TOLERANCE = 1e-9
# A figure that is zero but for rounding has no size to be relative to.
_NEGLIGIBLE = 1e-12
_INEXACT = {"DOUBLE", "FLOAT"}


@dataclass(frozen=True)
class Finding:
    mart: str
    text: str
    is_fault: bool = True
    """A new mart or column breaks no query, so it is no fault."""


def compare(old: Path, new: Path, keys: Mapping[str, Sequence[str]]) -> list[Finding]:
    """Rows are matched on the mart's key, or where it has none on all but its inexact numbers."""
    with duckdb.connect() as engine:
        for side, path in (("old", old), ("new", new)):
            engine.execute(f"attach {_text(str(path))} as {side}_marts (read_only)")
        before, after = _types(engine, "old_marts"), _types(engine, "new_marts")
        if not before:
            raise ValueError(f"{old} holds no marts to compare")
        findings = [Finding(mart, "new mart", False) for mart in after if mart not in before]
        for mart, types in before.items():
            if mart not in after:
                findings.append(Finding(mart, "lost mart"))
                continue
            findings += _column_findings(mart, types, after[mart])
            shared = {name: kind for name, kind in types.items() if name in after[mart]}
            rows = _row_faults(engine, mart, shared, after[mart], keys.get(mart, ()))
            findings += [Finding(mart, text) for text in rows]
    return sorted(findings, key=lambda finding: finding.mart)


def _types(engine: duckdb.DuckDBPyConnection, database: str) -> dict[str, dict[str, str]]:
    query = """
        select table_name, column_name, data_type from duckdb_columns()
        where database_name = ? and schema_name = 'main' order by table_name, column_index
    """
    marts: dict[str, dict[str, str]] = {}
    for mart, column, kind in engine.execute(query, [database]).fetchall():
        marts.setdefault(mart, {})[column] = kind
    return marts


def _column_findings(mart: str, old: dict[str, str], new: dict[str, str]) -> Iterator[Finding]:
    for name, kind in old.items():
        if name not in new:
            yield Finding(mart, f"lost column {name}")
        elif new[name] != kind:
            yield Finding(mart, f"{name} was {kind} and is {new[name]}")
    yield from (Finding(mart, f"new column {name}", False) for name in new if name not in old)
    if [name for name in old if name in new] != [name for name in new if name in old]:
        yield Finding(mart, "the columns are in another order")


def _row_faults(
    engine: duckdb.DuckDBPyConnection,
    mart: str,
    types: dict[str, str],
    new_types: dict[str, str],
    key: Sequence[str],
) -> Iterator[str]:
    old, new = (engine.sql(f"from {side}_marts.{_name(mart)}") for side in ("old", "new"))
    if mart == "fitted_models" and {"fit", "artifact", "payload"} <= types.keys():
        old, new = (engine.from_df(_payload_numbers(side)) for side in (old, new))
        types = new_types = dict(zip(old.columns, map(str, old.types), strict=True))
        key = ("fit", "artifact", "payload", "nth", "field")
    if not types:
        return
    if not key or not set(key) <= types.keys():
        key = [name for name in types if types[name] not in _INEXACT]

    # A retyped column is reported already. Its values are compared as the type that they had.
    columns = ", ".join(
        _name(name)
        if new_types[name] == kind
        else f"try_cast({_name(name)} as {kind}) {_name(name)}"
        for name, kind in types.items()
    )
    partition = f"partition by {', '.join(map(_name, key))}" if key else ""
    copy = f"row_number() over ({partition} order by {', '.join(map(_name, types))}) as _copy"
    for side, rows in (("old", old), ("new", new)):
        rows.select(columns).select(f"*, {copy}").create_view(f"{side}_rows")
    matched = " and ".join(
        f"o.{name} is not distinct from n.{name}" for name in map(_name, [*key, "_copy"])
    )
    shown = f"concat_ws(', ', {', '.join(_labelled(name) for name in key or types)})"

    for side, other in (("old", "new"), ("new", "old")):
        alone = f"{side}_rows o anti join {other}_rows n on {matched}"
        [(count, first, last)] = engine.sql(
            f"select count(*), min({shown}), max({shown}) from {alone}"
        ).fetchall()
        if count:
            yield f"{count} rows only in {side}, from ({first:.200}) to ({last:.200})"

    compared = [name for name in types if name not in key]
    tests = [
        f"count(*) filter ({differs}), "
        f"min(({shown}, o.{_name(name)}::varchar, n.{_name(name)}::varchar)) filter ({differs})"
        for name in compared
        for differs in [_differs(_name(name), types[name])]
    ]
    if tests:
        query = f"select {', '.join(tests)} from old_rows o join new_rows n on {matched}"
        [found] = engine.sql(query).fetchall()
        for name, count, example in zip(compared, found[::2], found[1::2], strict=True):
            if count:
                where, was, now = example
                yield f"{name} differs in {count} rows: at ({where:.200}) it was {was} and is {now}"


def _differs(column: str, kind: str) -> str:
    old, new = f"o.{column}", f"n.{column}"
    if kind not in _INEXACT:
        return f"{old} is distinct from {new}"
    is_close = (
        f"isfinite({old} - {new}) and "
        f"abs({old} - {new}) <= {TOLERANCE} * abs({old}) + {_NEGLIGIBLE}"
    )
    return f"{old} is distinct from {new} and not coalesce({is_close}, false)"


def _payload_numbers(fitted_models: duckdb.DuckDBPyRelation) -> pd.DataFrame:
    """One row per number in a payload, beside the rest of it, so that JSON's layout is ignored."""
    parsed = []
    for fit, artifact, payload in fitted_models.select("fit, artifact, payload").fetchall():
        numbers: dict[str, float] = {}
        rest = json.dumps(_without_numbers(json.loads(payload), "", numbers), ensure_ascii=False)
        parsed.append(((fit, artifact, rest), numbers or {"": 0.0}))
    # Rounded, so that noise in the last digits does not reorder the rows.
    parsed.sort(key=lambda row: (row[0], [float(f"{each:.6g}") for each in row[1].values()]))
    seen: Counter[tuple[str, str, str]] = Counter()
    rows = []
    for identity, numbers in parsed:
        seen[identity] += 1
        rows += [(*identity, seen[identity], field, value) for field, value in numbers.items()]
    texts = dict.fromkeys(["fit", "artifact", "payload"], "string")
    types = texts | {"nth": "int64", "field": "string", "number": "float64"}
    return pd.DataFrame(rows, columns=list(types)).astype(types)


def _without_numbers(value: Any, path: str, numbers: dict[str, float]) -> Any:
    if isinstance(value, dict):
        return {k: _without_numbers(value[k], f"{path}.{k}", numbers) for k in sorted(value)}
    if isinstance(value, list):
        return [_without_numbers(each, f"{path}[{at}]", numbers) for at, each in enumerate(value)]
    if isinstance(value, int | float) and not isinstance(value, bool):
        numbers[path] = float(value)
        return 0
    return value


def _labelled(column: str) -> str:
    value = f"coalesce(o.{_name(column)}::varchar, 'null')"
    # A payload is long, and would push the name of the field out of the example.
    return f"{_text(column + '=')} || left({value}, 90)"


def _name(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def _text(value: str) -> str:
    return "'" + value.replace("'", "''") + "'"
