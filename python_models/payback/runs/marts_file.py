"""Copies the marts into a file of their own, which DuckDB 1.0 can open."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from payback.published import MARK, place_for, write_ahead_log

_ATTRIBUTE = "An attribute of the account, as it stood at application."


def publish(
    database: DuckDBPyConnection, marts: Mapping[str, Mapping[str, Any]], wanted: Path
) -> tuple[Path, list[str]]:
    """Returns the file, and a sentence on each file of another's that was in its way.

    A draft is renamed into place, so readers of the old file keep their copy, and a run that dies
    here leaves it whole. Each mart has its `relation`, `description` and `columns` from dbt.
    """
    draft = wanted.with_name(".payback.draft")
    for leftover in (draft, write_ahead_log(draft)):
        leftover.unlink(missing_ok=True)
    database.execute(
        f"attach {_text(draft)} as payback_draft (type duckdb, storage_version 'v1.0.0')"
    )
    try:
        _copy(database, marts)
        database.execute("checkpoint payback_draft")
    finally:
        with database.cursor() as other:
            other.execute("detach payback_draft")
    with draft.open("rb+") as file:
        os.fsync(file.fileno())

    path, passed_over = place_for(wanted)
    # A log left by someone who wrote to the old file would be replayed into the new one.
    write_ahead_log(path).unlink(missing_ok=True)
    draft.replace(path)
    return path, passed_over


def _copy(database: DuckDBPyConnection, marts: Mapping[str, Mapping[str, Any]]) -> None:
    caveat = ""
    if analyses := marts.get("payback__analyses"):
        query = f"select coalesce(max(caveat), '') from {analyses['relation']}"
        [(caveat,)] = database.execute(query).fetchall()
    steps = [] if "payback__run_settings" in marts else [f"create schema payback_draft.{MARK}"]
    for name, mart in marts.items():
        table = f"payback_draft.main.{name.removeprefix('payback__')}"
        description = f"{mart['description'].strip()} {caveat}".strip()
        steps += [
            f"create table {table} as from {mart['relation']}",
            f"comment on table {table} is {_text(description)}",
        ]
        for column in database.sql(f"from {mart['relation']}").columns:
            # The columns that no YAML can list are the book's attributes, in `account_summary`.
            meaning = mart["columns"].get(column, {}).get("description", _ATTRIBUTE).strip()
            quoted = column.replace('"', '""')
            steps.append(f'comment on column {table}."{quoted}" is {_text(meaning)}')
    database.execute(";\n".join(["begin", *steps, "commit"]))


def _text(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"
