"""A private copy of the marts that the pages read.

From a copy, drawing cannot mix two runs, or hold a file that a run must replace. A mart or column
that the file lacks, as a monthly run's or an earlier release's does, is empty in the copy.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb
import yaml

from payback.paths import dbt_package
from payback.report.errors import ReportError
from payback.report.pages import Page, page_queries, read_pages, read_text, tables_named

# Every run publishes these, so a file without them is damaged or is not Payback's.
_ALWAYS_PUBLISHED = ("analyses", "input_problems", "reconciliation", "run_settings")
_MACROS = ("macros.sql", "names.sql", "measures.sql")


@dataclass(frozen=True)
class Snapshot:
    # Where the pages are defined.
    folder: Path
    published: datetime
    # What charts/run.sql says of the run.
    run: Mapping[str, Any]
    # The marts that the file lacks.
    absent: Collection[str] = ()
    connection: duckdb.DuckDBPyConnection = field(default_factory=duckdb.connect)

    def query(self, sql: str, variables: Mapping[str, Any] | None = None) -> list[dict[str, Any]]:
        return _query(self.connection, sql, variables or {})


def take_snapshot(
    charts: Path, marts: Path, folder: Path, pages: Sequence[Page] | None = None
) -> Snapshot:
    """Copies into `folder` what `pages` read, or all pages. Close its connection afterwards."""
    queries = [sql for page in pages or read_pages(charts) for sql in page_queries(charts, page)]
    words = set(re.findall(r"\w+", "\n".join(queries)))
    published = datetime.fromtimestamp(marts.stat().st_mtime, UTC)
    copy = duckdb.connect(folder / "copy.duckdb")
    try:
        path = str(marts).replace("'", "''")
        copy.execute(f"attach '{path}' as published (read_only)")
        held = _held_columns(copy)
        for name in _ALWAYS_PUBLISHED:
            if name not in held:
                raise _unreadable(f"{marts} has no table {name}.")
        declared = _declared_columns(tables_named(queries))
        for name, columns in declared.items():
            wanted = {c: type_ for c, type_ in (columns | held.get(name, {})).items() if c in words}
            _copy_mart(copy, name, wanted, held.get(name, {}))
        copy.execute("detach published")
        for file_name in _MACROS:
            copy.execute(read_text(charts / file_name))
        [run] = _query(copy, read_text(charts / "run.sql"), {})
    except duckdb.Error as error:
        raise _unreadable(str(error)) from error
    return Snapshot(charts, published, run, set(declared) - set(held), copy)


def _held_columns(copy: duckdb.DuckDBPyConnection) -> dict[str, dict[str, str]]:
    columns = """
        select table_name, map(list(column_name), list(data_type))
        from duckdb_columns()
        where database_name = 'published'
        group by table_name
    """
    return dict(copy.execute(columns).fetchall())


def _declared_columns(names: Collection[str]) -> dict[str, dict[str, str]]:
    """The types of the columns of each of `names` that is a mart, from the YAML beside it."""
    declared = {}
    for name in names:
        for path in dbt_package().glob(f"models/**/payback__{name}.yml"):
            columns = yaml.safe_load(read_text(path))["models"][0]["columns"]
            declared[name] = {column["name"]: column["data_type"] for column in columns}
    # A book without loans has no term, and so no such column among its attributes.
    declared.get("account_summary", {}).setdefault("term_months", "double")
    return declared


def _copy_mart(
    copy: duckdb.DuckDBPyConnection, name: str, wanted: Mapping[str, str], held: Collection[str]
) -> None:
    columns = [
        f'"{column}"' if column in held else f'null::{type_} as "{column}"'
        for column, type_ in wanted.items()
    ]
    source = f"from published.{name}" if held else "limit 0"
    copy.execute(f"create table {name} as select {', '.join(columns)} {source}")


def _query(
    connection: duckdb.DuckDBPyConnection, sql: str, variables: Mapping[str, Any]
) -> list[dict[str, Any]]:
    parameters = {name: variables[name] for name in re.findall(r"\$([a-z]\w*)", sql)}
    try:
        rows = connection.execute(sql, parameters or None)
        names = [column[0] for column in rows.description]
        return [dict(zip(names, row, strict=True)) for row in rows.fetchall()]
    except duckdb.Error as error:
        raise _unreadable(str(error)) from error


def _unreadable(cause: str) -> ReportError:
    advice = "The marts cannot be read. Run `dbt build` to publish them again."
    return ReportError(f"{advice} {cause.splitlines()[0]}")
