"""One row per attribute: whether it is `protected`, a `lender_term` or the applicant's `own`,
whether it is today's score, and the SQL with which an exported query reads it."""

from typing import Any

from payback.attributes.catalogue import catalogue
from payback.inputs.relations import decimal_marks
from payback.store import to_engine
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    attributes = dbt.ref("int_payback__attributes")
    accounts = dbt.ref("stg_payback__accounts_loaded")
    applications = dbt.ref("stg_payback__applications_loaded")
    rates = dbt.ref("stg_payback__rate_units")
    settings = dbt.ref("stg_payback__settings")
    frozen = dbt.ref("stg_payback__frozen")
    table = catalogue(
        to_frame(attributes.select("input", "attribute", "kind", "text_value").distinct()),
        decimal_marks(accounts) | decimal_marks(applications),
        to_frame(rates.filter("not is_doubtful").select("written", "annual_rate")),
        to_frame(settings),
        to_frame(frozen.select("fit", "artifact", "payload")),
    )
    return to_engine(table, session)
