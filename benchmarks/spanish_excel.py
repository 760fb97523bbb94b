"""How much longer a whole run takes on a book saved as a Spanish Excel saves CSV.

uv run python benchmarks/spanish_excel.py BOOK
"""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.books import save_as_spanish_excel
from support.runs import run_dbt


def timed_run(book: Path) -> tuple[float, float]:
    """Seconds on the clock and of CPU, for a run into a new warehouse."""
    with tempfile.TemporaryDirectory() as scratch:
        start, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
        run = run_dbt(Path(scratch) / "warehouse", book, cold=True)
        end, after = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
    if run.exit_code:
        sys.exit(run.output)
    return end - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("book", type=Path, help="a folder of clean CSV or Parquet inputs")
    parser.add_argument("--repeats", type=int, default=3)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        original = given.book.resolve()
        spanish = save_as_spanish_excel(original, Path(scratch))
        pairs = [(timed_run(original), timed_run(spanish)) for _ in range(given.repeats)]
    for at, measure in enumerate(["clock", "CPU"]):
        clean, saved = (median(pair[side][at] for pair in pairs) for side in (0, 1))
        print(
            f"{measure}: original {clean:.1f} s, Spanish {saved:.1f} s, ratio {saved / clean:.2f}"
        )


if __name__ == "__main__":
    main()
