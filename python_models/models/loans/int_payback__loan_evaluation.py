"""The concordance and AUC of each loan model."""

from typing import Any

from payback.loans.evaluation import evaluate_loan_models
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    scored = dbt.ref("int_payback__loan_evaluation_rows")
    return evaluate_loan_models(lambda risk: to_frame(scored.filter(f"risk = '{risk}'"))).to_frame()
