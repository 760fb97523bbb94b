"""What a header, or the row of units under it, says about its column's numbers."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

CODES = (
    "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|MXN|BRL|COP|CLP|ARS|PEN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|"
    "RON|TRY|RUB|AED|SAR|SGD|HKD|TWD|KRW|IDR|MYR|PHP|THB|VND|NGN|KES|EGP"
)
PERCENT = Fraction(1, 100)
_SCALES = {
    "rate": {
        r"%|pct|perc|percent|percentage|per cent": PERCENT,
        r"bps?|basis points": Fraction(1, 10_000),
    },
    "money": {
        r"000s?|k|thousands?": Fraction(1_000),
        r"m|mm|mn|millions?": Fraction(1_000_000),
        r"bn|billions?": Fraction(1_000_000_000),
        r"cents|pence": Fraction(1, 100),
    },
    "term_months": {r"years?|yrs?": Fraction(12), r"months?|mths?": Fraction(1)},
    "days_past_due": {r"months|mths": Fraction(30), r"days": Fraction(1)},
}
_CURRENCY = re.compile(rf"(?:US|CA|AU|NZ|HK|NT|MX)?[$€£¥₹]|(?<![A-Za-z])(?i:{CODES})(?![A-Za-z])")
_WORDS = "|".join(pattern for scales in _SCALES.values() for pattern in scales)
_UNIT = rf"(?:{_CURRENCY.pattern}|%|(?<![a-z0-9])(?:{_WORDS}|in|of|p\.?a\.?)(?![a-z0-9]))"
_ENDING = re.compile(rf"(?i)(?:[\W_]{{0,4}}{_UNIT}){{1,4}}[\W_]{{0,4}}$")


@dataclass(frozen=True)
class Unit:
    text: str
    """The words that name it, with the header that they end."""
    scale: Fraction = Fraction(1)
    """What turns a cell into Payback's unit."""
    currency: str | None = None
    fits: bool = True
    """False for such as a percentage over a column of money."""
    is_given: bool = False
    """By a setting, which leaves no doubt."""


def without_unit(header: str) -> str:
    """`Inflation` for `Inflation (%)`, and `balance` for `balance_usd_000`."""
    return _ENDING.sub("", header) or header if len(header) < 100 else header


def unit_of(header: str, column: str, kind: str) -> Unit | None:
    """The unit that ends the header of a contract column, if any does."""
    ending = header[len(without_unit(header)) :]
    sign = _CURRENCY.search(ending)
    words = " ".join(re.findall(r"[a-z0-9]+|%", _CURRENCY.sub(" ", ending).lower()))
    own = {"amount": "money", "whole": column}.get(kind, kind)
    if own not in _SCALES:
        return None
    currency = sign[0].upper() if sign and own == "money" else None
    for measure in (own, "rate"):
        for pattern, scale in _SCALES[measure].items():
            if re.search(rf"(?<!\S)(?:{pattern})(?!\S)", words):
                return Unit(header, scale, currency, fits=measure == own)
    return Unit(header, currency=currency) if currency else None


def given_unit(name: str, column: str, kind: str) -> Unit:
    """The unit that `payback_formats` gives a column."""
    text = f"{column} ({name})"
    if name in ("fraction", "negative"):
        return Unit(text, Fraction(1 if name == "fraction" else -1), is_given=True)
    unit = unit_of(text, column, kind) or Unit(text, Fraction(0), fits=False)
    return replace(unit, is_given=True)
