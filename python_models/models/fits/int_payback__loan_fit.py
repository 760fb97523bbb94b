"""The Cox and logistic models of loans, with their components, points and tables."""

from typing import Any

from payback.loans.card_features import CardFeatures
from payback.loans.fitting import fit_loan_models
from payback.loans.risk_sets import SPELL
from payback.scorecards.training import MEMBER
from payback.settings import Settings
from payback.store import NOW, store
from payback.warehouse import rows_where, to_frame


def model(dbt: Any, session: Any) -> Any:
    members = dbt.ref("int_payback__members")
    loans = dbt.ref("int_payback__loan_samples")
    cells = dbt.ref("int_payback__cells")
    features = dbt.ref("int_payback__loan_card_features")
    settings = dbt.ref("stg_payback__settings")
    members = members.filter("population = 'loans' and is_training").select(*MEMBER)
    features = features.filter("is_training")
    items = list(to_frame(features.select("item").distinct())["item"])
    fitted = fit_loan_models(
        to_frame(members.join(loans.select(*SPELL, "term_months"), "account_id")),
        rows_where(cells, known_at=NOW),
        CardFeatures(items, lambda item: rows_where(features, item=item)),
        Settings.from_frame(to_frame(settings)),
    )
    return store("loan", fitted, session)
