"""The dbt-duckdb plugin of the bundled profile: the file handling that SQL cannot do.

`macros/publishing` copies the marts into a draft file. The two SQL functions registered here
start that draft and put it in place. A profile without this plugin publishes nothing.
"""

import os
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from payback.tuning import tune


class Plugin(BasePlugin):
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        folder = Path(creds.path).resolve().parent
        folder.mkdir(parents=True, exist_ok=True)
        self.draft = folder / "marts.draft"
        tune(config)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        conn.create_function("payback_start_draft", self.start_draft, side_effects=True)
        conn.create_function("payback_publish_draft", self.publish_draft, side_effects=True)

    def start_draft(self) -> str:
        """Clear what a killed run left behind and return the draft's path."""
        self.draft.unlink(missing_ok=True)
        _write_ahead_log(self.draft).unlink(missing_ok=True)
        return str(self.draft)

    def publish_draft(self, name: str) -> str:
        """Rename the draft over the marts, so that a reader sees the old file or the new one."""
        marts = self.draft.with_name(f"{name}.duckdb")
        with self.draft.open("rb+") as draft:
            os.fsync(draft.fileno())
        # A log left by someone who wrote to the old file would be replayed into the new one.
        _write_ahead_log(marts).unlink(missing_ok=True)
        self.draft.replace(marts)
        return str(marts)


def _write_ahead_log(database: Path) -> Path:
    return database.with_name(database.name + ".wal")
