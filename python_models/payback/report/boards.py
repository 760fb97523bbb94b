"""A board's charts, as the data from which charts/charts.js draws them in the browser."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from payback.report.errors import ReportError
from payback.report.pages import read_board
from payback.report.snapshot import Snapshot

# The keys of a chart that name a column of its query.
_CHANNELS = ("x", "y", "series", "low", "high", "mark")


def board_charts(
    board: str, variables: Mapping[str, Any], snapshot: Snapshot
) -> list[dict[str, Any]]:
    """A chart with nothing to plot is left out."""
    defined = read_board(snapshot.folder, board)
    try:
        rows = {name: snapshot.query(sql, variables) for name, sql in defined["queries"].items()}
        charts = [_with_points(chart, rows[chart["query"]]) for chart in defined["charts"]]
    except (ReportError, KeyError) as error:
        raise ReportError(f"charts/{board} cannot be drawn: {error}") from error
    return [chart for chart in charts if chart["points"]]


def _with_points(chart: Mapping[str, Any], rows: list[dict[str, Any]]) -> dict[str, Any]:
    points = [
        {channel: _plain(row[chart[channel]]) for channel in _CHANNELS if chart.get(channel)}
        for row in rows
        if row[chart["x"]] is not None and row[chart["y"]] is not None
    ]
    return {key: value for key, value in chart.items() if key not in _CHANNELS} | {"points": points}


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return round(float(value), 6) if isinstance(value, Decimal | float) else value
