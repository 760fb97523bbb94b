"""The funding forecast as of past months, beside what happened and a forecast by month on book.

uv run python benchmarks/forecast_backtest.py BOOK 2011-06 2012-06 2013-06
"""

import sys
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.runs import run_dbt

WHAT_HAPPENED = """
    select
        cast(cohort + to_months(time_to_profit - 1) as date) as month,
        sum(first_purchase) as actual
    from main_payback.payback__customer_outcomes
    join main_payback_work.int_payback__accounts on first_account_id = account_id
    where cohort <= cast(? || '-01' as date)
    group by all
"""


def backtest(book: str, months: list[str], scratch: Path) -> dict[str, pd.DataFrame]:
    """No run may see past its as_of month, so what happened comes from a run on the whole book."""
    whole = run_dbt(scratch / "whole" / "warehouse", book, select="+payback__customer_outcomes")
    if whole.exit_code:
        sys.exit(whole.output)
    tables = {}
    for as_of in months:
        command = "run --selector forecast"
        run = run_dbt(scratch / "past" / "warehouse", book, command=command, as_of=as_of)
        if run.exit_code:
            sys.exit(run.output)
        with duckdb.connect(whole.warehouse / "build.duckdb", read_only=True) as connection:
            actual = connection.sql(WHAT_HAPPENED, params=[as_of]).df()
        forecast = run.model("payback__funding_forecast")
        tables[as_of] = forecast.merge(actual, how="left").fillna({"actual": 0})
    return tables


def main(book: str, months: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        tables = backtest(book, months, Path(scratch))
    for as_of, table in tables.items():
        columns = [
            "month",
            "actual",
            "amount",
            "amount_lower",
            "amount_upper",
            "amount_by_month_on_book",
        ]
        print(f"\nAs of {as_of}")
        print(table[columns].to_string(index=False, float_format="{:,.0f}".format))
        actual, last = table["actual"], table.iloc[-1]
        for column in ("amount", "amount_by_month_on_book"):
            total = table[column].sum() / actual.sum() - 1
            monthly = (table[column] - actual).abs().sum() / actual.sum()
            print(f"{column}: total off by {total:+.1%}, month by month by {monthly:.1%}")
        inside = actual.between(table["amount_lower"], table["amount_upper"]).sum()
        is_inside = (
            last["cumulative_amount_lower"] <= actual.sum() <= last["cumulative_amount_upper"]
        )
        print(f"inside the interval: {inside} of {len(table)} months; the total: {is_inside}")


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()), sys.argv[2:])
