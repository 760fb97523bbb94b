"""Tells the files that Payback published from everyone else's, which it never replaces."""

import os
from collections.abc import Iterator
from pathlib import Path

import duckdb

from payback.paths import mart_names

_SETTINGS = "select count(*) from run_settings where setting = 'payback_book'"
# Whatever a database can hold, bar tables in the schema `main`.
_OTHER_OBJECTS = """
    select view_name from duckdb_views() where not internal
    union all select function_name from duckdb_functions() where not internal
    union all select sequence_name from duckdb_sequences()
    union all select table_name from duckdb_tables() where schema_name != 'main'
"""
_LOCKED = "is open for writing"
MARK = "published_by_payback"
"""An empty schema that marks a file which has no `run_settings`."""


def why_not_ours(path: Path) -> str | None:
    """Why an existing file must be left alone, or None if it shows that it is Payback's work."""
    try:
        with duckdb.connect(config={"autoinstall_known_extensions": False}) as reader:
            quoted = str(path).replace("'", "''")
            reader.execute(f"attach '{quoted}' as held (type duckdb, read_only); use held")
            tables = dict(reader.sql("select table_name, comment from duckdb_tables()").fetchall())
            schemas = reader.sql("select schema_name from duckdb_schemas()").fetchall()
            is_marked = (MARK,) in schemas or (
                tables.get("run_settings") and reader.sql(_SETTINGS).fetchall() == [(1,)]
            )
            if not is_marked:
                return "was not published by Payback"
            others = [name for (name,) in reader.sql(_OTHER_OBJECTS).fetchall()]
    except duckdb.Error as error:
        if is_locked(error):
            return _LOCKED
        return "cannot be read as a file that Payback published"
    # A published table has a description, which a copy made with `create table as` has not.
    marts = mart_names()
    others += [name for name, text in tables.items() if not text or name not in marts]
    return f"holds {min(others)}, which Payback did not publish" if others else None


def place_for(wanted: Path) -> tuple[Path, list[str]]:
    """Where a file of this name may be published, and a sentence on each file passed over."""
    passed_over = []
    for path in _names(wanted):
        if not _is_taken(path) or not (cause := why_not_ours(path)):
            break
        passed_over.append(f"{path.name} {cause}, so it was left as it is.")
    return path, passed_over


def latest(wanted: Path) -> Path:
    """The file that was last published for this name, or the name itself if there is no other."""
    others = [path for path in wanted.parent.glob(f"payback_*{wanted.name}") if path.is_file()]
    if not others:
        return wanted
    # One that cannot be looked into may be the latest, and an older one must not stand in for it.
    ours = [path for path in [wanted, *others] if why_not_ours(path) in (None, _LOCKED)]
    return max(ours, key=lambda path: path.stat().st_mtime_ns, default=wanted)


def write_ahead_log(database: Path) -> Path:
    return database.with_name(database.name + ".wal")


def is_locked(error: duckdb.Error) -> bool:
    signs = ("set lock", "already open", "used by another process", "file handle conflict")
    return any(sign in str(error).lower() for sign in signs)


def _names(path: Path) -> Iterator[Path]:
    while True:
        yield path
        path = path.with_name(f"payback_{path.name}")


def _is_taken(path: Path) -> bool:
    """By a link that leads nowhere too, or by the log of a database that has been moved."""
    return os.path.lexists(path) or write_ahead_log(path).exists()
