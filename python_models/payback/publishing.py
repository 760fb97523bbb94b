"""The dbt-duckdb plugin of the bundled profile: the file handling that SQL cannot do.

`macros/publishing` copies the marts into a draft file. The two SQL functions registered here
start that draft and put it in place. A profile without this plugin publishes nothing.
"""

import os
import re
import shutil
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from payback.paths import is_out_of_space, located
from payback.published import place_for, write_ahead_log
from payback.tuning import tune

_LEAST_FREE_BYTES = 20_000_000
_FREE_SPACE = "Free some space, or set PAYBACK_WAREHOUSE to a folder on another disk."


class Plugin(BasePlugin):
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        tune(config)
        # `:memory:` and `md:name` are no files.
        is_file = not re.match(r":|\w{2,}:", creds.path)
        if is_file:
            given = Path(creds.path)
            in_folder = given.parent != Path()
            creds.path = str(
                located(str(given.parent)) / given.name if in_folder else located(given.name)
            )
        folder = Path(creds.path).resolve().parent
        self.draft = folder / "marts.draft"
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
        conn.create_function("payback_start_draft", self.start_draft, side_effects=True)
        conn.create_function("payback_publish_draft", self.publish_draft, side_effects=True)

    def start_draft(self) -> str:
        """Clear what a killed run left behind and return the draft's path."""
        self.draft.unlink(missing_ok=True)
        write_ahead_log(self.draft).unlink(missing_ok=True)
        return str(self.draft)

    def publish_draft(self, name: str) -> str:
        """Rename the draft over the marts, so that a reader sees the old file or the new one."""
        marts, _ = place_for(self.draft.with_name(f"{name}.duckdb"))
        with self.draft.open("rb+") as draft:
            os.fsync(draft.fileno())
        # A log left by someone who wrote to the old file would be replayed into the new one.
        write_ahead_log(marts).unlink(missing_ok=True)
        self.draft.replace(marts)
        return str(marts)


def _try_opening(creds: Any, config: dict[str, Any]) -> None:
    """Say in one line why the build database cannot be opened, which dbt would say in fifty."""
    try:
        duckdb.connect(creds.path, config=config).close()
    except duckdb.Error as error:
        cause = str(error).splitlines()[0]
        if re.search("(?i)set lock|already open|used by another process", str(error)):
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
