"""The AUC and KS of each scorecard, with intervals."""

from typing import Any

from payback.scorecards.performance import measure_performance
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    counts = dbt.ref("int_payback__prediction_counts")
    return measure_performance(to_frame(counts)).to_frame()
