"""The Cox and logistic models of loans, with their components, points and tables."""

from typing import Any

from payback.loans.fitting import fit_loan_models
from payback.settings import Settings
from payback.warehouse import to_frame


def model(dbt: Any, session: Any) -> Any:
    loans = dbt.ref("int_payback__loan_training_rows")
    cells = dbt.ref("int_payback__cells")
    card_features = dbt.ref("int_payback__loan_training_features")
    settings = dbt.ref("stg_payback__settings")
    return fit_loan_models(
        to_frame(loans),
        to_frame(cells),
        to_frame(card_features),
        Settings.from_frame(to_frame(settings)),
    ).to_frame()
