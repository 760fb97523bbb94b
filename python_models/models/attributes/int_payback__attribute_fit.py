"""Which attributes may be used, and the fine cells and segments of each."""

from typing import Any

from payback.attributes import prepare_attributes
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    attributes = dbt.ref("int_payback__attribute_list")
    summary = dbt.ref("int_payback__attribute_summary")
    overrides = dbt.ref("stg_payback__bin_overrides")
    settings = dbt.ref("stg_payback__settings")
    return prepare_attributes(
        to_frame(attributes),
        to_frame(summary),
        to_frame(overrides),
        Settings.from_frame(to_frame(settings)),
    ).to_frame()
