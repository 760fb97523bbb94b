"""What Payback adds to dbt, which loads every installed module whose name starts with `dbt_`.

It lets dbt-spark's `session` method run Python models, which it has no way to submit itself, and
gives macros `modules.payback`, on any adapter and with any profile. Nothing else changes.
"""

import atexit
import sys
import warnings
from typing import Any

from dbt.context import base
from dbt.plugins.manager import dbtPlugin

from payback import macro_files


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


def _modules_for_macros() -> dict[str, dict[str, Any]]:
    names = ("book_digests", "code_digest", "file_digest", "read_mapping")
    return _dbt_modules() | {"payback": {name: getattr(macro_files, name) for name in names}}


_dbt_modules = base.get_context_modules
base.get_context_modules = _modules_for_macros
plugins = [SessionSubmission]
