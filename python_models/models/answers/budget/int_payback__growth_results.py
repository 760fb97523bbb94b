"""The growth plan's volumes. Each depends on all before it, which SQL cannot say portably."""

from typing import Any

from payback.outlook.growth import plan_growth
from payback.store import store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    parts = dbt.ref("int_payback__plan_parts")
    return store("growth", plan_growth(to_frame(parts)), session)
