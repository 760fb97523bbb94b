"""The folder of closed months, and its format.

Each month is a folder such as `2024-12`, with `accounts.parquet` and `month.json`. The JSON holds
the Parquet file's hash and the checksum of the month before, so the months form one chain.
"""

import hashlib
import json
import os
import re
import shutil
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

FORMAT, FORMAT_VERSION = "payback-close", 1
MONEY = pa.decimal128(28, 2)
ACCOUNTS = pa.schema(
    {
        "account_id": pa.string(),
        "cohort": pa.date32(),
        "stage": pa.int32(),
        "balance": MONEY,
        "provision": MONEY,
        "overlay": MONEY,
        "default_probability": pa.float64(),
        "first_monthly_risk": pa.float64(),
        "statements_digest": pa.string(),
    }
)
_NAME = re.compile(r"[0-9]{4}-(0[1-9]|1[0-2])")
_DRAFT = ".draft"
_RESTORE = "Restore it from your copy. A closed month is never made again."


class ClosedMonthError(Exception):
    def __init__(self, problem: str, example: str, advice: str) -> None:
        super().__init__(f"{example}. {advice}")
        self.problem, self.example, self.advice = problem, example, advice


@dataclass(frozen=True)
class ClosedMonth:
    folder: Path
    record: dict[str, Any]

    @property
    def name(self) -> str:
        return self.folder.name

    def accounts(self) -> pa.Table:
        with (self.folder / "accounts.parquet").open("rb") as file:
            return pq.read_table(file)


def month_index(name: str) -> int:
    return int(name[:4]) * 12 + int(name[5:7])


def month_name(index: int) -> str:
    return f"{(index - 1) // 12}-{(index - 1) % 12 + 1:02}"


def read_months(folder: Path) -> list[ClosedMonth]:
    """Every closed month, oldest first, once each is found whole and in its place."""
    months = [_read(each) for each in sorted(folder.iterdir()) if _NAME.fullmatch(each.name)]
    for before, month in pairwise(months):
        if (wanted := month_name(month_index(before.name) + 1)) != month.name:
            example = f"{wanted} is missing between {before.name} and {month.name}"
            raise ClosedMonthError("closed_month_out_of_order", example, _RESTORE)
        if month.record["previous_checksum"] != before.record["checksum"]:
            example = f"{month.name} was not closed after this folder's {before.name}"
            raise ClosedMonthError("closed_month_of_another_book", example, _RESTORE)
    return months


def write_month(folder: Path, record: dict[str, Any], accounts: pa.Table) -> None:
    """The month appears whole or not at all. The caller holds the folder's lock."""
    draft = folder / _DRAFT
    shutil.rmtree(draft, ignore_errors=True)
    try:
        draft.mkdir()
        with (draft / "accounts.parquet").open("wb") as file:
            pq.write_table(accounts, file, compression="zstd")
        record = {"format": FORMAT, "format_version": FORMAT_VERSION} | record
        record["accounts_sha256"] = _hash_of(draft / "accounts.parquet")
        record["checksum"] = _checksum(record)
        text = json.dumps(record, indent=2, ensure_ascii=False)
        (draft / "month.json").write_text(f"{text}\n", encoding="utf-8")
        for path in (*draft.iterdir(), draft):
            _flush(path)
        # A rename fails onto a folder that holds anything.
        draft.rename(folder / str(record["month"]))
        _flush(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _read(folder: Path) -> ClosedMonth:
    def damaged(why: str) -> ClosedMonthError:
        return ClosedMonthError(
            "closed_month_damaged", f"{folder.name} is damaged: {why}", _RESTORE
        )

    try:
        record = json.loads((folder / "month.json").read_bytes())
        if not isinstance(record, dict) or record.get("format") != FORMAT:
            raise damaged("its month.json is not that of a closed month")
        if isinstance(version := record.get("format_version"), int) and version > FORMAT_VERSION:
            example = f"{folder.name} has format {version}, and this Payback reads {FORMAT_VERSION}"
            raise ClosedMonthError("closed_month_too_new", example, "Upgrade Payback.")
        if record.get("checksum") != _checksum(record):
            raise damaged("the checksum of its month.json is wrong")
        if record["accounts_sha256"] != _hash_of(folder / "accounts.parquet"):
            raise damaged("its accounts.parquet has changed")
    except (OSError, ValueError, RecursionError) as error:
        raise damaged(str(error)) from error
    if record["month"] != folder.name:
        example = f"the folder {folder.name} holds {record['month']}"
        raise ClosedMonthError("closed_month_out_of_order", example, "Give it its own name again.")
    return ClosedMonth(folder, record)


def _checksum(record: dict[str, Any]) -> str:
    content = {name: value for name, value in record.items() if name != "checksum"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _hash_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _flush(path: Path) -> None:
    """Windows cannot flush a folder, and flushes a file only if it is open for writing."""
    if os.name == "nt" and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
