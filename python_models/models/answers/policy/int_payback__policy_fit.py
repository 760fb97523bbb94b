"""The policy's rule at each date, and what the rules of earlier dates went on to earn."""

from typing import Any

from payback.policy import fit_policies
from payback.settings import Settings
from payback.store import dates_of, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    candidates = dbt.ref("int_payback__candidates")
    tested = dbt.ref("int_payback__backtest_accounts")
    settings = dbt.ref("stg_payback__settings")
    columns = ["known_at", "lent", "expected_value", "expected_loss", "monthly_hurdle"]
    recent = candidates.filter("is_training").select(*columns)
    expected = ["expected_lent", "expected_value", "expected_loss"]
    realised = ["lent", "realised_value"]
    # Today's policy would have stood for a product without a value model.
    tested = tested.filter("has_value_model")
    fitted = fit_policies(
        {date: rows_where(recent, known_at=date) for date in dates_of(dates)},
        to_frame(tested.select("known_at", "account_group", "is_evidence", *expected, *realised)),
        Settings.from_frame(to_frame(settings)).policy,
    )
    return store("policy", fitted, session)
