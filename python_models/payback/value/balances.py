"""What an open account owes month by month, and what it owes when it defaults."""

from dataclasses import dataclass, field

import numpy as np
from scipy import optimize

from payback.arrays import Floats
from payback.value.book import Book
from payback.value.rates import Rate, fit_amount

_MOST_MISSED_INSTALMENTS = 12
_OVERPAYMENT_BOUNDS = -0.02, 0.2
_YEAR = 12


@dataclass(frozen=True)
class Balances:
    exposure_ratio: float
    """Owed at default, against a card's expected balance or a loan's schedule."""
    missed_instalments: int = 0
    overpayment_rate: float = 0.0
    """The share of its balance by which an open loan gets ahead of its schedule each month."""
    usual_limit: float | None = None
    rates: dict[str, Rate] = field(default_factory=dict)


def fit_card_balances(book: Book, x: Floats) -> Balances:
    """Each unit of limit's purchases, and the balances that it brings into a month.

    A bill that is then paid in full is a transactor's and earns nothing, and any other is a
    revolver's. They are told apart month by month, since a young card has not yet shown its kind.
    """
    limits = book.column("credit_limit")
    usual_limit = float(np.median(limits[limits > 0])) if (limits > 0).any() else 1.0
    size = np.where(limits > 0, limits, usual_limit)
    spells = book.spells
    billed = spells.within(first=2)
    rates = {
        name: fit_amount(at_risk, book.column(name), book.by_month(name), x, size)
        for name, at_risk in (("revolving", billed), ("transacting", billed), ("purchases", spells))
    }
    expected = sum(
        rates[name].multiples * rates[name].by_month[spells.exit - 1]
        for name in ("revolving", "transacting")
    )
    is_default = book.ended_by("defaulted")
    ratio = _ratio(book.column("exposure")[is_default], np.asarray(expected)[is_default])
    return Balances(ratio, usual_limit=usual_limit, rates=rates)


def fit_loan_balances(book: Book) -> Balances:
    """How the book's loans depart from their schedules, which the warehouse has worked out."""
    # A loan that defaults has missed its last few instalments.
    is_default = book.ended_by("defaulted") & np.isfinite(book.column("scheduled_0"))
    exposure = book.column("exposure")[is_default]
    schedules = [
        book.column(f"scheduled_{missed}")[is_default]
        for missed in range(_MOST_MISSED_INSTALMENTS + 1)
    ]
    missed = int(np.argmin([np.abs(exposure - each).sum() for each in schedules]))
    overpayment = _overpayment(book.by_month("scheduled")[1:], book.by_month("really_owed").sum())
    return Balances(_ratio(exposure, schedules[missed]), missed, overpayment)


def measure_tranches(book: Book) -> dict[str, float]:
    """The share of a loan that is drawn after its first month, and the months of equal drawings
    that would have the same mean delay. Loans under a year old may not have finished."""
    age = book.column("age_months")
    is_seen = (age >= min(_YEAR, age.max())) & (book.spells.entry == 0)
    later, delays, amount = (
        np.nansum(book.column(name)[is_seen]) for name in ("drawn_later", "drawing_delay", "amount")
    )
    if later <= 0:
        return {"undrawn_share": 0.0, "drawing_months": 1.0}
    return {"undrawn_share": later / amount, "drawing_months": round(2 * delays / later - 1)}


def _overpayment(scheduled: Floats, actual: float) -> float:
    """The monthly rate at which the scheduled balances must shrink to add up to the actual ones."""

    def excess(rate: float) -> float:
        return float(scheduled @ (1 - rate) ** np.arange(len(scheduled)) - actual)

    least, most = _OVERPAYMENT_BOUNDS
    if scheduled[1:].sum() <= 0:
        return 0.0
    if excess(least) <= 0 or excess(most) >= 0:
        return least if excess(least) <= 0 else most
    return float(optimize.brentq(excess, least, most))


def _ratio(actual: Floats, expected: Floats) -> float:
    return float(actual.sum() / expected.sum()) if expected.sum() > 0 else 1.0
