"""Opens marts where a run left them: a DuckDB file, or on Spark the Parquet folder of any one."""

import glob
from pathlib import Path

import duckdb


def connect(marts: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect() if marts.is_dir() else duckdb.connect(marts, read_only=True)


def mart(connection: duckdb.DuckDBPyConnection, marts: Path, name: str) -> duckdb.DuckDBPyRelation:
    """As published or as built, in any schema. A `LookupError` unless there is just one."""
    if marts.is_dir():
        folder = marts.resolve().with_name(f"payback__{name}")
        return parquet(connection, folder)
    query = "select schema_name, table_name from duckdb_tables() where table_name in (?, ?)"
    tables = connection.execute(query, [name, f"payback__{name}"]).fetchall()
    if len(tables) != 1:
        raise LookupError(f"{marts} has {len(tables)} {name} tables, and must have one")
    return connection.sql(
        "from " + ".".join('"' + each.replace('"', '""') + '"' for each in tables[0])
    )


def parquet(connection: duckdb.DuckDBPyConnection, folder: Path) -> duckdb.DuckDBPyRelation:
    return connection.read_parquet(f"{glob.escape(str(folder))}/*.parquet")
