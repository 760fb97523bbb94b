from typing import Any

from payback.scorecards.training import Training
from payback.significance import measure_significance
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    ranks = dbt.ref("int_payback__rank_statistics")
    cohorts = dbt.ref("int_payback__cohort_contrasts")
    rows = dbt.ref("int_payback__training_rows")
    counts = dbt.ref("int_payback__bin_counts")
    cells = dbt.ref("int_payback__cells")
    own_rows = to_frame(rows.filter("scorecard = 'default'"))
    training = Training.read("default", own_rows, to_frame(counts), to_frame(cells))
    return measure_significance(to_frame(ranks), to_frame(cohorts), training).to_frame()
