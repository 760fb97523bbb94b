"""What a run reads of `payback_closed`, as one table."""

from pathlib import Path

import pyarrow as pa

from payback.closing.folder import (
    ACCOUNTS,
    ClosedMonth,
    ClosedMonthError,
    month_index,
    month_name,
    read_months,
)

_YEAR = 12
_TOTALS = "opening_provision restatement model_change written_off recovered impairment"
_SCHEMA = pa.schema(
    {"kind": pa.string(), "month_index": pa.int32()}
    | {each.name: each.type for each in ACCOUNTS}
    | {"accounts": pa.int64()}
    | {f"total_{name}": pa.float64() for name in f"balance provision overlay {_TOTALS}".split()}
    | dict.fromkeys(["fingerprint", "checksum", "currency"], pa.string())
    | dict.fromkeys(["problem", "example", "advice"], pa.string())
)


def load_closed(folder: Path | None, today: int | None) -> pa.Table:
    """Rows of three kinds: each `stage` of every month up to `today`; each `account` of last month,
    and of the oldest month within a year; or the one `problem` that keeps them from being read."""
    if folder is None or today is None or not folder.exists():
        return _SCHEMA.empty_table()
    try:
        months = [each for each in _checked(folder, today) if month_index(each.name) <= today]
    except ClosedMonthError as error:
        row = {"problem": error.problem, "example": error.example, "advice": error.advice}
        return pa.Table.from_pylist([row | {"kind": "problem"}], _SCHEMA)
    recent = [each for each in months if 0 < today - month_index(each.name) <= _YEAR]
    stages = [_stage(month, row) for month in months for row in month.record["stages"]]
    tables = [pa.Table.from_pylist(stages, _SCHEMA)]
    for month in recent[:1] + recent[1:][-1:]:
        accounts = month.accounts()
        for name, value in {"kind": "account", "month_index": month_index(month.name)}.items():
            column = pa.repeat(pa.scalar(value, _SCHEMA.field(name).type), len(accounts))
            accounts = accounts.append_column(name, column)
        tables.append(accounts)
    return pa.concat_tables(tables, promote_options="default")


def _checked(folder: Path, today: int) -> list[ClosedMonth]:
    if not folder.is_dir() or (folder / "month.json").exists():
        advice = "Name the folder that you gave to `payback close`."
        raise ClosedMonthError("not_closed_months", f"{folder} is no folder of months", advice)
    months = read_months(folder)
    if months and (wanted := month_index(months[-1].name) + 1) < today:
        example = f"the book ends in {month_name(today)}, and the last close is {months[-1].name}"
        advice = f"Close {month_name(wanted)} first. To run it, set payback_as_of."
        raise ClosedMonthError("closed_month_out_of_order", example, advice)
    return months


def _stage(month: ClosedMonth, row: dict[str, object]) -> dict[str, object]:
    return {f"total_{name}": value for name, value in row.items()} | {
        "kind": "stage",
        "month_index": month_index(month.name),
        "stage": row["stage"],
        "accounts": row["accounts"],
        "fingerprint": month.record["fingerprint"],
        "checksum": month.record["checksum"],
        "currency": month.record["settings"].get("payback_currency"),
    }
