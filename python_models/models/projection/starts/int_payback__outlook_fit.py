"""The outlook model of loans and of cards at each date: rolls, cures, conduct and amounts."""

from typing import Any

from payback.outlook import fit_outlook_models
from payback.settings import Settings
from payback.store import dates_of, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__outlook_dates")
    counts = dbt.ref("int_payback__conduct_counts")
    rolls, conduct = counts.filter("outcome is not null"), counts.filter("outcome is null")
    totals = dbt.ref("int_payback__default_totals")
    settings = dbt.ref("stg_payback__settings")
    default_days = Settings.from_frame(to_frame(settings)).default_days
    fitted = {
        date: fit_outlook_models(
            rows_where(rolls, known_at=date),
            rows_where(conduct, known_at=date),
            rows_where(totals, known_at=date),
            default_days,
        )
        for date in dates_of(dates)
    }
    return store("outlook", fitted, session)
