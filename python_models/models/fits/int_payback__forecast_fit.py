"""The hazards of the funding forecast."""

from typing import Any

from payback.profit.forecast import fit_forecast
from payback.settings import Settings
from payback.store import store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    counts = dbt.ref("int_payback__waiting_counts")
    settings = dbt.ref("stg_payback__settings")
    horizon = Settings.from_frame(to_frame(settings)).horizon_months
    return store("forecast", fit_forecast(to_frame(counts.filter("is_training")), horizon), session)
