"""The policy's rule at each date, chosen on the accounts of the twelve months up to it."""

from typing import Any

from payback.policy.rule import fit_policy
from payback.settings import Settings
from payback.store import dates_of, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    candidates = dbt.ref("int_payback__candidates")
    settings = dbt.ref("stg_payback__settings")
    limits = Settings.from_frame(to_frame(settings)).policy
    columns = ["known_at", "lent", "expected_value", "expected_loss", "monthly_hurdle"]
    recent = candidates.filter("is_training").select(*columns)
    rules = {
        date: fit_policy(rows_where(recent, known_at=date), limits) for date in dates_of(dates)
    }
    return store("policy", rules, session)
