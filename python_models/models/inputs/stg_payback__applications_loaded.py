"""The applications in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.frozen.thaw import frozen_kinds
from payback.inputs.load import read_input
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    sources = dbt.ref("stg_payback__sources")
    attributes = dbt.ref("stg_payback__account_attributes")
    frozen = dbt.ref("stg_payback__frozen")
    kinds = dict(to_frame(attributes.select("attribute", "kind").distinct()).to_numpy())
    return read_input(
        "applications",
        to_frame(settings),
        sources,
        session,
        attribute_kinds=kinds | frozen_kinds(to_frame(frozen)),
    )
