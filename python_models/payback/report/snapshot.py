"""A private copy of the boards and the marts that they read.

Drawing takes a while. From a copy it cannot mix two runs, or hold a file that a run must replace.
"""

import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb

from payback.report.errors import ReportError
from payback.report.pages import page_queries, read_pages, read_text, tables_named


@dataclass(frozen=True)
class Snapshot:
    folder: Path
    published: datetime
    # What charts/run.sql says of the run.
    run: Mapping[str, Any]

    def query(self, sql: str, variables: Mapping[str, Any] | None = None) -> list[dict[str, Any]]:
        return _query(self.folder, sql, variables)


def take_snapshot(charts: Path, marts: Path, folder: Path) -> Snapshot:
    shutil.copytree(charts, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    named = tables_named([sql for page in read_pages(charts) for sql in page_queries(charts, page)])
    published = datetime.fromtimestamp(marts.stat().st_mtime, UTC)
    try:
        with duckdb.connect(folder / "marts.duckdb") as copy:
            _attach(copy, marts, "published")
            tables = "select table_name from duckdb_tables() where database_name = 'published'"
            for name in named & {name for (name,) in copy.sql(tables).fetchall()}:
                copy.execute(f"create table {name} as from published.{name}")
            copy.execute(read_text(charts / "macros.sql"))
    except duckdb.Error as error:
        raise _unreadable(error) from error
    [run] = _query(folder, read_text(charts / "run.sql"))
    return Snapshot(folder, published, run)


def _query(
    folder: Path, sql: str, variables: Mapping[str, Any] | None = None
) -> list[dict[str, Any]]:
    # Attached, since DuckDB refuses to open a file that dbt-charts has open with other options.
    try:
        with duckdb.connect() as connection:
            _attach(connection, folder / "marts.duckdb", "marts")
            connection.execute("use marts")
            rows = connection.sql(sql, params=variables)
            return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]
    except duckdb.Error as error:
        raise _unreadable(error) from error


def _attach(connection: duckdb.DuckDBPyConnection, file: Path, name: str) -> None:
    path = str(file).replace("'", "''")
    connection.execute(f"attach '{path}' as {name} (read_only)")


def _unreadable(error: duckdb.Error) -> ReportError:
    cause = str(error).splitlines()[0]
    return ReportError(f"The marts cannot be read. Run `dbt build` to publish them again. {cause}")
