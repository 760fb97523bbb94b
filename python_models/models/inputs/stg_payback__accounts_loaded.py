"""The accounts in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.frozen.thaw import frozen_kinds
from payback.inputs.load import load_input
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    source = dbt.ref("stg_payback__accounts_source")
    statements = dbt.ref("stg_payback__statements_loaded")
    frozen = dbt.ref("stg_payback__frozen")
    return load_input(
        "accounts",
        Settings.from_frame(to_frame(settings)),
        source,
        session,
        statements=statements,
        attribute_kinds=frozen_kinds(to_frame(frozen)),
    )
