"""The closed months in `payback_closed`: their stages, the accounts of two, or what is wrong."""

from typing import Any

from payback.closing.load import load_closed
from payback.paths import located
from payback.settings import Settings
from payback.store import to_engine
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    book = dbt.ref("stg_payback__book")
    given = Settings.from_frame(to_frame(settings)).closed
    months = to_frame(book.select("last_whole_month"))["last_whole_month"].dropna()
    today = int(months.iloc[0]) if len(months) else None
    return to_engine(load_closed(located(given) if given else None, today), session)
