"""Backtests every ranking on a book at several dates, with funds costing 5%, and prints the tables.

python benchmarks/backtests.py BOOK 2009-12 2010-06 …
"""

import sys
import tempfile
from pathlib import Path

import duckdb

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.runs import run_dbt

TABLES = [
    """
    pivot (
        select ranking, strftime(as_of, '%Y-%m') as month,
            printf('%.2f (%.2f-%.2f)', gain, gain_lower, gain_upper) as gain,
            round(avg(gain) over (partition by ranking), 3) as mean
        from backtests where budget_share = 0.7
    ) on month using first(gain) order by mean desc
    """,
    """
    select as_of, fifth, round(expected_value_per_unit, 3) as expected,
        round(realised_value_per_unit, 3) as realised,
        round(expected_default_rate, 3) as expected_default,
        round(realised_default_rate, 3) as realised_default
    from backtest_calibration order by all
    """,
    """
    select as_of, round(lead_over_value) as margin_ahead, round(lead_over_value_lower) as lower,
        round(lead_over_value_upper) as upper
    from backtests where ranking = 'margin' and budget_share = 0.7 order by all
    """,
]


def main(book: str, dates: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        warehouse = Path(scratch) / "warehouse"
        command = "run --selector policy"
        run = run_dbt(
            warehouse, Path(book).resolve(), command=command, hurdle_rate=0.05, backtest_dates=dates
        )
        if run.exit_code:
            raise SystemExit(run.output)
        with duckdb.connect(warehouse / "marts_policy.duckdb", read_only=True) as marts:
            for query in TABLES:
                print(marts.sql(query).df().to_string(index=False), end="\n\n")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
