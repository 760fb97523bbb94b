"""Each product's take-up model, or why its offers cannot show demand, and the offers' limits."""

from typing import Any

from payback.offers import fit_take_up
from payback.store import store
from payback.warehouse import packed_rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    offers = dbt.ref("int_payback__offer_rows")
    cells = dbt.ref("int_payback__take_cells")
    limits = dbt.ref("int_payback__offer_limits")
    fitted = fit_take_up(packed_rows_where(offers), to_frame(cells))
    fitted.add("limits", to_frame(limits).drop(columns="rate_step"))
    return store("offer", fitted, session)
