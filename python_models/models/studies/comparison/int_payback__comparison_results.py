"""Each scorecard's AUC against its rivals', by DeLong's test, and how their attributes differ."""

from typing import Any

from payback.scorecards.comparison import compare_scorecards
from payback.store import store
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    scores = dbt.ref("int_payback__rival_scores")
    attributes = dbt.ref("int_payback__rival_attributes")
    scores = scores.filter("is_good is not null")
    scores = scores.select("scorecard", "rival", "sample", "is_good", "ranking", "rival_ranking")
    return store("comparison", compare_scorecards(to_frame(scores), to_frame(attributes)), session)
