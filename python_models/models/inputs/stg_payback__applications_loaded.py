"""The applications in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.frozen.thaw import frozen_kinds
from payback.inputs.load import load_input
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    source = dbt.ref("stg_payback__applications_source")
    attributes = dbt.ref("stg_payback__account_attributes")
    frozen = dbt.ref("stg_payback__frozen")
    kinds = dict(to_frame(attributes.select("attribute", "kind").distinct()).to_numpy())
    return load_input(
        "applications",
        Settings.from_frame(to_frame(settings)),
        source,
        session,
        attribute_kinds=kinds | frozen_kinds(to_frame(frozen)),
    )
