"""The monthly chances that an account defaults, and that it is repaid early or closed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from payback.arrays import Flags, Floats
from payback.scorecards.hazard import HazardModel
from payback.value.book import Book
from payback.value.economy import Driver
from payback.value.grid import History
from payback.value.hazards import Hazard, Strengths, fit_hazard
from payback.value.poisson import Spells
from payback.value.rates import USUAL_SPREAD, likeliest_spread

FEWEST_DEFAULTS = 10
# Clearing a loan's last instalments is its schedule: this many, or this share of a short term.
_LAST_INSTALMENTS, _LAST_SHARE = 2, 0.2
_YEAR = 12
# The belief about defaults at maturity weighs as much as this many loans that reached it.
_MATURITIES_ASSUMED = 50


def fit_default(book: Book, x: Floats, drivers: Sequence[Driver]) -> Hazard:
    return fit_hazard(_history(book, book.spells, book.ended_by("defaulted")), x, drivers)


def maturity_hazard(book: Book, default: Hazard, missed: int) -> float:
    """The chance that a loan's last, large payment fails, so that it defaults after its term.

    Until the book shows it, it is that of the months in which arrears would not yet be a default.
    """
    failed = book.column("failed_at_maturity")
    has_matured = np.isfinite(failed)
    belief = missed * default.by_month[-_YEAR:].mean()
    events = failed[has_matured].sum() + _MATURITIES_ASSUMED * belief
    return float(events / (default.multiples[has_matured].sum() + _MATURITIES_ASSUMED))


def fit_closing(book: Book, x: Floats, drivers: Sequence[Driver]) -> Hazard:
    """A loan is cleared more readily as less of it is left, so its hazard follows its term."""
    spells, terms = book.spells, book.column("term_months")
    if not book.is_cards:
        last = np.ceil(terms - np.minimum(_LAST_INSTALMENTS, terms * _LAST_SHARE))
        spells = spells.within(last=np.nan_to_num(last, nan=spells.months).astype(np.int64))
    history = _history(book, spells, book.ended_by("closed") & (spells.exit == book.spells.exit))
    if not book.is_cards:
        history = replace(history, terms=np.maximum(np.nan_to_num(terms), 0))
    return fit_hazard(history, x, drivers, Strengths(fade_months=np.inf, recency_months=np.inf))


def fit_first_year(book: Book, x: Floats) -> tuple[float, Floats] | None:
    """The ridge logistic of default within twelve months: its intercept and coefficients.

    It learns from the accounts whose whole first year was seen, and is None with too few defaults.
    """
    spells = book.spells
    is_followed = (spells.exit >= _YEAR) | ~book.ended_by("open")
    is_seen = (spells.entry <= 1) & (book.column("age_months") >= _YEAR) & is_followed
    is_event = (book.ended_by("defaulted") & (spells.exit <= _YEAR))[is_seen]
    if min(is_event.sum(), (~is_event).sum()) < FEWEST_DEFAULTS:
        return None

    model = HazardModel(is_event, np.ones(len(is_event), np.int64), x[is_seen], np.ones((1, 1)))
    params, spread = model.start(), USUAL_SPREAD
    for _round in range(30):
        precisions = np.concatenate([[0], np.full(x.shape[1], spread**-2)])
        results = model.with_penalty(precisions).fit(params, tolerance=1e-4)
        params, before = results.params, spread
        spread = likeliest_spread(params[1:], np.diag(results.normalized_cov_params)[1:], spread)
        if abs(spread / before - 1) < 1e-2:
            break
    return float(params[0]), params[1:]


def _history(book: Book, spells: Spells, is_event: Flags) -> History:
    return History(spells, is_event, book.column("age_months").astype(np.int64), book.date)
