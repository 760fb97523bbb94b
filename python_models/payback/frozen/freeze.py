"""Collects the fitted models of the last successful build."""

import json
from pathlib import Path

import duckdb

from payback.frozen.file import Frozen, FrozenFileError


def read_fitted_models(database: Path) -> Frozen:
    """From the published marts, or from a host project's database that holds the mart."""
    advice = "Run `dbt build` first, or name the database that holds the marts with --marts."
    if not database.is_file():
        raise FrozenFileError(f"there are no marts at {database}", advice)
    try:
        with duckdb.connect(database, read_only=True) as connection:
            tables = connection.sql("""
                select schema_name, table_name from duckdb_tables()
                where table_name in ('fitted_models', 'payback__fitted_models')
            """).fetchall()
            if len(tables) != 1:
                problem = f"{database} has {len(tables)} fitted_models tables, and must have one"
                raise FrozenFileError(problem, advice)
            name = ".".join('"' + part.replace('"', '""') + '"' for part in tables[0])
            rows = connection.sql(f"select fit, artifact, payload from {name}").fetchall()
    except duckdb.Error as error:
        raise FrozenFileError(f"{database} cannot be opened: {error}", advice) from error

    settings = {name: json.loads(value) for fit, name, value in rows if fit == "settings"}
    frozen = Frozen.from_rows(
        dict(sorted(settings.items())), (row for row in rows if row[0] != "settings")
    )
    if not any("cards" in artifacts or "models" in artifacts for artifacts in frozen.fits.values()):
        problem = "the last build fitted no scorecard, so there is nothing to freeze"
        raise FrozenFileError(problem, "The mart analyses says why each was skipped.")
    return frozen
