"""Whole runs of the example book at several sizes: time and peak memory, in all and by model.

uv run python benchmarks/scale.py [--customers 2000 35530 100000 1000000] [--hold-gb 4]
    [--no-monthly]
"""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Any

from measuring import Measured, measure, slowest_models
from plain_fits import time_plain_fits

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from payback.cli import main as payback
from support.runs import PROJECT, dbt_command

# The smallest book shows the cost that does not grow with customers.
SIZES = [2_000, 35_530, 100_000, 1_000_000]


def run(warehouse: Path, hold_gb: float, **options: Any) -> Measured:
    arguments, environment = dbt_command(warehouse, **options)
    environment.setdefault("PAYBACK_MEMORY", f"{hold_gb * 1024 * 0.4:.0f}MiB")
    return measure(arguments, environment, PROJECT, warehouse, hold_gb)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, nargs="+", default=SIZES)
    parser.add_argument("--hold-gb", type=float, default=4)
    parser.add_argument("--no-monthly", action="store_true", help="measure only the full run")
    given = parser.parse_args()
    seconds: dict[int, float] = {}
    for customers in given.customers:
        with tempfile.TemporaryDirectory() as scratch:
            warehouse, frozen = Path(scratch) / "warehouse", f"{scratch}/frozen.json"
            full = run(warehouse, given.hold_gb, example_customers=customers)
            seconds[customers] = full.seconds
            print(f"\n{customers:,} customers: {full.seconds:.0f} s, {full.peak:.2f} GB")
            print(f"at most {full.disk:.1f} GB of disk")
            print(slowest_models(full, warehouse, 10))
            if tenth := seconds.get(customers // 10):
                print(f"{full.seconds / tenth:.1f} times as long as a tenth of the customers")
            if customers == 35_530:
                for table, plain in time_plain_fits(warehouse / "build.duckdb").items():
                    print(f"{full.seconds / plain:.1f} Logit fits, of {plain:.1f} s, of {table}")
            if given.no_monthly:
                continue

            payback(["freeze", frozen, "--marts", str(warehouse / "marts.duckdb")])
            monthly = run(
                warehouse,
                given.hold_gb,
                command="run --selector monthly",
                example_customers=customers,
                frozen=frozen,
            )
            share = monthly.seconds / full.seconds
            print(f"monthly run: {monthly.seconds:.0f} s, {monthly.peak:.2f} GB, {share:.0%} of it")
            print(slowest_models(monthly, warehouse, 5))


if __name__ == "__main__":
    main()
