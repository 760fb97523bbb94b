"""Loads `payback_champion`: frozen scorecards that the run's own are compared with.

They pass through the one scorer beside the run's own, with a null `known_at`.
"""

import json

from payback.frozen.file import Frozen
from payback.store import CHAMPION

# Far above any cell of the run's own, and within a 32-bit integer.
_FIRST_CELL = 1_000_000_000
_SCORING = ("scorecards", "routes", "bins", "cell_bins")
_TABLES = {
    "attribute": ("cells",),
    "profit": (*_SCORING, "month_odds", "scheduled_cells", "schedule_lags"),
    "card": _SCORING,
}


def champion_rows(frozen: Frozen) -> list[tuple[str, str, str]]:
    """(fit, artifact, payload) rows of the tables that score a customer."""
    rows = []
    for fit, artifacts in _TABLES.items():
        for artifact in artifacts:
            for row in frozen.fits.get(fit, {}).get(artifact, []):
                moved = {"cell_id": _FIRST_CELL + row["cell_id"]} if "cell_id" in row else {}
                rows.append((f"{fit}/{CHAMPION}", artifact, json.dumps(row | moved)))
    return rows
