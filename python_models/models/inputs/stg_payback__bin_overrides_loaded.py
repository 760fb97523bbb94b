"""The bin_overrides in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.inputs.load import load_input
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    source = dbt.ref("stg_payback__bin_overrides_source")
    return load_input("bin_overrides", Settings.from_frame(to_frame(settings)), source, session)
