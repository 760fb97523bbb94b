"""The three fitted card scorecards, and their ten-fold validation."""

from typing import Any

from payback.cards import fit_card_scorecards
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    rows = dbt.ref("int_payback__training_rows")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    return fit_card_scorecards(
        lambda scorecard: to_frame(rows.filter(f"scorecard = '{scorecard}'")),
        to_frame(counts),
        to_frame(cells),
    ).to_frame()
