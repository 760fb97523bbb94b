"""Closes the month end that a run published."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
from filelock import FileLock

from payback.closing.folder import (
    ACCOUNTS,
    ClosedMonth,
    ClosedMonthError,
    month_index,
    month_name,
    read_months,
    write_month,
)
from payback.mart_tables import connect, mart

_RUN_AGAIN = "Run `dbt run --selector month_end`, or name the marts with --marts."


@dataclass(frozen=True)
class MonthEnd:
    record: dict[str, Any]
    accounts: pa.Table

    @property
    def month(self) -> str:
        return str(self.record["month"])

    @property
    def provision(self) -> float:
        return float(sum(row["provision"] for row in self.record["stages"]))


def read_month_end(marts: Path) -> MonthEnd:
    if not marts.exists():
        raise ClosedMonthError("no_month_end", f"there are no marts at {marts}", _RUN_AGAIN)
    try:
        with connect(marts) as connection:
            return _month_end(connection, marts)
    except (duckdb.Error, LookupError) as error:
        example = f"{marts} has no month end that this Payback can close ({error})"
        raise ClosedMonthError("no_month_end", example, _RUN_AGAIN) from error


def close_month(folder: Path, month_end: MonthEnd) -> bool:
    """False if the same result was closed already."""
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / ".lock"):
        months = read_months(folder)
        for closed in months:
            if closed.name == month_end.month:
                _check_is_same(closed, month_end)
                return False
        _check_follows(months, month_end, folder)
        stamp = {"closed_at": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"}
        stamp["payback_version"] = version("dbt-payback")
        write_month(folder, month_end.record | stamp, month_end.accounts)
    return True


def _month_end(connection: duckdb.DuckDBPyConnection, marts: Path) -> MonthEnd:
    def rows(name: str, where: str = "true") -> list[dict[str, Any]]:
        found = mart(connection, marts, name).filter(where).order("all").to_arrow_table()
        return list(json.loads(json.dumps(found.to_pylist(), default=str)))

    stages = rows("provisions", "scenario = 'weighted'")
    if not stages:
        advice = "The mart analyses says why."
        raise ClosedMonthError("no_month_end", "the last run made no provisions", advice)
    month = stages[0]["month"][:7]
    last_month = month_name(month_index(month) - 1)
    before = rows("provision_history", f"month = date '{last_month}-01'")
    assumptions = rows("provision_assumptions")
    record = {
        "month": month,
        "previous_checksum": before[0]["checksum"] if before else None,
        "fingerprint": assumptions[0]["fingerprint"],
        "stages": stages,
        "overlays": rows("provision_overlays"),
        "assumptions": assumptions,
        "scenario_paths": rows("scenario_paths", "months_ahead >= 0"),
        "settings": {row["setting"]: row["value"] for row in rows("run_settings")},
    }
    picks = (
        f"cast({each.name} as decimal(28, 2)) as {each.name}"
        if pa.types.is_decimal(each.type)
        else each.name
        for each in ACCOUNTS
    )
    accounts = mart(connection, marts, "account_outlook").select(", ".join(picks))
    return MonthEnd(record, accounts.order("account_id").to_arrow_table().cast(ACCOUNTS))


def _check_is_same(closed: ClosedMonth, month_end: MonthEnd) -> None:
    booked = ["account_id", "stage", "balance", "provision", "overlay"]
    if not closed.accounts().select(booked).equals(month_end.accounts.select(booked)):
        total = sum(row["provision"] for row in closed.record["stages"])
        example = (
            f"{closed.name} is closed already, at {total:,.2f}, and this run's accounts differ"
        )
        advice = "A closed month is never changed. The next month will show the difference."
        raise ClosedMonthError("already_closed", example, advice)


def _check_follows(months: Sequence[ClosedMonth], month_end: MonthEnd, folder: Path) -> None:
    last = months[-1] if months else None
    if last and (wanted := month_name(month_index(last.name) + 1)) != month_end.month:
        example = f"{month_end.month} is out of order: the last month closed is {last.name}"
        advice = f"Close {wanted} next. To run it, set payback_as_of."
        raise ClosedMonthError("closed_month_out_of_order", example, advice)
    if month_end.record["previous_checksum"] != (last.record["checksum"] if last else None):
        example = f"the run of {month_end.month} did not open at what is booked in {folder}"
        advice = "If that is this book's folder, set payback_closed to it and run again."
        raise ClosedMonthError("closed_month_of_another_book", example, advice)
