"""How well every model ranks: AUC and KS, and for the loan models concordance, with intervals."""

from typing import Any

from payback.loans.evaluation import evaluate_loan_models
from payback.scorecards.performance import measure_performance
from payback.store import store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    counts = dbt.ref("int_payback__prediction_counts")
    spells = dbt.ref("int_payback__judged_spells")
    measured = measure_performance(to_frame(counts))
    measured.include(evaluate_loan_models(lambda risk: rows_where(spells, risk=risk)))
    return store("evaluation", measured, session)
