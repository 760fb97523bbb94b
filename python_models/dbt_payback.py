"""What Payback adds to dbt, which loads every installed module whose name starts with `dbt_`.

It lets dbt-spark's `session` method run Python models, which it has no way to submit itself, lets
Payback's hooks call the library, and passes its log on to dbt's. Nothing else changes.
"""

import atexit
import logging
import sys
import warnings
from typing import Any

from dbt.plugins.manager import dbtPlugin
from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note

from payback.progress import LOG


class SessionJob:
    """Runs a compiled model on the driver, with the session that runs the SQL models."""

    def __init__(self, parsed_model: dict[str, Any], credentials: Any) -> None:
        self._name = parsed_model["name"]

    def submit(self, compiled_code: str) -> None:
        from pyspark.sql import SparkSession

        spark = SparkSession.builder.getOrCreate()
        # Left running, a local cluster replaces its executors as Java exits, and prints errors.
        atexit.unregister(spark.stop)
        atexit.register(spark.stop)
        scope = {"__name__": self._name, "spark": spark}
        # dbt-spark hands Spark a data frame without its index, which is as it should be.
        warnings.filterwarnings("ignore", "If `index_col` is not specified")
        exec(compile(compiled_code, self._name, "exec"), scope)


class SessionSubmission(dbtPlugin):
    def initialize(self) -> None:
        # The profile has been read by now, so the adapter is loaded if it is in use.
        module = sys.modules.get("dbt.adapters.spark.impl")
        if module is None:
            return
        adapter = module.SparkAdapter
        helpers = adapter.python_submission_helpers.fget
        default = adapter.default_python_submission_method.fget

        def method(self: Any) -> Any:
            return "session" if self.config.credentials.method == "session" else default(self)

        adapter.python_submission_helpers = property(
            lambda self: {"session": SessionJob} | helpers(self)
        )
        adapter.default_python_submission_method = property(method)


class HookSteps(dbtPlugin):
    def initialize(self) -> None:
        for engine, name in [("spark", "SparkAdapter"), ("duckdb", "DuckDBAdapter")]:
            if module := sys.modules.get(f"dbt.adapters.{engine}.impl"):
                adapter = getattr(module, name)
                adapter.payback_step = _take_step
                adapter._available_ |= {"payback_step"}


def _take_step(adapter: Any, step: str, run: str, built: str) -> list[str]:
    """What the macros call as `adapter.payback_step`."""
    from payback.runs.hooks import take_step

    if adapter.type() == "duckdb":
        with adapter.connections.get_thread_connection().handle.cursor().cursor() as session:
            return take_step(step, run, built, session)
    from pyspark.sql import SparkSession

    return take_step(step, run, built, SparkSession.builder.getOrCreate())


class DbtLog(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        fire_event(Note(msg=record.getMessage()))


LOG.addHandler(DbtLog())
LOG.setLevel(logging.INFO)
LOG.propagate = False
plugins = [SessionSubmission, HookSteps]
