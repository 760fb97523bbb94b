"""Payback against an analyst's script and its own first release, and a refit against a full run.

uv run --group benchmarks python benchmarks/rivals.py BOOK [--compare script release refit]
    [--copies 1 10] [--cold] [--slowest 10]

BOOK is a finished loan book with accounts.csv and statements.parquet, such as personal_loans.

dbt keeps its parse of the project until a var changes. Each comparison therefore begins with an
untimed parse, so that it times a repeated command, unless `--cold` asks for the very first. A refit
is always set against a full run that has as much to parse. Payback has its default memory limit
unless PAYBACK_MEMORY is set, and the script has none.
"""

import argparse
import os
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
from measuring import Measured, measure, slowest_models

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tools"))
from revisions import check_out
from support.runs import PROJECT, dbt_command

SCRIPT = Path(__file__).with_name("analyst_script.py")
FIRST_RELEASE = "4b2a143"


@dataclass(frozen=True)
class Bench:
    book: Path
    scratch: Path
    copies: list[int]
    is_cold: bool
    slowest: int

    def dbt(self, name: str, book: Path, **options: Any) -> Measured:
        """Runs of one name share a warehouse and a parse."""
        warehouse = self.scratch / name / "warehouse"
        if not (warehouse.parent.exists() or self.is_cold):
            _dbt(warehouse, book, **options | {"command": "parse"})
        run = _dbt(warehouse, book, **options)
        if self.slowest:
            print(f"\n{slowest_models(run, warehouse, self.slowest)}", flush=True)
        return run


def _dbt(warehouse: Path, book: Path, tree: Path = PROJECT, **options: Any) -> Measured:
    arguments, environment = dbt_command(warehouse, book, **options)
    environment["PYTHONPATH"] = str(tree / "python_models")
    return measure(arguments, environment, tree, warehouse)


def write_copies(book: Path, copies: int, folder: Path) -> None:
    """The book several times over. A copy has its own ids, and so its own sample and fold."""
    folder.mkdir()
    tables = {
        "accounts.csv": duckdb.read_csv(str(book / "accounts.csv"), all_varchar=True),
        "statements.parquet": duckdb.read_parquet(str(book / "statements.parquet")),
    }
    for name, table in tables.items():
        ids = [each for each in table.columns if each in ("account_id", "customer_id")]
        renamed = ", ".join(f"{each} || '-' || copy as {each}" for each in ids)
        numbers = duckdb.table_function("range", [copies]).project("range as copy")
        copied = table.cross(numbers).project(f"* exclude (copy) replace ({renamed})")
        (copied.to_csv if name.endswith(".csv") else copied.to_parquet)(str(folder / name))


def report(title: str, runs: dict[str, Measured]) -> None:
    """Two runs, and the second as a share of the first."""
    rows = {name: (run.seconds, run.cpu_seconds, run.peak) for name, run in runs.items()}
    table = pd.DataFrame(rows, index=["seconds", "CPU seconds", "peak GB"]).T
    table.loc["ratio"] = table.iloc[1] / table.iloc[0]
    print(f"\n{title}\n{table.round(2).to_string()}", flush=True)


def against_script(bench: Bench) -> None:
    for copies in bench.copies:
        book, out = bench.scratch / f"book_{copies}", bench.scratch / f"script_{copies}"
        # Elsewhere, since the kernel would count this process's peak memory in each later child's.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_copies, bench.book, copies, book).result()
        arguments = [sys.executable, str(SCRIPT), str(book), str(out)]
        script = measure(arguments, os.environ, PROJECT, out)
        ours = bench.dbt(f"copies_{copies}", book, command="run --selector time_to_profit")
        report(f"The book × {copies}", {"script": script, "--selector time_to_profit": ours})
        print(script.output, end="")


def against_release(bench: Bench) -> None:
    trees = {FIRST_RELEASE: check_out(FIRST_RELEASE, bench.scratch / "tree"), "now": PROJECT}
    runs = {
        name: bench.dbt(name, bench.book, tree=tree, hurdle_rate=0.05)
        for name, tree in trees.items()
    }
    report("A full run", runs)


def against_full_run(bench: Bench) -> None:
    book = bench.scratch / "steered_book"
    book.mkdir()
    for name in ("accounts.csv", "statements.parquet"):
        shutil.copyfile(bench.book / name, book / name)
    steering = bench.scratch / "scorecards.yml"
    steering.touch()
    bench.dbt("refit", book, scorecards=str(steering))

    def compare(title: str, **settings: Any) -> None:
        cache = bench.scratch / "refit" / "target" / "partial_parse.msgpack"
        parsed = cache.read_bytes()
        refit = bench.dbt("refit", book, command="run --selector refit", **settings)
        cache.write_bytes(parsed)
        report(title, {"full run": bench.dbt("refit", book, **settings), "refit": refit})

    edge = pd.read_csv(book / "accounts.csv", usecols=["amount"]).amount.median()
    bins = f"attribute,lower_bound,upper_bound\namount,,{edge}\namount,{edge},\n"
    (book / "bin_overrides.csv").write_text(bins)
    steering.write_text("default: {exclude: [annual_rate]}")
    compare("After a change of bins and of the file payback_scorecards", scorecards=str(steering))
    exclusion = {"profit": {"exclude": ["annual_rate"]}}
    compare("After a change of payback_scorecards in --vars, parsed anew", scorecards=exclusion)


COMPARISONS = {"script": against_script, "release": against_release, "refit": against_full_run}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("book", type=Path)
    parser.add_argument("--compare", nargs="+", choices=COMPARISONS, default=list(COMPARISONS))
    parser.add_argument("--copies", type=int, nargs="+", default=[1, 10], help="against the script")
    parser.add_argument("--cold", action="store_true", help="time dbt's first parse too")
    parser.add_argument("--slowest", type=int, default=0, help="list so many models of each run")
    given = parser.parse_args()
    for name in given.compare:
        with tempfile.TemporaryDirectory() as scratch:
            book = given.book.resolve()
            COMPARISONS[name](Bench(book, Path(scratch), given.copies, given.cold, given.slowest))


if __name__ == "__main__":
    main()
