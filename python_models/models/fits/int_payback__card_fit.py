"""The three fitted scorecards of credit cards, and their ten-fold validation."""

from typing import Any

from payback.cards import fit_card_scorecards
from payback.scorecards.training import MEMBER
from payback.settings import Settings
from payback.store import NOW, store
from payback.warehouse import packed_rows_where, rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    targets = dbt.ref("int_payback__targets")
    members = dbt.ref("int_payback__members")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    settings = dbt.ref("stg_payback__settings")
    rows = targets.join(members.filter("is_training").select(*MEMBER), "member_id")
    fitted = fit_card_scorecards(
        lambda scorecard: packed_rows_where(rows, known_at=NOW, scorecard=scorecard),
        rows_where(counts, known_at=NOW),
        rows_where(cells, known_at=NOW),
        Settings.from_frame(to_frame(settings)).scorecards,
    )
    return store("card", fitted, session)
