"""Every way in which one text can be read as a date."""

import re
import unicodedata
from datetime import date, timedelta

ORDERS = ("dmy", "mdy", "ymd")

_MONTH_NAMES = (
    "january enero janvier januar janeiro gennaio januari",
    "february febrero fevrier februar fevereiro febbraio februari",
    "march marzo mars marz mrz marco maart mrt",
    "april abril avril aprile",
    "may mayo mai maio maggio mei",
    "june junio juin juni junho giugno",
    "july julio juillet juli julho luglio",
    "august agosto aout augustus",
    "september septiembre septembre setembro settembre",
    "october octubre octobre oktober outubro ottobre",
    "november noviembre novembre novembro",
    "december diciembre decembre dezember dezembro dicembre",
)
_FILLERS = re.compile(
    r"\b(?:de|del|of|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)\b|(?<=\d)(?:st|nd|rd|th|m(?=\d))"
)
EXCEL_DAY_ZERO = date(1899, 12, 30)

Readings = dict[str, date]


def read_date(text: str, in_full: bool = False) -> Readings:
    """The date under each order that gives one. `in_full` refuses forms that could be codes."""
    plain = unicodedata.normalize("NFKD", text).lower()
    plain = "".join(each for each in plain if not unicodedata.combining(each))
    plain = _FILLERS.sub(" ", plain)
    if not re.fullmatch(r"[a-z0-9\s,./'\-年月日]+", plain):
        return {}
    tokens = re.findall(r"[0-9]+|[a-z]+", plain)
    words = [token for token in tokens if token.isalpha()]
    if re.fullmatch(r"[0-9]{5}([.,][0-9]+)?|[0-9]{6}|[0-9]{8}", plain):
        return {} if in_full else _from_digits(tokens[0])
    if len(tokens) not in (2, 3) or len(words) > 1:
        return {}
    if words:
        return _with_month_name(tokens, words[0])
    if len(tokens) == 3:
        first, second, third = tokens
        if len(first) == 4:
            return _in_any_order(_date(first, second, third))
        return _valid(
            dmy=_date(third, second, first),
            mdy=_date(third, first, second),
            ymd=_date(first, second, third),
        )
    first, second = tokens
    if 4 in (len(first), len(second)):
        # 2024.1 may be October that has lost its zero.
        is_cut = len(second) == 1 and "." in plain
        return {} if is_cut else _in_any_order(_date(first, second) or _date(second, first))
    year_last = _date(second, first)
    return {} if in_full else _valid(dmy=year_last, mdy=year_last, ymd=_date(first, second))


def read_quarter(text: str) -> Readings:
    """`2024-Q1` or `Q1 2024`, as its last month, when its figures are first whole."""
    quarter, year = r"(?:[qt] ?(?P<n>[1-4])|(?P<m>[1-4]) ?[qt])", r"(?P<year>[0-9]{4})"
    for form in (f"{year}[-/: ]*{quarter}", f"{quarter}[-/: ]*{year}"):
        if found := re.fullmatch(form, text.strip().lower()):
            return _in_any_order(_date(found["year"], str(3 * int(found["n"] or found["m"]))))
    return {}


def _from_digits(digits: str) -> Readings:
    if len(digits) == 5:
        # Excel's day numbers from 1954 to 2064.
        is_day = 20_000 <= int(digits) < 60_000
        return _in_any_order(EXCEL_DAY_ZERO + timedelta(int(digits)) if is_day else None)
    if len(digits) == 6:
        return _in_any_order(_date(digits[:4], digits[4:]) or _date(digits[2:], digits[:2]))
    return _in_any_order(_date(digits[:4], digits[4:6], digits[6:])) or _valid(
        dmy=_date(digits[4:], digits[2:4], digits[:2]),
        mdy=_date(digits[4:], digits[:2], digits[2:4]),
    )


def _with_month_name(tokens: list[str], word: str) -> Readings:
    months = [
        str(number)
        for number, names in enumerate(_MONTH_NAMES, start=1)
        if len(word) >= 3 and any(name.startswith(word) for name in names.split())
    ]
    numbers = [token for token in tokens if token != word]
    if len(months) != 1:
        return {}
    if len(numbers[0]) == 4:
        return _in_any_order(_date(numbers[0], months[0], *numbers[1:]))
    if len(numbers) == 2:
        return _in_any_order(_date(numbers[1], months[0], numbers[0]))
    # Jan-24 is a month, but 24-Jan is how Excel shows a day without its year.
    return _in_any_order(_date(numbers[0], months[0])) if tokens[0] == word else {}


def _date(year: str, month: str, day: str = "1") -> date | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    number = int(year) if len(year) == 4 else int(year) + (1900 if int(year) >= 69 else 2000)
    try:
        return date(number, int(month), int(day)) if 1900 < number < 2200 else None
    except ValueError:
        return None


def _in_any_order(day: date | None) -> Readings:
    return _valid(**dict.fromkeys(ORDERS, day))


def _valid(**readings: date | None) -> Readings:
    return {order: day for order, day in readings.items() if day is not None}
