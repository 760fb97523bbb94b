"""The three fitted scorecards of credit cards, and their ten-fold validation."""

from typing import Any

from payback.cards import fit_card_scorecards
from payback.store import NOW, store
from payback.warehouse import rows_where


def model(dbt: Any, session: Any) -> Any:
    rows = dbt.ref("int_payback__training_rows")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    fitted = fit_card_scorecards(
        lambda scorecard: rows_where(rows, known_at=NOW, scorecard=scorecard),
        rows_where(counts, known_at=NOW),
        rows_where(cells, known_at=NOW),
    )
    return store("card", fitted, session)
