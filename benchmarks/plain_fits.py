"""The `statsmodels.Logit` fits that `scale.py` measures a whole run in."""

import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import duckdb
import pandas as pd
from hazard_fit import expand, simulate

from payback.arrays import Floats


def time_plain_fits(build: Path) -> dict[str, float]:
    """The seconds that a fit takes, by the table that it fits."""
    # In a process of its own, since a child's peak memory starts from its parent's.
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_time_fits, build).result()


def _time_fits(build: Path) -> dict[str, float]:
    tables = {"the example": _example_table(build), "paper 1's size": expand(*simulate())}
    # The best of three, since one slow fit would flatter the run.
    return {
        f"{name}, {len(exog):,} by {exog.shape[1]}": min(_time_fit(outcome, exog) for _ in range(3))
        for name, (outcome, exog) in tables.items()
    }


def _time_fit(outcome: Floats, exog: Floats) -> float:
    from statsmodels.discrete.discrete_model import Logit

    start = time.perf_counter()
    fit = Logit(outcome, exog).fit(disp=0)
    seconds = time.perf_counter() - start
    if not fit.mle_retvals["converged"]:
        raise ArithmeticError("A plain fit did not converge: its time would flatter the run.")
    return seconds


def _example_table(build: Path) -> tuple[Floats, Floats]:
    """The customer-months at risk, with time to profit's bins."""
    with duckdb.connect(build, read_only=True) as connection:
        bins = connection.sql("""
            pivot (
                select account_id, bins.attribute, bins.bin
                from main_payback_work.int_payback__member_cells
                join (
                    select member_id, account_id from main_payback_work.int_payback__populations
                ) using (member_id)
                join main_payback_work.int_payback__cell_points as bins using (cell_id)
                join main_payback_work.int_payback__scorecards using (scorecard_id)
                where scorecard = 'time_to_profit' and model = 'generic' and known_at = 'now'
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
    return months["is_covered"].to_numpy(float), table.to_numpy(float)
