"""The rank and cohort tests."""

from typing import Any

from payback.significance import measure_significance
from payback.store import store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    deciles = dbt.ref("payback__rank_deciles")
    cohorts = dbt.ref("int_payback__cohort_contrasts")
    return store(
        "significance", measure_significance(to_frame(deciles), to_frame(cohorts)), session
    )
