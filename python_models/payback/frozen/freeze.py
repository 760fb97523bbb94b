"""Collects the fitted models of the last successful build."""

import json
from pathlib import Path

import duckdb

from payback.frozen.file import Frozen, FrozenFileError
from payback.mart_tables import connect, mart, parquet

_ADVICE = (
    "Run `dbt build` first, and again after a refit, or name the database that holds the marts "
    "with --marts."
)


def read_fitted_models(database: Path) -> Frozen:
    """From a DuckDB file that holds the mart `fitted_models`, or the mart's folder on Spark."""
    if not database.exists():
        raise FrozenFileError(f"there are no marts at {database}", _ADVICE)
    try:
        with connect(database) as connection:
            is_folder = database.is_dir()
            table = (
                parquet(connection, database)
                if is_folder
                else mart(connection, database, "fitted_models")
            )
            rows = table.select("fit, artifact, payload").fetchall()
        _stop_if_refitted_since(database)
    except LookupError as error:
        raise FrozenFileError(str(error), _ADVICE) from error
    except duckdb.Error as error:
        raise FrozenFileError(f"{database} cannot be opened: {error}", _ADVICE) from error

    settings = {name: json.loads(value) for fit, name, value in rows if fit == "settings"}
    # The marts may be those of an earlier Payback.
    frozen = Frozen.from_rows(
        dict(sorted(settings.items())), (row for row in rows if row[0] != "settings")
    ).migrated()
    if not any(
        {"scorecards", "models", "assumptions"} & set(tables) for tables in frozen.fits.values()
    ):
        problem = "the last build fitted no scorecard, so there is nothing to freeze"
        raise FrozenFileError(problem, "The mart analyses says why each was skipped.")
    return frozen


def describe_build(database: Path) -> str | None:
    """The book and the last month of the build, from the marts beside `fitted_models`."""
    try:
        with connect(database) as connection:
            settings = dict(
                mart(connection, database, "run_settings").select("setting, value").fetchall()
            )
            months = (
                mart(connection, database, "customer_months").aggregate("max(month)").fetchall()
            )
    except (duckdb.Error, LookupError):
        return None
    book = settings.get("payback_statements") or settings.get("payback_book")
    name = "the simulated example book" if book == "example" else f"the book {book}"
    name += f" up to {months[0][0]:%Y-%m}" if months[0][0] else ""
    frozen = settings.get("payback_frozen")
    return f"{frozen}, as a run on {name} used them" if frozen else name


def _stop_if_refitted_since(database: Path) -> None:
    """An analyst who has just refitted would take the frozen scorecards for the new ones."""
    for refit in database.parent.glob("*marts_refit.duckdb"):
        is_later = refit.stat().st_mtime > database.stat().st_mtime
        if is_later and _rules(refit) != _rules(database):
            problem = f"a refit has changed the scorecards since {database} was published"
            advice = (
                "Run `dbt build`, so that the values and the policy follow them. "
                f"To freeze the earlier scorecards, delete {refit}."
            )
            raise FrozenFileError(problem, advice)


def _rules(database: Path) -> list[tuple[object, ...]]:
    with connect(database) as connection:
        return mart(connection, database, "scorecard_rules").order("all").fetchall()
