"""The fits and settings in `payback_frozen` as typed tables, and what is wrong with the file."""

from typing import Any

from payback.frozen.thaw import thaw
from payback.store import store_frozen
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    overrides = dbt.ref("stg_payback__bin_overrides_loaded")
    columns = ["attribute", "bin", "lower_bound", "upper_bound", "value", "special_number"]
    overrides = overrides.filter("found_origin is null").select(*columns, "scorecard", "keep")
    return store_frozen(thaw(to_frame(settings), to_frame(overrides)), session)
