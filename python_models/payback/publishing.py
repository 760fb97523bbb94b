"""The dbt-duckdb plugin of the bundled profile: it opens the build and publishes its marts.

The hooks in `macros/publishing` call its steps through the SQL function `payback_publishing`. A
profile without this plugin publishes nothing.
"""

import gc
import json
import re
import shutil
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from payback.paths import is_out_of_space, located
from payback.published import is_locked
from payback.runs.run import Run
from payback.runs.steps import Steps

_LEAST_FREE_BYTES = 20_000_000
_FREE_SPACE = "Free some space, or set PAYBACK_WAREHOUSE to a folder on another disk."


class Plugin(BasePlugin):
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        # A profile cannot leave an option out on a condition, and DuckDB has no word for all cores.
        if config.get("threads") == "all":
            del config["threads"]
        # The first copies a view that a query reads twice, and a copy of the statements may not
        # fit. The second groups the members' cells before a join, though no two of them are alike.
        config.setdefault("disabled_optimizers", "common_subplan,partial_aggregate_pushdown")
        # `:memory:` and `md:name` are no files.
        is_file = not re.match(r":|\w{2,}:", creds.path)
        if is_file:
            given = Path(creds.path)
            in_folder = given.parent != Path()
            creds.path = str(
                located(str(given.parent)) / given.name if in_folder else located(given.name)
            )
        self.folder = folder = Path(creds.path).resolve().parent
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            advice = _FREE_SPACE if is_out_of_space(error) else "Set PAYBACK_WAREHOUSE to another."
            raise DbtRuntimeError(f"{folder} cannot be made: {error.strerror}. {advice}") from None
        if is_file and shutil.disk_usage(folder).free < _LEAST_FREE_BYTES:
            raise DbtRuntimeError(f"The disk that holds {folder} is full. {_FREE_SPACE}")
        if is_file:
            _try_opening(creds, config)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        # dbt makes an object of every macro for every model, and at Python's usual threshold of 700
        # the collector takes a thirtieth of a run.
        gc.set_threshold(20_000)

        def take_step(step: str, run: str, built: str) -> str:
            with conn.cursor() as database:
                steps = Steps(database, Run.from_json(run), json.loads(built), self.folder)
                return json.dumps(getattr(steps, step)())

        conn.create_function("payback_publishing", take_step, side_effects=True)

    def modify_cursor(self, cursor: Any) -> Any:
        flags = get_flags()  # type: ignore[no-untyped-call]
        return _KeptOpen(cursor) if getattr(flags, "SINGLE_THREADED", False) else cursor


class _KeptOpen:
    """With `--single-threaded` dbt closes its cursor after creating a schema, and uses it again."""

    def __init__(self, cursor: DuckDBPyConnection) -> None:
        self._cursor = cursor

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cursor, name)

    def close(self) -> None:
        """The cursor closes when dbt lets go of it."""


def _try_opening(creds: Any, config: dict[str, Any]) -> None:
    """Say in one line why the build database cannot be opened, which dbt would say in fifty."""
    try:
        duckdb.connect(creds.path, config=config).close()
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        if is_locked(error):
            if creds.retries:
                return
            holder = "".join(f" ({each})" for each in re.findall(r"PID \d+", str(error))[:1])
            line = f"is in use by another run or program{holder}. Wait for it to end, or close it."
        elif is_out_of_space(error):
            line = f"cannot be written, as its disk is full. {_FREE_SPACE}"
        elif re.search("(?i)not a valid|corrupt|checksum|could not read|WAL|serializ", cause):
            line = (
                "is damaged. Move it and its .wal file away and run again: Payback's own tables "
                "are rebuilt from the inputs."
            )
        else:
            line = f"cannot be opened: {cause}"
        raise DbtRuntimeError(f"{creds.path} {line}") from None
