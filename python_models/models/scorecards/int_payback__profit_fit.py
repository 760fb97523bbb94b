"""The time-to-profit scorecard with its study by folds, and its four rivals."""

from typing import Any

from payback.profit import fit_profit_scorecards
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    rows = dbt.ref("int_payback__training_rows")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    settings = dbt.ref("stg_payback__settings")
    return fit_profit_scorecards(
        lambda scorecard: to_frame(rows.filter(f"scorecard = '{scorecard}'")),
        to_frame(counts),
        to_frame(cells),
        Settings.from_frame(to_frame(settings)),
    ).to_frame()
