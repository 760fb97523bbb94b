"""Whole runs of the example book at several sizes: time and peak memory, in all and by model.

uv run python benchmarks/scale.py [--customers 2000 35530 100000 1000000] [--hold-gb 4]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd
import psutil
from plain_fits import time_plain_fits

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from payback.cli import main as payback
from support.runs import PROJECT, dbt_command

GB = 2**30
# The smallest book shows the cost that does not grow with customers.
SIZES = [2_000, 35_530, 100_000, 1_000_000]


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak: float
    disk: float
    models: pd.DataFrame
    """Each model's seconds, and the process's peak memory while it ran."""


def measure(warehouse: Path, hold_gb: float, **options: Any) -> Measured:
    """Run dbt, and kill it if its resident memory ever passes the hold."""
    arguments, environment = dbt_command(warehouse, **options)
    environment.setdefault("PAYBACK_MEMORY", f"{hold_gb * 1024 * 0.4:.0f}MiB")
    start, samples, disk = time.perf_counter(), {}, 0.0
    with tempfile.TemporaryFile("w+") as log:
        child = subprocess.Popen(arguments, env=environment, cwd=PROJECT, stdout=log, stderr=log)
        process = psutil.Process(child.pid)
        while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
            samples[time.time()] = resident = process.memory_info().rss / GB
            if resident > hold_gb:
                child.kill()
            disk = max(disk, _size(warehouse))
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        if ended[1]:
            log.seek(0)
            sys.exit(f"{log.read()[-3000:]}\nFailed, having used {max(samples.values()):.2f} GB.")
    # The kernel's own high-water mark, which misses nothing between two samples.
    peak = ended[2].ru_maxrss * 1024 / GB
    return Measured(seconds, peak, disk, _models(warehouse, pd.Series(samples)))


def _size(folder: Path) -> float:
    """In GB, spills included."""
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):
                total += Path(parent, name).stat().st_size
    return total / GB


def _models(warehouse: Path, samples: "pd.Series[float]") -> pd.DataFrame:
    results = json.loads((warehouse.parent / "target" / "run_results.json").read_text())["results"]
    rows = []
    for result in results:
        timing = result["timing"]
        start, end = (
            datetime.fromisoformat(each).timestamp()
            for each in (timing[0]["started_at"], timing[-1]["completed_at"])
        )
        peak = samples[(samples.index >= start) & (samples.index <= end)].max()
        rows.append((result["unique_id"].split(".")[-1], result["execution_time"], peak))
    return pd.DataFrame(rows, columns=["model", "seconds", "peak GB"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, nargs="+", default=SIZES)
    parser.add_argument("--hold-gb", type=float, default=4)
    given = parser.parse_args()
    seconds: dict[int, float] = {}
    for customers in given.customers:
        with tempfile.TemporaryDirectory() as scratch:
            warehouse, frozen = Path(scratch) / "warehouse", f"{scratch}/frozen.json"
            full = measure(warehouse, given.hold_gb, example_customers=customers)
            seconds[customers] = full.seconds
            print(f"\n{customers:,} customers: {full.seconds:.0f} s, {full.peak:.2f} GB")
            print(f"at most {full.disk:.1f} GB of disk")
            print(full.models.nlargest(10, "seconds").round(2).to_string(index=False))
            if tenth := seconds.get(customers // 10):
                print(f"{full.seconds / tenth:.1f} times as long as a tenth of the customers")
            if customers == 35_530:
                for table, plain in time_plain_fits(warehouse / "build.duckdb").items():
                    print(f"{full.seconds / plain:.1f} Logit fits, of {plain:.1f} s, of {table}")

            payback(["freeze", frozen, "--marts", str(warehouse / "marts.duckdb")])
            monthly = measure(
                warehouse,
                given.hold_gb,
                command="run --selector monthly",
                example_customers=customers,
                frozen=frozen,
            )
            share = monthly.seconds / full.seconds
            print(f"monthly run: {monthly.seconds:.0f} s, {monthly.peak:.2f} GB, {share:.0%} of it")
            print(monthly.models.nlargest(5, "seconds").round(2).to_string(index=False))


if __name__ == "__main__":
    main()
