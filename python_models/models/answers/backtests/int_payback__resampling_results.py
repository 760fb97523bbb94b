"""The intervals of each backtest's rankings."""

from typing import Any

from payback.policy.resampling import resample_rankings
from payback.store import dates_of, store
from payback.warehouse import rows_where


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    slices = dbt.ref("int_payback__backtest_slices")
    intervals = {
        date: resample_rankings(rows_where(slices, known_at=date)) for date in dates_of(dates)
    }
    return store("resampling", intervals, session)
