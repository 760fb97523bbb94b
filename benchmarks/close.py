"""Closing a month, against the monthly run that it follows, on the example book.

uv run python benchmarks/close.py [--customers 1000000] [--hold-gb 4]
"""

import argparse
import sys
import tempfile
from pathlib import Path

from measuring import measure
from scale import run

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from payback.cli import main as payback
from support.runs import PROJECT, plain_environment


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=1_000_000)
    parser.add_argument("--hold-gb", type=float, default=4)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        warehouse, frozen = Path(scratch) / "warehouse", f"{scratch}/frozen.json"
        # The models need not come from the large book.
        run(warehouse, given.hold_gb, example_customers=10_000)
        payback(["freeze", frozen, "--marts", str(warehouse / "marts.duckdb")])
        options = {"example_customers": given.customers, "frozen": frozen}
        monthly = run(warehouse, given.hold_gb, command="run --selector monthly", **options)
        command = [str(Path(sys.executable).with_name("payback")), "close", f"{scratch}/closed"]
        command += ["--marts", str(warehouse / "marts_monthly.duckdb")]
        close = measure(command, plain_environment(), PROJECT, warehouse, given.hold_gb)
        print(f"monthly run: {monthly.seconds:.0f} s, {monthly.peak:.2f} GB")
        print(f"close: {close.seconds:.1f} s, {close.peak:.2f} GB")
        print(f"ratio: {close.seconds / monthly.seconds:.3f}")


if __name__ == "__main__":
    main()
