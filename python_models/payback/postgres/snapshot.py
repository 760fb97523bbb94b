"""Copies the inputs that are in PostgreSQL to Parquet files, all as they stood at one instant."""

import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from payback.inputs.contract import INPUTS
from payback.inputs.parquet import parquet_query
from payback.inputs.sql import identifier
from payback.postgres import PREFIX, SOURCE, PostgresError, cause_of, transaction
from payback.warehouse import is_spark

_NUMERIC = ("numeric", "money")
_KEPT_TYPES = ("smallint", "integer", "bigint", "double precision", "boolean", "date")
# A double gives back any number of this many digits.
_EXACT_DIGITS = 15


def queries_of(settings: Mapping[str, Any]) -> dict[str, str]:
    """The query of each input that is a table or a query in PostgreSQL."""
    given = {name: str(settings.get(name)) for name in INPUTS}
    texts = {n: t.removeprefix(PREFIX).strip() for n, t in given.items() if t.startswith(PREFIX)}
    return {
        name: text.rstrip("; ") if _is_query(text) else f"select * from {text}"
        for name, text in texts.items()
    }


def _is_query(text: str) -> bool:
    return text.lower().lstrip("(").split()[0] in ("select", "with", "table", "values", "--")


def snapshot_folder(session: Any) -> Path:
    """Beside the build, so that the copy is kept as safely as the tables made from it."""
    if is_spark(session):
        return Path(session.conf.get("spark.payback.scratch")).resolve() / "postgres_inputs"
    query = "select path from duckdb_databases() where database_name = current_database()"
    [(path,)] = session.sql(query).fetchall()
    if not path:
        raise PostgresError("Inputs from PostgreSQL need a DuckDB profile whose path is a file.")
    return Path(f"{path}.postgres_inputs")


def take_snapshot(settings: Mapping[str, Any], folder: Path) -> dict[str, Path]:
    """Replaces the folder with a file for each such input."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, mode=0o700)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        raw = {name: Path(scratch) / name for name in queries_of(settings)}
        with transaction(SOURCE) as cursor:
            cursor.execute("set transaction isolation level repeatable read, read only")
            cursor.execute("set local application_name = 'payback'")
            columns = {
                name: _stream(cursor, name, query, raw[name])
                for name, query in queries_of(settings).items()
            }
        for name, path in raw.items():
            _type_numbers(path, columns[name], folder / f"{name}.parquet")
    return {name: folder / f"{name}.parquet" for name in raw}


def _stream(cursor: Any, name: str, query: str, path: Path) -> dict[str, bool]:
    """Writes the rows with `numeric` as text, and says of each column whether it is one."""
    try:
        cursor.execute(f"select * from ({query}\n) as given limit 0")
        names = cursor.fetch_arrow_table().schema.names
        if len(set(map(str.lower, names))) < len(names):
            raise PostgresError(f"payback_{name} has two columns of one name. Rename one.")
        types = _types(cursor, query, names)
        picks = ", ".join(_pick(identifier(name), kind) for name, kind in types.items())
        cursor.execute(f"select {picks} from ({query}\n) as given")
        batches = cursor.fetch_record_batch()
        with pq.ParquetWriter(path, batches.schema) as file:
            for batch in batches:
                file.write_batch(batch)
    except (cursor.connection.Error, pa.ArrowException, OSError) as error:
        raise PostgresError(f"payback_{name} cannot be read: {cause_of(error)}.") from None
    return {name: kind in _NUMERIC for name, kind in types.items()}


def _types(cursor: Any, query: str, names: list[str]) -> dict[str, str]:
    """As the server names them, since the driver gives `money` as a count of cents. Beside a null,
    a domain has the type that it is made from."""
    asked = ", ".join(f"pg_typeof(coalesce(given.{identifier(n)}, null))::text" for n in names)
    no_rows = f"(select * from ({query}\n) as given limit 0) as given"
    cursor.execute(f"select {asked} from (select) as one left join {no_rows} on true")
    return dict(zip(names, cursor.fetchone(), strict=True))


def _pick(name: str, kind: str) -> str:
    if kind in _NUMERIC:
        return f"trim_scale(nullif(cast({name} as numeric), 'NaN'))::text as {name}"
    if kind == "real":
        return f"{name}::text::float8 as {name}"
    if kind.startswith("timestamp ") and not kind.endswith("[]"):
        # Midnight on the 1st in the database's own time zone may be the month before in UTC.
        return f"{name}::timestamp as {name}"
    return name if kind in _KEPT_TYPES else f"{name}::text as {name}"


def _type_numbers(raw: Path, columns: dict[str, bool], path: Path) -> None:
    """A `numeric` becomes a double where that loses no digit, and else a decimal that holds it."""
    names = [identifier(name) for name, is_numeric in columns.items() if is_numeric]
    if not names:
        raw.rename(path)
        return
    config: dict[str, Any] = {
        "memory_limit": "400MB",
        "threads": 2,
        "temp_directory": str(raw.parent),
    }
    with duckdb.connect(config=config) as session:
        rows = session.sql(parquet_query(raw))
        sizes = (
            f"max(length(split_part({name}, '.', {part})))" for name in names for part in (1, 2)
        )
        [found] = rows.aggregate(", ".join(sizes)).fetchall()
        casts = [
            f"cast({name} as {_number_type(whole or 0, places or 0)}) as {name}"
            for name, whole, places in zip(names, found[::2], found[1::2], strict=True)
        ]
        rows.project(f"* replace ({', '.join(casts)})").write_parquet(str(path))


def _number_type(whole: int, places: int) -> str:
    """Beyond six places a number is a ratio, and no money or identifier."""
    is_long = _EXACT_DIGITS < whole + places <= 38 and places <= 6
    return f"decimal(38, {places})" if is_long else "double"
