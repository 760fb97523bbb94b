"""A `Decider` on the example's applications, against a dbt run of the same frozen models.

uv run python benchmarks/decide.py [--customers 35530]
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from scale import run

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from payback.cli import main as payback
from payback.deciding import Decider
from payback.frozen.file import read_frozen, write_frozen
from support.applicants import as_records
from support.runs import Run

_LINES = 5000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=35_530)
    customers = parser.parse_args().customers
    with tempfile.TemporaryDirectory() as scratch:
        warehouse, priced = Path(scratch) / "warehouse", Path(scratch) / "priced.json"
        run(warehouse, 8, example_customers=customers)
        payback(["freeze", str(priced), "--marts", str(warehouse / "marts.duckdb")])
        applications = as_records(Run(warehouse, 0, ""))
        options = {"example_customers": customers, "frozen": str(priced)}
        by_dbt = run(warehouse, 8, command="run --selector value", **options).seconds
        print(f"dbt run of the frozen models: {by_dbt:.0f} s")

        frozen = read_frozen(priced)
        limits = [row | {"has_offers": False} for row in frozen.fits["offer"]["limits"]]
        frozen.fits["offer"] = {"limits": limits}
        write_frozen(frozen, plain := Path(scratch) / "unpriced.json")
        for file in (plain, priced):
            start = time.perf_counter()
            decider = Decider(file)
            loading, times = time.perf_counter() - start, []
            for application in applications[::5]:
                start = time.perf_counter()
                decider.decide(application)
                times.append(time.perf_counter() - start)
            lines = [json.dumps(applications[at % len(applications)]) for at in range(_LINES)]
            command = [str(Path(sys.executable).with_name("payback")), "decide", str(file)]
            starting, whole = (_seconds(command, given) for given in ([], lines))
            warm = statistics.median(times)
            print(
                f"{file.stem}: loads in {loading:.1f} s, or {starting:.1f} s with Python's start; "
                f"decides in {1000 * warm:.0f} ms, {by_dbt / warm:,.0f} times as fast as dbt; "
                f"streams {_LINES / (whole - starting):,.0f} a second"
            )


def _seconds(command: list[str], lines: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, input="\n".join(lines), text=True, capture_output=True, check=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    main()
