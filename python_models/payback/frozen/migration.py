"""Brings what an earlier Payback froze into today's format. No other module knows of those."""

from typing import Any

Settings = dict[str, Any]
Tables = dict[str, list[dict[str, Any]]]

# Format 1 called a scorecard a card.
_NAMES = {"cards": "scorecards", "card_id": "scorecard_id"}
# The backtest has replaced this analysis.
_GONE = "later_cohorts_test"


def migrated(settings: Settings, fits: dict[str, Tables]) -> tuple[Settings, dict[str, Tables]]:
    """Content that is in today's format comes back as it is.

    A setting that an old file did not keep stays out, so that the run's own value applies. A fit
    that it lacks stays out too, and `analyses` then says to freeze the models again.
    """
    return _settings(settings), {name: _tables(tables) for name, tables in fits.items()}


def _settings(settings: Settings) -> Settings:
    # The first files could not be steered, and their overrides served every scorecard.
    overrides = [
        row | {name: row.get(name) for name in ("scorecard", "keep")}
        for row in settings.get("bin_overrides", [])
    ]
    return {"scorecards": {}} | settings | {"bin_overrides": overrides}


def _tables(tables: Tables) -> Tables:
    return {
        _NAMES.get(table, table): [
            {_NAMES.get(column, column): value for column, value in row.items()}
            for row in rows
            if row.get("analysis") != _GONE
        ]
        for table, rows in tables.items()
    }
