"""The marts as the tables of a PostgreSQL schema, replaced in one transaction.

Rows are deleted and added, and no table is dropped or truncated. So views, grants and indexes stay,
and a reader neither waits nor finds a table empty.
"""

import hashlib
from typing import Any

import pyarrow as pa

from payback.destinations import DestinationError, Mart
from payback.inputs.sql import identifier, literal
from payback.paths import mart_names
from payback.postgres import DESTINATION, PostgresError, transaction

_MARK = "Published by Payback."
_LONGEST_NAME = 63
_WAIT_SECONDS = 10
_BATCH_ROWS = 50_000
_TYPES = {
    "VARCHAR": "text",
    "DOUBLE": "double precision",
    "TIMESTAMP": "timestamp without time zone",
}
_HELD = """
    select relname::text, relkind::text, coalesce(obj_description(pg_class.oid, 'pg_class'), ''),
        attname::text, format_type(atttypid, atttypmod)
    from pg_class
    inner join pg_namespace on relnamespace = pg_namespace.oid
    left join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
    where nspname = {}
"""


def publish_to_schema(marts: list[Mart], schema: str) -> None:
    if not 0 < len(schema.encode()) <= _LONGEST_NAME:
        raise DestinationError(f"Name a schema of 1 to {_LONGEST_NAME} bytes, as postgres:payback.")
    try:
        with transaction(DESTINATION) as cursor:
            held = _begin(cursor, schema, {mart.name for mart in marts})
            for name in sorted(held):
                cursor.execute(f"delete from {identifier(schema)}.{name}")
            for mart in marts:
                _shape(cursor, schema, mart, held.get(mart.name))
                _fill(cursor, schema, mart)
    except PostgresError as error:
        raise DestinationError(_explained(str(error))) from None


def _explained(cause: str) -> str:
    if "lock timeout" in cause:
        return (
            f"Another session has held a mart for over {_WAIT_SECONDS} seconds: a publication, or "
            "a reader of one whose columns must change. The last marts are whole. Publish again "
            "when it has ended."
        )
    return f"{cause.rstrip('. ')}. The schema holds one whole publication, or none as yet."


def _begin(cursor: Any, schema: str, wanted: set[str]) -> dict[str, dict[str, str]]:
    """Gives the marts that Payback published there before, with their columns' types."""
    cursor.execute(f"set local lock_timeout = '{_WAIT_SECONDS}s'")
    cursor.execute("set local standard_conforming_strings = on")
    cursor.execute("set local application_name = 'payback'")
    cursor.execute(f"select pg_advisory_xact_lock(hashtext({literal(f'payback {schema}')}))::text")
    cursor.fetchall()
    # Even `if not exists` needs the right to make a schema, which the publisher may lack.
    cursor.execute(f"select 1 from pg_namespace where nspname = {literal(schema)}")
    if not cursor.fetchall():
        cursor.execute(f"create schema {identifier(schema)}")

    cursor.execute(_HELD.format(literal(schema)))
    held: dict[str, dict[str, str]] = {}
    known = mart_names()
    for name, kind, comment, column, column_type in cursor.fetchall():
        if kind == "r" and comment.endswith(_MARK) and name in known:
            held.setdefault(name, {})[column] = column_type
        elif name in wanted:
            raise DestinationError(
                f"{schema}.{name} was not published by Payback, so nothing was changed. "
                "Rename it, or name another schema."
            )
    return held


def _shape(cursor: Any, schema: str, mart: Mart, held: dict[str, str] | None) -> None:
    """A column that the mart no longer has stays, empty, since a view may name it."""
    table = f"{identifier(schema)}.{mart.name}"
    types = {_short(name): _type(kind) for name, (kind, _) in mart.columns.items()}
    if held is None:
        columns = ", ".join(f"{identifier(name)} {kind}" for name, kind in types.items())
        cursor.execute(f"create table {table} ({columns})")
    for name, kind in types.items():
        column = identifier(name)
        if held is not None and name not in held:
            cursor.execute(f"alter table {table} add column {column} {kind}")
        elif held is not None and held[name] != kind:
            cursor.execute(f"alter table {table} alter column {column} type {kind} using null")
    cursor.execute(f"comment on table {table} is {literal(f'{mart.description} {_MARK}')}")
    for name, (_, meaning) in mart.columns.items():
        said = meaning if _short(name) == name else f"{meaning} Its full name is {name}."
        cursor.execute(f"comment on column {table}.{identifier(_short(name))} is {literal(said)}")


def _fill(cursor: Any, schema: str, mart: Mart) -> None:
    batches = mart.rows.to_arrow_reader(_BATCH_ROWS)
    names = [_short(name) for name in mart.columns]
    renamed = pa.RecordBatchReader.from_batches(
        batches.schema.empty_table().rename_columns(names).schema,
        (batch.rename_columns(names) for batch in batches),
    )
    cursor.adbc_ingest(mart.name, renamed, "append", db_schema_name=schema)


def _type(kind: str) -> str:
    return _TYPES.get(kind, kind.lower().replace("decimal", "numeric"))


def _short(name: str) -> str:
    """PostgreSQL would cut a long name without a word, and two might then be one."""
    if len(name.encode()) <= _LONGEST_NAME:
        return name
    start = name.encode()[: _LONGEST_NAME - 9].decode(errors="ignore")
    return f"{start}_{hashlib.sha256(name.encode()).hexdigest()[:8]}"
