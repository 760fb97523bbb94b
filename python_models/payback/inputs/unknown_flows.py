"""A flow that is unknown, or absent from an extract, is zero only if the balances allow it."""

from collections.abc import Mapping
from functools import cache

from payback.inputs.contract import Input
from payback.inputs.sql import is_among, trimmed
from payback.inputs.table import Table

_SIGNS = {"purchases": "+", "interest": "+", "fees": "+", "payments": "-", "written_off": "-"}
_UNKNOWN = ("#n/a", "#n/d", "#n/v", "#nv", "?", "missing")
_ARREARS = ("days_past_due", "months_past_due", "status")
_TOLERANCE = 0.03
_ADD_IT = "This extract lacks the column. Add it, and leave it empty if it holds nothing."


def check_unknown_flows(contract: Input, table: Table, columns: Mapping[str, str]) -> None:
    """`columns` has the SQL of each converted column."""
    is_monthly = {"account_id", "month", "balance"} <= set(columns)

    @cache
    def is_unexplained() -> str:
        key = f"{columns['account_id']}, {columns['month']}"
        own = f"partition by {columns['account_id']} order by {columns['month']}"
        flows = [f"{sign} coalesce({columns.get(name, 0)}, 0)" for name, sign in _SIGNS.items()]
        gap = f"lag({columns['balance']}) over ({own}) {' '.join(flows)} - {columns['balance']}"
        query = f"select {key} from {table.rows} qualify abs({gap}) > {_TOLERANCE}"
        return f"({key}) in (from {table.save('unexplained', query)})"

    for column in (each for each in contract.columns if each.name in {*columns} & {*table.columns}):
        name, cells = column.name, table.columns[column.name]
        parts = [str(at) for at, part in enumerate(table.parts) if name not in part.columns]
        is_absent = f"part in ({', '.join(parts)})"
        if parts and is_monthly and name in _ARREARS:
            table.report(cells, is_absent, "error", "column_in_some_files", _ADD_IT)
        if column.kind != "money" or column.required or name == "minimum_due":
            continue
        is_traced = is_monthly and name in _SIGNS
        if parts:
            is_wrong = is_unexplained() if is_traced else "true"
            if is_monthly and not is_traced:
                # Loans' extracts may well lack a column that cards' have.
                others = (
                    f"select {columns['account_id']} from {table.rows} and {columns[name]} <> 0"
                )
                is_wrong = f"{columns['account_id']} in ({others})"
            condition = f"{is_absent} and {is_wrong}"
            table.report(cells, condition, "error", "column_in_some_files", _ADD_IT)
        is_unknown = is_among(trimmed(cells.sql), _UNKNOWN)
        if cells.stored_as == "text" and table.count(cells, is_unknown):
            advice = (
                "The balances do not show that these amounts are zero. Fill them in, or if they "
                f"are, set payback_codes: {{{name}: {{'#N/A': 0}}}}."
            )
            condition = f"{is_unknown} and {is_unexplained()}" if is_traced else is_unknown
            if not table.report(cells, condition, "error", "unknown_amount", advice):
                advice = "These amounts count as zero, which no change of a balance denies."
                table.report(cells, is_unknown, "warning", "unknown_amount", advice)
