"""The applications in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.frozen.thaw import frozen_categories, frozen_decimal_marks, frozen_kinds
from payback.inputs.load import read_input
from payback.inputs.relations import decimal_marks, vocabulary
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    sources = dbt.ref("stg_payback__sources")
    accounts = dbt.ref("stg_payback__accounts_loaded")
    frozen = dbt.ref("stg_payback__frozen")
    kinds, categories = vocabulary(accounts)
    thawed = to_frame(frozen.select("fit", "artifact", "payload"))
    return read_input(
        "applications",
        to_frame(settings),
        sources,
        session,
        attribute_kinds=kinds | frozen_kinds(thawed),
        categories=categories | frozen_categories(thawed),
        decimal_marks=decimal_marks(accounts) | frozen_decimal_marks(thawed),
    )
