"""One row per line that the run ends with, from whichever of these marts it has built."""

from typing import Any

from payback.runs.last_lines import last_lines
from payback.runs.run import Run
from payback.store import to_engine


def model(dbt: Any, session: Any) -> Any:
    marts = {
        "account_outlook": lambda: dbt.ref("payback__account_outlook"),
        "account_summary": lambda: dbt.ref("payback__account_summary"),
        "alerts": lambda: dbt.ref("payback__alerts"),
        "analyses": lambda: dbt.ref("payback__analyses"),
        "application_offers": lambda: dbt.ref("payback__application_offers"),
        "application_scores": lambda: dbt.ref("payback__application_scores"),
        "application_values": lambda: dbt.ref("payback__application_values"),
        "backtests": lambda: dbt.ref("payback__backtests"),
        "book_projection": lambda: dbt.ref("payback__book_projection"),
        "budget": lambda: dbt.ref("payback__budget"),
        "growth_plan": lambda: dbt.ref("payback__growth_plan"),
        "input_problems": lambda: dbt.ref("payback__input_problems"),
        "policies": lambda: dbt.ref("payback__policies"),
        "portfolio": lambda: dbt.ref("payback__portfolio"),
        "projection_backtests": lambda: dbt.ref("payback__projection_backtests"),
        "provisions": lambda: dbt.ref("payback__provisions"),
        "reconciliation": lambda: dbt.ref("payback__reconciliation"),
        "run_settings": lambda: dbt.ref("payback__run_settings"),
    }
    return to_engine(last_lines(Run.beside(dbt.this, session), marts), session)
