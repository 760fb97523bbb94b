"""The hazards as the tables that SQL scores with."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from payback.arrays import Floats, Integers
from payback.value.book import Book
from payback.value.economy import Driver, price_index
from payback.value.grid import FADING_YEARS, YEAR, says
from payback.value.hazards import Hazard
from payback.warehouse import Row

ACCOUNTS_THAT_SHOW_AN_AGE = 30
# A loan speaks for those whose term is up to a quarter longer than its own.
_LONGER_TERM = 1.25
_LONGEST_MONTH = 1200


def by_month_on_book(book: Book, curves: Mapping[str, Floats], fade_months: float) -> pd.DataFrame:
    """The curves, whose oldest month stands for the later ones, until nothing changes any more."""
    terms = np.nan_to_num(book.column("term_months")) * (not book.is_cards)
    last = max(book.spells.months, (FADING_YEARS - 1) * YEAR, _LONGER_TERM * terms.max()) + 1
    months = np.arange(1, min(int(last), _LONGEST_MONTH) + 1)
    places = np.minimum(months, book.spells.months) - 1
    return pd.DataFrame(
        {
            "month_on_book": months,
            "attributes_say": says(months, fade_months),
            "months_seen_of_term": _months_seen(book, terms, months),
            **{name: curve[places] for name, curve in curves.items()},
        }
    )


def _months_seen(book: Book, terms: Floats, months: Integers) -> list[int]:
    """For each term, the oldest age reached by enough loans of about that term or longer."""
    reach = np.inf if book.is_cards or terms.max() <= 0 else _LONGER_TERM * terms
    exits, fewest = book.spells.exit, min(ACCOUNTS_THAT_SHOW_AN_AGE, len(terms))
    order = np.argsort(-exits)
    reach = np.broadcast_to(reach, len(exits))[order]
    alike = (exits[order[reach >= term]] for term in months)
    return [int(own[fewest - 1]) if len(own) >= fewest else 0 for own in alike]


def by_calendar_month(hazards: Mapping[str, Hazard], date: int) -> pd.DataFrame:
    levels = pd.DataFrame(
        {f"{name}_level": pd.Series(own.calendar) for name, own in hazards.items()}
    )
    return levels.fillna(0).assign(month_index=date - levels.index)


def by_driver(hazards: Mapping[str, Hazard], drivers: Sequence[Driver]) -> list[Row]:
    """Each driver's effects, for a point. One that is left out has none."""
    return [
        {"driver": each.name, "is_index": each.is_index, "point": each.point}
        | {"is_price_index": each is price_index(drivers)}
        | {
            f"{name}_{change}": effect
            for name, hazard in hazards.items()
            for change, effect in zip(
                ("yearly", "since_opening"), hazard.drivers.get(each.name, (0, 0)), strict=True
            )
        }
        for each in drivers
    ]
