"""What an account earns and costs while it performs."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize

from payback.arrays import Floats
from payback.value.book import Book

CHARGES = "fees", "commission", "costs"
DRIVERS = "at_opening", "per_month", "per_balance", "per_purchase", "per_free_purchase"


@dataclass(frozen=True)
class Interest:
    usual_rate: float
    """The yearly rate of an account that has none of its own: what the book's balances yielded."""
    interest_ratio: float
    """Interest booked, against the account's rate on its balance."""
    unpaid_interest_share: float
    """Interest that defaulters did not bring in while in arrears, per unit exposed."""


def measure_interest(book: Book) -> Interest:
    bearing, interest = book.column("bearing"), book.column("interest")
    exposure, is_default = book.column("exposure"), book.ended_by("defaulted")

    own_rate = book.column("annual_rate")
    has_rate = own_rate >= 0
    due = np.where(has_rate, own_rate, 0) / 12 * bearing
    ratio = _share(interest[has_rate & ~is_default], due[has_rate & ~is_default], otherwise=1)
    earned = 12 * _share(interest[~is_default], bearing[~is_default], otherwise=0)
    usual_rate = earned / ratio if ratio > 0 else earned
    due = np.where(has_rate, own_rate, usual_rate) / 12 * bearing * ratio
    unpaid = _share((due - interest)[is_default], exposure[is_default], otherwise=0)
    return Interest(usual_rate, ratio, unpaid)


def measure_charges(book: Book) -> dict[str, float]:
    """Fees, commission and costs: at opening, a month, per unit owed and per unit drawn.

    What is drawn of a loan at 0% counts apart, since a merchant pays for it. Each is split by
    non-negative least squares on the accounts' totals, and then scaled to the book's.
    """
    drivers = _drivers(book)
    return {
        f"{charge}_{driver}": float(rate)
        for charge in CHARGES
        for driver, rate in zip(DRIVERS, _split(book.column(charge), drivers), strict=True)
    }


def usual_costs(book: Book) -> Floats:
    """What the book's split gives each account."""
    drivers = _drivers(book)
    return drivers @ _split(book.column("costs"), drivers)


def _drivers(book: Book) -> Floats:
    spells, is_default = book.spells, book.ended_by("defaulted")
    is_opening_seen = spells.entry == 0
    billed = spells.within(first=2, last=spells.exit - is_default)
    owed = book.column("revolving") + book.column("transacting") - book.column("exposure")
    drawn = book.column("purchases")
    if not book.is_cards:
        drawn = np.nan_to_num(book.column("amount")) * is_opening_seen
    is_free = (book.column("annual_rate") == 0) & (not book.is_cards)
    months, owed = billed.exit - billed.entry, np.maximum(owed, 0)
    return np.column_stack(
        [is_opening_seen, months, owed, drawn * ~is_free, drawn * is_free]
    ).astype(float)


def _split(totals: Floats, drivers: Floats) -> Floats:
    scale = np.maximum(np.linalg.norm(drivers, axis=0), 1e-300)
    rates: Floats = optimize.nnls(drivers / scale, totals * np.sign(totals.sum()))[0] / scale
    return rates * _share(totals, drivers @ rates, otherwise=0)


def _share(part: Floats, whole: Floats, otherwise: float) -> float:
    return float(part.sum() / whole.sum()) if whole.sum() > 0 else otherwise
