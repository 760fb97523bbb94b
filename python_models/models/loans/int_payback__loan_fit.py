"""The Cox and logistic models of loans, with their components, points and tables."""

from typing import Any

from payback.loans.card_features import CardFeatures
from payback.loans.fitting import fit_loan_models
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    loans = dbt.ref("int_payback__loan_training_rows")
    cells = dbt.ref("int_payback__cells")
    features = dbt.ref("int_payback__loan_training_features")
    settings = dbt.ref("stg_payback__settings")
    items = list(to_frame(features.select("item").distinct())["item"])
    return fit_loan_models(
        to_frame(loans),
        to_frame(cells),
        CardFeatures(items, lambda item: to_frame(features.filter(f"item = '{item}'"))),
        Settings.from_frame(to_frame(settings)),
    ).to_frame()
