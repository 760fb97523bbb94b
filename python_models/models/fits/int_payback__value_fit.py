"""The value model of loans and of cards: hazards, balances, earnings and losses, at each date."""

from functools import partial
from typing import Any

from payback.scorecards.control import Control, check_control
from payback.settings import Settings
from payback.store import dates_of, store
from payback.value import fit_value_models
from payback.warehouse import packed_rows_where, rows_where, to_frame


def _accounts(rows: Any, date: str, population: str) -> Any:
    return packed_rows_where(rows, known_at=date, population=population)


def model(dbt: Any, session: Any) -> Any:
    dates = dbt.ref("int_payback__dates")
    rows = dbt.ref("int_payback__value_training_rows")
    months = dbt.ref("int_payback__value_month_totals")
    cells = dbt.ref("int_payback__cells")
    contracts = dbt.ref("int_payback__usual_contracts")
    settings = dbt.ref("stg_payback__settings")
    paths = dbt.ref("int_payback__driver_paths")
    base = paths.filter("scenario = 'base' and months_ago = 0 and driver is not null")
    given = Settings.from_frame(to_frame(settings))
    # The fit of the attributes reports steering that cannot be read.
    control = (
        Control() if check_control(given.scorecards) else Control.of(given.scorecards, "value")
    )
    fitted = {
        date: fit_value_models(
            partial(_accounts, rows, date),
            rows_where(months, known_at=date),
            rows_where(cells, known_at=date),
            rows_where(base, known_at=date),
            given.loan_loss_given_default,
            control,
        )
        for date in dates_of(dates)
    }
    # An applicant's usual contract is frozen with the model that values it.
    for date, artifacts in fitted.items():
        usual = rows_where(contracts, known_at=date).sort_values("from_term")
        artifacts.add("contracts", usual.drop(columns="known_at", errors="ignore"))
    return store("value", fitted, session)
