"""`payback_codes`: what a column's codes mean. A status or a posting's type needs a meaning."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from payback.inputs.categories import reader
from payback.inputs.contract import MEANINGS
from payback.inputs.options import Options
from payback.inputs.parts import Part
from payback.inputs.problems import Problems, shown
from payback.inputs.sql import is_blank, literal, trimmed
from payback.inputs.table import Cells, Table, number_as_text, stored

_PLAIN = {
    "status": {
        "open": "open|current|active|live|performing|issued|uptodate|late|delinquent|(in)?arrears"
        "|overdue|pastdue|(in)?graceperiod",
        "paid": "(fully)?(re|pre)?paid(off|infull|early)?|matured|redeemed",
        "default": "(in)?default|defaulted",
        "written_off": "(written|write|charged?)off",
    },
    "type": {
        "purchase": "purchases?|drawings?|drawdowns?|disbursements?",
        "payment": "(re)?payments?",
        "interest": "interest",
        "fee": "fees?",
        "commission": "commissions?",
        "cost": "costs?",
        "write_off": "(written|write|charged?)offs?",
        "recovery": "recovery|recoveries|recovered",
        "ignore": "ignore",
    },
}
_MOST_SHOWN = 20


def recoded(part: Part, options: Options, session: Any) -> Part:
    """The part with each code replaced by what it stands for, as if that had been written."""
    columns = dict(part.columns)
    for name, (sql, sql_type) in part.columns.items():
        if name not in MEANINGS and (meanings := options.meanings(name)):
            text, code_of = stored(sql, sql_type, "text"), reader(meanings)
            written = session.sql(f"select distinct {trimmed(text)} from {part.rows}").fetchall()
            codes = {each: code_of(each) for (each,) in written if each}
            cases = [
                f"when {literal(each)} then {literal(new) if (new := meanings[code]) else 'null'}"
                for each, code in codes.items()
                if code is not None and code in meanings
            ]
            if cases:
                columns[name] = f"case {trimmed(text)} {' '.join(cases)} else {text} end", "VARCHAR"
    return replace(part, columns=columns)


def status(table: Table, cells: Cells, options: Options, problems: Problems) -> str | None:
    """SQL for what each status means. None if plain statements' column may be something else."""
    given = options.meanings("status")
    text, copies = _text(cells), table.copies(cells, _text(cells))
    meaning = _reader(given, _PLAIN["status"])
    meanings = {each: meaning(each) or given.get("other") for each in copies if each}
    # A code that is given as null is an empty cell.
    empty = reader([code for code in given if given[code] is None])
    unknown = [each for each in meanings if not meanings[each] and empty(each) not in given]
    if not unknown:
        return table.look_up(text, meanings, "varchar")
    # Without arrears, the status is all that shows a default.
    has_arrears = {"days_past_due", "months_past_due"} & set(table.columns)
    is_needed = not has_arrears and {"default", "written_off"} & set(meanings.values())
    is_meant = table.name != "statements" or given or "status" in options.headers or is_needed
    listing = ", ".join(
        f"{shown(each)} ({copies[each]:,})" for each in sorted(unknown)[:_MOST_SHOWN]
    )
    advice = _remedy("status", min(unknown))
    problems.add(
        "error" if is_meant else "warning",
        "unknown_status",
        f"{table.parts[0].label}: {listing}",
        advice if is_meant else f"The column is not read. {advice}",
        column="status",
        rows=sum(copies[each] for each in unknown),
    )
    return table.look_up(text, meanings, "varchar") if is_meant else None


def posting_type(
    table: Table, cells: Cells, amount: str, options: Options, problems: Problems
) -> str:
    """SQL for what each type means. One without a meaning is an error, with its count and sum."""
    given, text = options.meanings("type"), _text(cells)
    meaning = _reader(given, {} if "other" in given else _PLAIN["type"])
    sums = f"{text} as code, count(*) as n, sum({amount}) as total"
    totals = f"(select {sums} from {table.rows} group by 1)"
    found = table.ask("list((code, n, coalesce(total, 0)) order by n desc, code)", totals)[0] or []
    meanings = {code: meaning(code) or given.get("other") for code, _, _ in found}
    if unknown := [each for each in found if not meanings[each[0]]]:
        listing = ", ".join(
            f"{shown(code) if code else 'an empty type'} ({rows:,} for {total:,.2f})"
            for code, rows, total in unknown[:_MOST_SHOWN]
        )
        problems.add(
            "error",
            "unknown_type",
            f"{table.parts[0].label}: {listing}",
            _remedy("type", max(code for code, _, _ in unknown) or "other")
            + " `other` stands for every type that is not named, an empty one too.",
            column="type",
            rows=sum(rows for _, rows, _ in unknown),
            amount=float(sum(abs(total) for _, _, total in unknown)),
        )
    return table.look_up(text, meanings, "varchar")


def _text(cells: Cells) -> str:
    text = number_as_text(cells.sql) if cells.stored_as == "number" else cells.sql
    return f"case when {is_blank(text)} then '' else {trimmed(text)} end"


def _reader(
    given: Mapping[str, str | None], plain: Mapping[str, str]
) -> Callable[[str], str | None]:
    code_of = reader(given)

    def meaning(text: str) -> str | None:
        if (code := code_of(text)) is not None and code in given:
            return given[code]
        # `Late (31-120 days)` is late, and `Status: Fully Paid` is paid.
        letters = re.sub(r"^.*:|\([^a-z]*days\)|[\W_]", "", text.lower())
        return next((name for name, words in plain.items() if re.fullmatch(words, letters)), None)

    return meaning


def _remedy(column: str, code: str) -> str:
    setting = f"payback_codes: {{{column}: {{{shown(code)}: MEANING}}}}"
    return f"Give each one of {', '.join(MEANINGS[column])}, as in {setting}."
