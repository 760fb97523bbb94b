"""How well every model ranks: AUC and KS, and for the loan models concordance, with intervals."""

from typing import Any

from payback.loans.evaluation import SCORES, evaluate_loan_models
from payback.loans.risk_sets import SPELL
from payback.scorecards.performance import measure_performance
from payback.settings import Settings
from payback.store import store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    counts = dbt.ref("int_payback__prediction_counts")
    scores = dbt.ref("int_payback__scores")
    loans = dbt.ref("int_payback__loan_samples")
    settings = dbt.ref("stg_payback__settings")
    window = Settings.from_frame(to_frame(settings)).outcome_months
    spells = scores.select(*SCORES).join(
        loans.filter("is_judged").select(*SPELL, "sample"), "account_id"
    )
    measured = measure_performance(to_frame(counts))
    measured.include(evaluate_loan_models(lambda risk: rows_where(spells, risk=risk), window))
    return store("evaluation", measured, session)
