"""One row: what the book is made from, whether the run is whole, and why it may not go on."""

from typing import Any

from payback.runs.origin import check_origin
from payback.runs.run import Run
from payback.store import to_engine


def model(dbt: Any, session: Any) -> Any:
    sources = dbt.ref("stg_payback__sources")
    return to_engine(check_origin(Run.beside(dbt.this, session), sources, session), session)
