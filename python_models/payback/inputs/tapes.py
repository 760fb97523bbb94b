"""A tape's cells, before they are converted: a row for each month, or each account's first row."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from payback.inputs import words
from payback.inputs.contract import MONTHLY
from payback.inputs.dates import Dates
from payback.inputs.names import MONTH_MARK
from payback.inputs.options import Options
from payback.inputs.parts import Part
from payback.inputs.problems import Problems, Severity
from payback.inputs.sql import is_blank, trimmed
from payback.inputs.table import Cells, Table, is_zoned, stored

_EARLIEST_YEAR_MONTH = 190_001


def by_month(parts: Sequence[Part], options: Options, problems: Problems) -> list[Part]:
    """Turns a column for each month into a row for each month that has a cell filled."""
    columns = [name.partition(MONTH_MARK) for part in parts for name in part.columns]
    numbers = {int(number) for _, _, number in columns if number}
    if not numbers or any("account_id" not in part.columns for part in parts):
        return []
    first = options.format("first_month")
    if min(numbers) >= _EARLIEST_YEAR_MONTH and all(1 <= n % 100 <= 12 for n in numbers):
        months = {n: n // 100 * 12 + n % 100 - 1 for n in numbers}
    elif first and max(numbers) <= 1200:
        start = int(first[:4]) * 12 + int(first[5:7]) - 1 - min(*numbers, 1)
        months = {n: start + n for n in numbers}
    else:
        example = f"{parts[0].label} has columns for the months {min(numbers)} to {max(numbers)}"
        advice = (
            "Number them from 0 or 1, and say which month is the first, as in "
            "payback_formats: {tape: {first_month: 2019-08}}."
        )
        problems.add("error", "wrong_setting", example, advice, column="payback_formats")
        return []
    return [_unpivoted(part, months, options, problems) for part in parts]


def _unpivoted(part: Part, months: Mapping[int, int], options: Options, problems: Problems) -> Part:
    numbers = sorted(months)
    days = ", ".join(f"make_date({months[n] // 12}, {months[n] % 12 + 1}, 1)" for n in numbers)
    picks = [f"{part.line} as line", f"unnest([{days}]) as month"]
    columns = {"month": ("month", "DATE")}
    for name in options.monthly:
        cells = {n: each for n in numbers if (each := part.columns.get(f"{name}{MONTH_MARK}{n}"))}
        if lacking := [n for n in numbers if n not in cells]:
            example = f"{part.label} has no {options.monthly[name].replace('{n}', str(lacking[0]))}"
            advice = "Add the column, and leave it empty if it holds nothing."
            # The first month may give only the balances that the tape starts from.
            is_harmless = lacking == numbers[:1] or name in ("minimum_due", "block_code")
            severity: Severity = "warning" if is_harmless else "error"
            problems.add(severity, "column_in_some_months", example, advice, column=name)
        types = {sql_type for _, sql_type in cells.values()}
        sql_type = types.pop() if len(types) == 1 else "VARCHAR"
        values = {
            n: stored(*each, "text") if sql_type == "VARCHAR" else each[0]
            for n, each in cells.items()
        }
        listed = ", ".join(values.get(n, "null") for n in numbers)
        picks.append(f"unnest(cast([{listed}] as {sql_type}[])) as {name}")
        columns[name] = name, sql_type
    is_empty = " and ".join(is_blank(f"cast({name} as varchar)") for name in options.monthly)
    last = []
    for at, (name, (sql, sql_type)) in enumerate(part.columns.items()):
        if MONTH_MARK not in name:
            picks.append(f"{sql} as once_{at}")
            columns[name] = f"once_{at}", sql_type
            # A total that is given once falls in the account's last month.
            if name in MONTHLY and name != "status":
                last.append(
                    f"case when month = max(month) over own then once_{at} end as last_{at}"
                )
                columns[name] = f"last_{at}", sql_type
    rows = (
        f"(select {', '.join(['*', *last])} from (select {', '.join(picks)} from {part.rows}) "
        f"where not ({is_empty}) window own as (partition by {columns['account_id'][0]}))"
    )
    return replace(part, rows=rows, columns=columns, line="line")


def first_rows(
    parts: Sequence[Part], options: Options, last_month: int | None, session: Any
) -> tuple[list[Part], dict[str, tuple[int, str]]]:
    """Each account's first row; and for each column that changes later, in how many accounts,
    with one of them."""
    # The loader of the statements reports what is wrong with these two columns.
    table = Table("tape", parts, session, Problems())
    if not {"account_id", "month"} <= set(table.columns):
        return [], {}
    account = words.identifier(table, table.columns["account_id"])
    month = Dates(table, options, Problems()).convert(table.columns["month"], "month")
    if month is None:
        return [], {}
    ends = f"year({month}) * 12 + month({month}) <= {last_month or 12 * 9999}"
    table.keep(f"{account} is not null and {ends}")
    others = [cells for cells in table.columns.values() if cells.name != "month"]
    starts = table.save("starts", f"select {account}, min({month}) from {table.rows} group by 1")
    firsts = table.save(
        "firsts",
        f"select part as first_part, line as first_line, {account} as first_id, "
        f"{', '.join(f'{cells.sql} as first_{cells.sql}' for cells in others)} "
        f"from {table.rows} and ({account}, {month}) in (from {starts}) "
        f"qualify row_number() over (partition by {account} order by part, line) = 1",
    )
    cells_of_rows = ", ".join(cells.sql for cells in others)
    joined = (
        f"(select {account} as id, {cells_of_rows} from {table.rows}) "
        f"inner join {firsts} on id = first_id"
    )
    changed = ", ".join(
        f"count(distinct id) filter ({_differs(cells)}), min(id) filter ({_differs(cells)})"
        for cells in others
    )
    found = table.ask(changed, joined)
    changes = {
        cells.name: (int(accounts), str(example))
        for cells, accounts, example in zip(others, found[::2], found[1::2], strict=True)
        if accounts and cells.name != "account_id"
    }
    columns = {
        cells.name: (
            f"first_{cells.sql}",
            "VARCHAR" if is_zoned(cells.sql_type) else cells.sql_type,
        )
        for cells in others
    }
    return [
        replace(
            part,
            rows=f"(from {firsts} where first_part = {at})",
            columns=columns,
            line="first_line",
        )
        for at, part in enumerate(parts)
    ], changes


def _differs(cells: Cells) -> str:
    """Whether a row says something else than the first. An empty cell says nothing."""
    own, first = (f"cast({sql} as varchar)" for sql in (cells.sql, f"first_{cells.sql}"))
    plain = [
        f"coalesce(cast(try_cast({trimmed(text)} as double) as varchar), lower({trimmed(text)}))"
        for text in (own, first)
    ]
    return (
        f"case when {cells.sql} is null or {cells.sql} = first_{cells.sql} then false "
        f"else not {is_blank(own)} and {plain[0]} is distinct from {plain[1]} end"
    )
