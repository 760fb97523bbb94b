"""The time-to-profit scorecard with its study by folds, and its four rivals, at each date."""

from typing import Any

from payback.profit import Known, fit_at_dates
from payback.scorecards.training import MEMBER
from payback.settings import Settings
from payback.store import dates_of, store
from payback.warehouse import packed_rows_where, rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    targets = dbt.ref("int_payback__targets")
    members = dbt.ref("int_payback__members")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    settings = dbt.ref("stg_payback__settings")
    rows = targets.join(members.filter("is_training").select(*MEMBER), "member_id")

    def known_at(date: str) -> Known:
        return Known(
            lambda scorecard: packed_rows_where(rows, known_at=date, scorecard=scorecard),
            rows_where(counts, known_at=date),
            rows_where(cells, known_at=date),
        )

    known = {date: known_at(date) for date in dates_of(dates.filter("is_full"))}
    return store("profit", fit_at_dates(known, Settings.from_frame(to_frame(settings))), session)
