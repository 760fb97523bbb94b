"""Runs the loader for Spark. Inputs are read by DuckDB on the driver, whatever the engine, so that
a file means the same everywhere. Rows pass both ways as Parquet, never through pandas."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb

from payback.inputs.parquet import parquet_query


def load_through_duckdb(name: str, source: Any, spark: Any, load: Callable[..., Any]) -> Any:
    """`load(source, session)` with DuckDB's relations, for a source and a result that are Spark's.

    The folder `spark.payback.scratch` must be at one path on the driver and the executors.
    """
    scratch = spark.conf.get("spark.payback.scratch", None)
    if not scratch:
        raise ValueError("Set spark.payback.scratch to a folder that driver and executors share.")
    folder = Path(scratch).resolve() / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    config: dict[str, Any] = {"temp_directory": str(folder), "autoinstall_known_extensions": False}
    with duckdb.connect(config=config) as session:
        copy = None
        if source is not None:
            source.write.parquet(f"file:{folder}/source")
            files = sorted((folder / "source").glob("*.parquet"))
            copy = session.sql(
                parquet_query(*files, zone=spark.conf.get("spark.sql.session.timeZone"))
            )
        load(copy, session).write_parquet(str(folder / "loaded.parquet"))
    shutil.rmtree(folder / "source", ignore_errors=True)
    return spark.read.parquet(f"file:{folder}/loaded.parquet")
