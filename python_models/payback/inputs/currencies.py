"""Each account's currency. SQL picks the run's; this stops amounts that it could not tell apart."""

from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any

from payback.inputs.problems import Problems, shown
from payback.inputs.sql import is_blank, literal, trimmed
from payback.inputs.table import Cells, Table, number_as_text
from payback.inputs.units import CODES
from payback.warehouse import to_frame

_SIGN = rf"(?:US|CA|AU|NZ|HK|NT|MX|[ACRS])?\p{{Sc}}|{CODES}|kr|Rs|Rp|zł|Kč"
# The currencies that each sign can stand for.
_SIGNS = {
    "$": "USD CAD AUD NZD MXN BRL COP CLP ARS SGD HKD TWD",
    "US$": "USD",
    "CA$": "CAD",
    "C$": "CAD",
    "AU$": "AUD",
    "A$": "AUD",
    "NZ$": "NZD",
    "HK$": "HKD",
    "NT$": "TWD",
    "MX$": "MXN",
    "R$": "BRL",
    "S$": "SGD",
    "€": "EUR",
    "EURO": "EUR",
    "£": "GBP EGP",
    "¥": "JPY CNY",
    "₹": "INR",
    "₩": "KRW",
    "₦": "NGN",
    "₱": "PHP",
    "₽": "RUB",
    "₺": "TRY",
    "₫": "VND",
    "฿": "THB",
    "KR": "SEK NOK DKK",
    "RS": "INR PKR LKR",
    "RP": "IDR",
    "ZŁ": "PLN",
    "KČ": "CZK",
    "FT": "HUF",
}
_MOST_SIGNS = 20


def _could_be(sign: str) -> set[str]:
    return set(_SIGNS.get(sign.upper(), sign.upper()).split())


def _written(cells: Cells) -> str:
    text = number_as_text(cells.sql) if cells.stored_as == "number" else cells.sql
    text = f"cast({text} as varchar)"
    return f"case when not {is_blank(text)} then upper({trimmed(text)}) end"


def code(table: Table, cells: Cells) -> str:
    """SQL for a column of currencies. A sign is its only code, or the only one that is there."""
    written = set(table.distinct(cells, _written(cells)))
    codes = {}
    for text in written:
        fitting = _could_be(text) & written or _could_be(text)
        codes[text] = min(fitting) if text in _SIGNS and len(fitting) == 1 else text
    pairs = table.distinct(cells, f"[cast({cells.sql} as varchar), {_written(cells)}]")
    meanings = {cell: codes.get(text) for cell, text in pairs}
    return table.look_up(f"cast({cells.sql} as varchar)", meanings, "varchar")


def check_signs(table: Table, amounts: Iterable[Cells], problems: Problems) -> None:
    """Without a column of currencies, the signs in the amounts and their headers must agree."""
    seen: dict[str, tuple[str, str]] = {}
    for cells in amounts:
        sign = f"nullif(regexp_extract({cells.sql}, {literal(_SIGN)}), '')"
        for each in table.distinct(cells, sign)[:_MOST_SIGNS] if cells.stored_as == "text" else []:
            if each not in seen and (found := table.find(cells, f"{sign} = {literal(each)}")):
                seen[each] = cells.name, found.example
        for part in table.parts:
            if (unit := part.units.get(cells.name)) and unit.currency:
                seen.setdefault(unit.currency, (cells.name, f"{part.label}: {shown(unit.text)}"))
    clashes = [(a, b) for a, b in combinations(seen, 2) if _could_be(a).isdisjoint(_could_be(b))]
    advice = (
        "Convert the amounts to one currency, or add a column currency and set payback_currency."
    )
    for first, second in clashes[:1]:
        example = f"{seen[first][1]} but {seen[second][1]}"
        problems.add("error", "mixed_currencies", example, advice, column=seen[second][0])


def check_attributes(table: Table, names: Iterable[str], problems: Problems) -> None:
    """An attribute that holds only currency codes, and several, may be the accounts' currency."""
    for cells in (table.columns[name] for name in names):
        is_other = f"not regexp_full_match({_written(cells)}, '{CODES}')"
        is_short = cells.stored_as == "text" and not table.count(cells, f"length({cells.sql}) > 9")
        if not is_short or table.count(cells, is_other):
            continue
        if len(codes := table.distinct(cells, _written(cells))) > 1:
            advice = (
                f"If the amounts are in these currencies, set payback_columns: {{{table.name}: "
                f"{{currency: {shown(cells.name)}}}}} and payback_currency. If they are all in "
                "one, map currency to null."
            )
            example = f"the column holds {', '.join(codes[:5])}"
            problems.add("error", "mixed_currencies", example, advice, column=cells.name)


def check_accounts(table: Table, columns: Mapping[str, str], problems: Problems) -> None:
    """An account's statements or postings are in one currency."""
    if "account_id" not in columns:
        return
    account, currency = columns["account_id"], columns["currency"]
    mixed = (
        f"(select {account} as id, min({currency}) as one, max({currency}) as other "
        f"from {table.rows} group by 1 having one <> other)"
    )
    accounts, first = table.ask("count(*), min((id, one, other))", mixed)
    if accounts:
        example = "account {} has amounts in {} and in {}".format(*map(shown, first))
        advice = (
            "Convert each account's amounts to one currency. If they are in one, set "
            f"payback_columns: {{{table.name}: {{currency: null}}}}."
        )
        problems.add("error", "mixed_currencies", example, advice, column="currency", rows=accounts)


def by_account(statements: Any) -> dict[str, str]:
    """The currency of each account whose loaded statements give one."""
    if statements is None or "currency" not in statements.columns:
        return {}
    pairs = to_frame(statements.select("account_id", "currency").distinct()).dropna()
    return dict(zip(pairs["account_id"], pairs["currency"], strict=True))


def follow_statements(table: Table, columns: dict[str, str], stated: Mapping[str, str]) -> None:
    """Fill in the accounts' `currency` from their statements, and report any that they deny."""
    if not stated:
        return
    theirs = table.look_up(columns["account_id"], stated, "varchar")
    own = columns.get("currency", "cast(null as varchar)")
    columns["currency"] = f"coalesce({own}, {theirs})"
    differing = f"(select {own} as a, {theirs} as b from {table.rows}) where a <> b"
    for one, other in sorted(table.ask("list(distinct (a, b))", differing)[0] or []):
        if _could_be(one).isdisjoint(_could_be(other)):
            advice = (
                f"Its statements are in {shown(other)}. Give its terms in the same currency. If "
                f"they are, set payback_columns: {{{table.name}: {{currency: null}}}}."
            )
            is_denied = f"{own} = {literal(one)} and {theirs} = {literal(other)}"
            table.report(table.columns["currency"], is_denied, "error", "mixed_currencies", advice)


def could_mean(written: str, currency: str) -> bool:
    """Whether a code or a sign can stand for the currency."""
    return currency in _could_be(written)


def sign_in(text: str) -> str:
    """SQL for the currency that an amount is written with, or an empty text."""
    return f"regexp_extract({text}, {literal(_SIGN)})"
