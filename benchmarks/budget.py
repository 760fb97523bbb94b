"""The budget and the lifetime values as of past months, beside what the statements then showed.

python benchmarks/budget.py BOOK 2009-12 2010-06 …

BOOK may be `example`. Funds cost 5%, and the budget is given the volume that was really lent.
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.hindsight import budget_errors, lent_after, value_errors
from support.runs import Run, run_dbt

_WHOLE = "+payback__account_summary +payback__book_history"


def _run(folder: Path, book: str, **options: object) -> Run:
    run = run_dbt(folder / "warehouse", book, hurdle_rate=0.05, backtest_dates=[], **options)
    if run.exit_code:
        sys.exit(run.output)
    return run


def main(book: str, months: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        whole = _run(Path(scratch) / "whole", book, select=_WHOLE)
        budgets, values = {}, {}
        for month in months:
            plan = {"new_lending": lent_after(whole, month), "policy": "today"}
            wanted = "+payback__budget +payback__portfolio"
            past = _run(Path(scratch) / "past", book, select=wanted, as_of=month, budget=plan)
            budgets[month] = budget_errors(past, whole)
            if book != "example":
                values[month] = value_errors(past, whole, month).abs().mean()
    print("The budget's errors over twelve months")
    print(pd.concat(budgets).to_string(float_format="{:+.1%}".format))
    print("The mean error of each grade's and term's value per unit")
    print(pd.DataFrame(values).T.to_string(float_format="{:.4f}".format))


if __name__ == "__main__":
    given = sys.argv[1]
    main(given if given == "example" else str(Path(given).resolve()), sys.argv[2:])
