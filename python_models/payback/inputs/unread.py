"""Columns that are not read. One that may hold money or arrears is a warning, with its total."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from payback.inputs.numbers import read_number
from payback.inputs.parts import Part
from payback.inputs.problems import Problems, shown

_MONEY_WORDS = re.compile(
    r"(?i)fee|interest|pay|paid|pmt|charg|writ|loss|recover|cost|expens|commis|penalt|income|"
    r"revenue|purchas|draw|advance|refund|rebate|arrear|overdue|past.?due|delinq|dpd|inflat|overhead"
)
_NOT_MONEY = re.compile(r"(?i)(?<![a-z])(rate|date|count|id|code|type|method|status)(?![a-z])")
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
    name: str, parts: Sequence[Part], read: Collection[str], session: Any, problems: Problems
) -> None:
    is_lacking = any(group.isdisjoint(read) for group in _NEEDED.get(name, ()))
    for part in parts:
        for header, sql in part.unread.items():
            if is_lacking or is_named_like_money(header):
                rows, total = _total(sql, part, session)
                if rows or (is_lacking and _MONEY_WORDS.search(header)):
                    problems.add(
                        "warning",
                        "unread_column",
                        f"{part.label}: {shown(header)} is not read",
                        "If it is one of Payback's columns, name it in payback_columns, or add it "
                        "to that column. If it is not, remove it.",
                        column=shown(header).strip("'"),
                        rows=rows or None,
                        amount=total,
                    )


def _total(sql: str, part: Part, session: Any) -> tuple[int, float | None]:
    """How many numbers are not zero, and their sum, by the decimal mark that reads more."""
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
