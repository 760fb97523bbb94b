"""What later runs are compared with, on its way into the store so that it can be frozen."""

from typing import Any

from payback.store import measured_in_sql, store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    rows = dbt.ref("int_payback__reference_rows")
    return store("reference", measured_in_sql("reference", to_frame(rows)), session)
