"""What hooks do in the engine's own session: a retry's check, and Spark's publishing."""

import json
import tempfile
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from payback.inputs.parquet import parquet_query
from payback.runs.origin import retry_faults
from payback.runs.run import Run
from payback.runs.steps import Steps


def take_step(step: str, run: str, built: str, session: Any) -> list[str]:
    if step == "check_retry":
        return retry_faults(Run.from_json(run), session)
    return _on_spark(step, Run.from_json(run), json.loads(built), session)


def _on_spark(step: str, run: Run, built: dict[str, Any], spark: Any) -> list[str]:
    """The driver publishes as a DuckDB run does, from the executors' Parquet copies."""
    folder = Path(spark.conf.get("spark.payback.marts")).resolve()
    scratch = Path(spark.conf.get("spark.payback.scratch")).resolve()
    for each in (folder, scratch):
        each.mkdir(parents=True, exist_ok=True)
    with (
        tempfile.TemporaryDirectory(dir=scratch) as copies,
        duckdb.connect(scratch / "build_log.duckdb") as database,
    ):
        Path(copies).chmod(scratch.stat().st_mode)

        def readable(relation: str) -> str:
            copy = Path(copies) / uuid4().hex
            spark.table(relation).write.parquet(f"file:{copy}")
            return f"({parquet_query(*sorted(copy.glob('*.parquet')))})"

        lines: list[str] = getattr(Steps(database, run, built, folder, readable), step)()
    return lines
