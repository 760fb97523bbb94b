"""The offers in the types of the input contract, and what was found in reading them."""

from typing import Any

from payback.inputs.precedents import read_after_accounts


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.ref("stg_payback__settings")
    sources = dbt.ref("stg_payback__sources")
    accounts = dbt.ref("stg_payback__accounts_loaded")
    frozen = dbt.ref("stg_payback__frozen")
    return read_after_accounts("offers", settings, sources, accounts, frozen, session)
