"""Where the commands find the published marts."""

import os
from pathlib import Path

from payback.published import latest


def published_marts(name: str = "marts") -> Path:
    folder = Path(os.environ.get("PAYBACK_WAREHOUSE", "warehouse")).expanduser()
    return latest(folder / f"{name}.duckdb")
