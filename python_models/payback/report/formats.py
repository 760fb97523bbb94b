"""How figures read in a sentence. These are filters in Jinja, as in `{{ lent | as_money }}`.

A missing figure is a dash. Tables are set in SQL, by the macros in charts/macros.sql.
"""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

Figure = float | Decimal | None
MISSING = "–"


def as_number(figure: Figure, places: int = 0) -> str:
    return MISSING if figure is None else f"{float(figure):z,.{places}f}".replace("-", "−")


def as_percent(share: Figure, places: int = 1) -> str:
    return MISSING if share is None else f"{as_number(100 * share, places)}%"


def as_money(amount: Figure) -> str:
    """Millions and billions to three digits, and cents only under a hundred."""
    size = abs(float(amount or 0))
    if amount is None or size < 999_999.5:
        return as_number(amount, 2 if 0.005 <= size < 99.995 else 0)
    unit, word = (1e6, "million") if size < 999.5e6 else (1e9, "billion")
    places = 2 if size < 9.995 * unit else 1 if size < 99.95 * unit else 0
    return f"{as_number(float(amount) / unit, places)} {word}"


def as_change(amount: Figure) -> str:
    return f"+{as_money(amount)}" if float(amount or 0) >= 0.005 else as_money(amount)


def more_or_less(amount: float) -> str:
    return f"{as_money(abs(amount))} {'less' if amount < 0 else 'more'}"


def interval_of(low: str, high: str) -> str:
    return "" if MISSING in (low, high) else f"95% interval: {low} to {high}"


FILTERS: dict[str, Callable[..., Any]] = {
    "as_change": as_change,
    "as_count": as_number,
    "as_money": as_money,
    "as_number": as_number,
    "as_percent": as_percent,
    "as_rate": lambda share: as_percent(share, 2),
    "as_share": lambda share: as_percent(share, 0),
    "interval_of": interval_of,
    "more_or_less": more_or_less,
}
