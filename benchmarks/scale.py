"""Whole runs of the example book at several sizes: time and peak memory, in all and by model.

uv run python benchmarks/scale.py [--customers 35530 100000 1000000] [--hold-gb 4]
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import psutil
from statsmodels.discrete.discrete_model import Logit

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from payback.cli import main as payback
from support.runs import PROJECT, dbt_command

GB = 2**30


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak: float
    models: pd.DataFrame
    """Each model's seconds, and the process's peak memory while it ran."""


def measure(warehouse: Path, hold_gb: float, **options: Any) -> Measured:
    """Run dbt, and kill it if its resident memory ever passes the hold."""
    arguments, environment = dbt_command(warehouse, **options)
    environment.setdefault("PAYBACK_MEMORY", f"{hold_gb * 1024 * 0.4:.0f}MiB")
    start, samples = time.perf_counter(), {}
    with tempfile.TemporaryFile("w+") as log:
        child = subprocess.Popen(arguments, env=environment, cwd=PROJECT, stdout=log, stderr=log)
        process = psutil.Process(child.pid)
        while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
            samples[time.time()] = resident = process.memory_info().rss / GB
            if resident > hold_gb:
                child.kill()
            time.sleep(0.05)
        seconds = time.perf_counter() - start
        if ended[1]:
            log.seek(0)
            sys.exit(f"{log.read()[-3000:]}\nFailed, having used {max(samples.values()):.2f} GB.")
    # The kernel's own high-water mark, which misses nothing between two samples.
    peak = ended[2].ru_maxrss * 1024 / GB
    return Measured(seconds, peak, _models(warehouse, pd.Series(samples)))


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


def time_plain_fit(warehouse: Path) -> tuple[float, tuple[int, int]]:
    """`statsmodels.Logit` on the customer-months at risk, with time to profit's bins."""
    with duckdb.connect(warehouse / "build.duckdb", read_only=True) as connection:
        bins = connection.sql("""
            pivot (
                select account_id, bins.attribute, bins.bin
                from main_payback_work.int_payback__account_cells
                join main_payback_work.int_payback__cell_points as bins using (cell_id)
                join main_payback_work.int_payback__cards using (card_id)
                where scorecard = 'time_to_profit' and model = 'generic'
            ) on attribute using first(bin)
        """).df()
        months = connection.sql("""
            select first_account_id, month_on_book, is_covered
            from main_payback.payback__customer_months
            join main_payback.payback__customer_outcomes using (customer_id)
            where month_on_book <= months_at_risk
        """).df()
    dummies = pd.get_dummies(bins.set_index("account_id"), drop_first=True)
    table = dummies.loc[months["first_account_id"]].assign(
        constant=1, month=months["month_on_book"].to_numpy()
    )
    outcome, exog = months["is_covered"].to_numpy(float), table.to_numpy(float)
    start = time.perf_counter()
    fit = Logit(outcome, exog).fit(disp=0)
    if not fit.mle_retvals["converged"]:
        sys.exit("The plain fit did not converge, so its time would flatter the run.")
    return time.perf_counter() - start, (len(exog), exog.shape[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, nargs="+", default=[35_530, 100_000, 1_000_000])
    parser.add_argument("--hold-gb", type=float, default=4)
    given = parser.parse_args()
    seconds: dict[int, float] = {}
    for customers in given.customers:
        with tempfile.TemporaryDirectory() as scratch:
            warehouse, frozen = Path(scratch) / "warehouse", f"{scratch}/frozen.json"
            full = measure(warehouse, given.hold_gb, example_customers=customers)
            seconds[customers] = full.seconds
            print(f"\n{customers:,} customers: {full.seconds:.0f} s, {full.peak:.2f} GB")
            print(full.models.nlargest(10, "seconds").round(2).to_string(index=False))
            if tenth := seconds.get(customers // 10):
                print(f"{full.seconds / tenth:.1f} times as long as a tenth of the customers")
            if customers == 35_530:
                plain, (rows, columns) = time_plain_fit(warehouse)
                print(f"one Logit fit of {rows:,} rows and {columns} columns: {plain:.1f} s")
                print(f"the run takes {full.seconds / plain:.1f} such fits")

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
