"""The folder of closed months: whole or not at all, never overwritten, and refused when wrong."""

import errno
import json
import multiprocessing
import os
import shutil
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow as pa
import pytest

from payback.closing import folder as folders
from payback.closing.close import MonthEnd, close_month
from payback.closing.folder import ACCOUNTS, ClosedMonthError, month_index, read_months
from payback.closing.load import load_closed


def month_end(month, provision=10, after=None):
    account = {"account_id": "A'1", "stage": 1, "balance": Decimal(100), "overlay": Decimal(0)}
    stages = [{"stage": 1, "accounts": 1, "provision": provision}]
    months = read_months(after) if after else []
    previous = months[-1].record["checksum"] if months else None
    record = {"month": month, "previous_checksum": previous, "stages": stages}
    accounts = pa.Table.from_pylist([account | {"provision": Decimal(provision)}], ACCOUNTS)
    return MonthEnd(record | {"fingerprint": "f", "settings": {}}, accounts)


def closed_in(folder, provision=10):
    folder.mkdir()
    for month in ("2023-11", "2023-12", "2024-01"):
        assert close_month(folder, month_end(month, provision, after=folder))
    return folder


@pytest.fixture
def closed(tmp_path):
    return closed_in(tmp_path / "closed [1]")


def contents(folder):
    files = (each for each in folder.rglob("*") if each.is_file() and each.name != ".lock")
    return {each: (each.read_bytes(), each.stat().st_mtime_ns) for each in files}


def test_sql_reads_a_closed_month(tmp_path):
    folder = closed_in(tmp_path / "closed")
    assert duckdb.sql(f"select sum(provision) from '{folder}/*/accounts.parquet'").fetchall()[
        0
    ] == (30,)


def test_the_same_result_changes_nothing_and_another_is_refused(closed):
    before = contents(closed)
    assert not close_month(closed, month_end("2023-12"))
    with pytest.raises(ClosedMonthError, match=r"2023-12 is closed already, at 10\.00"):
        close_month(closed, month_end("2023-12", 11))
    assert contents(closed) == before


@pytest.mark.parametrize("month", ["2023-10", "2024-03"])
def test_a_month_out_of_order_is_refused(closed, month):
    with pytest.raises(ClosedMonthError, match=f"{month} is out of order.*Close 2024-02 next"):
        close_month(closed, month_end(month, after=closed))


def test_a_run_that_did_not_open_at_the_booked_figure_is_refused(closed):
    with pytest.raises(ClosedMonthError, match="2024-02 did not open at what is booked"):
        close_month(closed, month_end("2024-02"))


def _edit(path, old, new):
    path.write_bytes(path.read_bytes().replace(old, new, 1))


def _swap(month):
    other = closed_in(month.parent.with_name("other"), 12)
    shutil.rmtree(month)
    shutil.copytree(other / month.name, month)


@pytest.mark.parametrize(
    ("harm", "problem"),
    [
        (lambda month: _edit(month / "month.json", b": 10", b": 11"), "damaged"),
        (lambda month: _edit(month / "accounts.parquet", b"A'1", b"B'1"), "damaged"),
        (lambda month: (month / "month.json").write_bytes(b"\xff"), "damaged"),
        (lambda month: (month / "accounts.parquet").unlink(), "damaged"),
        (lambda month: _edit(month / "month.json", b'version": 1', b'version": 2'), "too_new"),
        (lambda month: month.rename(month.with_name("2024-02")), "out_of_order"),
        (shutil.rmtree, "out_of_order"),
        (_swap, "of_another_book"),
    ],
)
def test_a_harmed_month_is_refused_by_name(closed, harm, problem):
    harm(closed / "2023-12")
    (row,) = load_closed(closed, month_index("2024-02")).to_pylist()
    assert row["problem"] == f"closed_month_{problem}"
    assert "2023-12" in row["example"]
    with pytest.raises(ClosedMonthError, match="2023-12"):
        close_month(closed, month_end("2024-02"))


def test_a_record_that_an_editor_saved_again_is_still_whole(closed):
    path = closed / "2023-12" / "month.json"
    path.write_text(json.dumps(json.loads(path.read_text())) + "\r\n", encoding="utf-8-sig")
    (closed / ".DS_Store").touch()
    assert len(read_months(closed)) == 3


def test_a_run_reads_no_later_month_and_skips_none(closed):
    rows = load_closed(closed, month_index("2023-12")).to_pandas()
    found = set(zip(rows["kind"], rows["month_index"] - month_index("2023-12"), strict=True))
    assert found == {("stage", -1), ("stage", 0), ("account", -1)}
    (row,) = load_closed(closed, month_index("2024-03")).to_pylist()
    assert "Close 2024-02 first" in row["advice"]


@pytest.mark.parametrize("step", range(3))
@pytest.mark.parametrize("is_killed", [True, False])
def test_a_close_that_is_killed_or_meets_a_full_disk_leaves_no_month(closed, step, is_killed):
    def close():
        flushes = iter(range(9))

        def flush(_):
            if next(flushes) == step:
                if is_killed:
                    os.kill(os.getpid(), 9)
                raise OSError(errno.ENOSPC, "No space left on device")

        folders._flush = flush
        close_month(closed, month_end("2024-02", after=closed))

    before = contents(closed)
    process = multiprocessing.get_context("fork").Process(target=close)
    process.start()
    process.join()
    assert process.exitcode == (-9 if is_killed else 1)
    assert [each.name for each in read_months(closed)][-1] == "2024-01"
    assert close_month(closed, month_end("2024-02", after=closed))
    assert before.items() <= contents(closed).items()
    assert len(contents(closed)) == len(before) + 2


def test_of_two_closes_at_once_one_is_kept_whole(closed):
    context = multiprocessing.get_context("fork")
    together, ends = context.Barrier(4), [month_end("2024-02", n, closed) for n in range(4)]

    def close(end):
        together.wait()
        close_month(closed, end)

    processes = [context.Process(target=close, args=[end]) for end in ends]
    for process in processes:
        process.start()
    for process in processes:
        process.join()
    (winner,) = (at for at, process in enumerate(processes) if process.exitcode == 0)
    kept = read_months(closed)[-1]
    assert (
        kept.record["stages"][0]["provision"] == kept.accounts()["provision"][0].as_py() == winner
    )


def test_a_month_closed_in_format_1_opens():
    (month,) = read_months(Path(__file__).parents[1] / "data" / "closed_1")
    assert month.accounts()["provision"].to_pylist() == [10]
