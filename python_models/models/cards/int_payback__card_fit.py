from typing import Any

from payback.cards import FITTED, fit_card_scorecards
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    rows = dbt.ref("int_payback__training_rows")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    own = f"scorecard in {FITTED}"
    return fit_card_scorecards(
        to_frame(rows.filter(own)), to_frame(counts.filter(own)), to_frame(cells)
    ).to_frame()
