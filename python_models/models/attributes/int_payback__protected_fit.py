"""The attributes that `payback_protected_attributes` names."""

from typing import Any

from payback.attributes import list_protected
from payback.settings import Settings
from payback.store import store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    attributes = dbt.ref("int_payback__attribute_list")
    settings = dbt.ref("stg_payback__settings")
    protected = list_protected(to_frame(attributes), Settings.from_frame(to_frame(settings)))
    return store("protected", protected, session)
