"""The forecasts in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.inputs.load import read_input
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    sources = dbt.ref("stg_payback__sources")
    return read_input("forecasts", to_frame(settings), sources, session)
