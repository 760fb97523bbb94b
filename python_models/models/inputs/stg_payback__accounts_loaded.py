"""The accounts in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.frozen.thaw import frozen_categories, frozen_decimal_marks, frozen_kinds
from payback.inputs.load import read_input
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    sources = dbt.ref("stg_payback__sources")
    statements = dbt.ref("stg_payback__statements_loaded")
    frozen = dbt.ref("stg_payback__frozen")
    thawed = to_frame(frozen.select("fit", "artifact", "payload"))
    return read_input(
        "accounts",
        to_frame(settings),
        sources,
        session,
        statements=statements,
        attribute_kinds=frozen_kinds(thawed),
        categories=frozen_categories(thawed),
        decimal_marks=frozen_decimal_marks(thawed),
    )
