"""The fits and settings in `payback_frozen`, and what is wrong with the file."""

from typing import Any

from payback.frozen.thaw import thaw
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    overrides = dbt.ref("stg_payback__bin_overrides")
    return thaw(to_frame(settings), to_frame(overrides))
