"""What later runs are compared with: the training accounts' spread, the AUCs and a fingerprint."""

from typing import Any

from payback.scorecards.reference import describe_training
from payback.store import NOW, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    counts = dbt.ref("int_payback__period_counts")
    metrics = dbt.ref("int_payback__metrics")
    members = dbt.ref("int_payback__populations")
    bin_counts = dbt.ref("int_payback__bin_counts")
    members = members.filter("known_at = 'now' and population not like 'value%'")
    kinds = members.select("population", "cohort_month", "is_eligible", "is_training").distinct()
    described = describe_training(
        rows_where(counts, period="training"),
        rows_where(metrics, model="in_use", segment="all", sample="holdout", metric="auc"),
        to_frame(kinds),
        to_frame(members.filter("is_training").select("account_id", "customer_id")),
        rows_where(bin_counts, known_at=NOW),
    )
    return store("reference", described, session)
