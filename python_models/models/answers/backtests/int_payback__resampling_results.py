"""The intervals of each backtest's rankings and policies."""

from typing import Any

from payback.policy.resampling import resample
from payback.store import dates_of, store
from payback.warehouse import rows_where


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    slices = dbt.ref("int_payback__backtest_slices")
    intervals = {date: resample(rows_where(slices, known_at=date)) for date in dates_of(dates)}
    return store("resampling", intervals, session)
