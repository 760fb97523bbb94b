"""Where the commands find the published marts."""

import os
from pathlib import Path


def published_marts() -> Path:
    return Path(os.environ.get("PAYBACK_WAREHOUSE", "warehouse")).expanduser() / "marts.duckdb"
