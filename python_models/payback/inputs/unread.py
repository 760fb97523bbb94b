"""Columns that are not read. One that may hold money or arrears is named, with its total."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from payback.inputs.numbers import read_number
from payback.inputs.options import Options
from payback.inputs.parts import Part
from payback.inputs.problems import Problems, shown

_MONEY_WORDS = re.compile(
    r"(?i)fee|interest|pay|paid|pmt|charg|writ|loss|recover|cost|expens|commis|penalt|income|"
    r"revenue|purchas|draw|advance|refund|rebate|arrear|overdue|past.?due|delinq|dpd|inflat|overhead"
)
_NOT_MONEY = re.compile(
    r"(?i)(?<![a-z])(rate|date|count|id|code|type|method|status|flag|cent(er|re)|no|number)(?![a-z])"
)
# These leave no trace in the balance, so no later check would show that one was missed.
_UNTRACED = {
    "statements": {"recovered": "recover", "commission": "commis", "costs": "cost|expens"},
    "economics": {"overheads": "overhead|expens", "annual_inflation": "inflat"},
}
# A book needs one of each group to show its income, its repayments, its losses and its arrears.
_NEEDED = {
    "statements": (
        {"interest", "fees", "commission"},
        {"payments"},
        {"written_off"},
        {"days_past_due", "months_past_due"},
    ),
    "economics": ({"annual_inflation"}, {"annual_cost_of_capital"}, {"overheads"}),
}


def is_named_like_money(header: str) -> bool:
    return bool(_MONEY_WORDS.search(header)) and not _NOT_MONEY.search(header)


def report_unread(
    options: Options, parts: Sequence[Part], read: Collection[str], session: Any, problems: Problems
) -> None:
    name = options.input
    is_lacking = any(group.isdisjoint(read) for group in _NEEDED.get(name, ()))
    sought = {
        column: words
        for column, words in _UNTRACED.get(name, {}).items()
        if column not in read and column not in options.headers
    }
    for part, header in ((each, text) for each in parts for text in each.unread):
        is_money = is_named_like_money(header)
        rows, total = _total(part, header, session) if is_lacking or is_money else (0, None)
        if not rows and not (is_lacking and _MONEY_WORDS.search(header)):
            continue
        meant = [each for each in sought if re.search(f"(?i){sought[each]}", header)]
        is_missed = bool(meant and rows and is_money)
        advice = "If it is one of Payback's columns, name it in payback_columns, or add it to that "
        advice += "column. If it is not, remove it"
        advice += f", or set payback_columns: {{{name}: {{{meant[0]}: null}}}}." if meant else "."
        problems.add(
            "error" if is_missed else "warning",
            "unread_column",
            f"{part.label}: {shown(header)} is not read",
            advice,
            column=shown(header).strip("'"),
            rows=rows or None,
            amount=total,
        )


def _total(part: Part, header: str, session: Any) -> tuple[int, float | None]:
    """How many numbers are not zero, and their sum, by the decimal mark that reads more."""
    sql = part.unread[header]
    values = (
        f"select cast({sql} as varchar) as cell, count(*) as copies from {part.rows} group by 1"
    )
    readings = []
    for mark in ".,":
        numbers = f"select {read_number('cell', mark, 'double')} as n, copies from ({values})"
        sums = "coalesce(sum(copies), 0), sum(abs(n) * copies)"
        readings += session.sql(f"select {sums} from ({numbers}) where n <> 0").fetchall()
    rows, total = max(readings, key=lambda each: each[0])
    return int(rows), total
