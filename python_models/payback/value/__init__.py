"""The value model: what the projection needs of an account from its first month."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from payback.arrays import use_one_blas_thread
from payback.value.balances import fit_card_balances, fit_loan_balances, measure_tranches
from payback.value.book import Book
from payback.value.design import build_design
from payback.value.earnings import measure_charges, measure_interest
from payback.value.leaving import (
    FEWEST_DEFAULTS,
    fit_closing,
    fit_default,
    fit_first_year,
    maturity_hazard,
)
from payback.value.swing import default_swing
from payback.value.workouts import Workout, complete_workouts
from payback.warehouse import Artifacts

_ACCOUNTS_THAT_SHOW_AN_AGE = 30
_AGED_MONTHS = 12
_CARD_AMOUNTS = "revolving", "transacting", "purchases"


class CannotValueError(Exception):
    """The book cannot show what its accounts are worth. The message says why, to a lender."""


@dataclass(frozen=True)
class ValueModel:
    assumptions: dict[str, Any]
    months: pd.DataFrame
    """By month on book, the rates of an account whose effects sum to zero."""
    effects: pd.DataFrame
    """By rate and cell, the logarithm of the factor by which the cell multiplies the rate."""


def fit_value_models(
    accounts: pd.DataFrame, months: pd.DataFrame, cells: pd.DataFrame, given_loss: float | None
) -> Artifacts:
    """The tables of the fit `value`, for each product that has training accounts at one date."""
    use_one_blas_thread()
    artifacts = Artifacts()
    for population, own in accounts.groupby("population"):
        totals, own_cells = (each[each["population"] == population] for each in (months, cells))
        try:
            model = fit_value_model(own, totals, own_cells, given_loss)
        except CannotValueError as error:
            artifacts.add("analyses", [{"analysis": population, "reason_skipped": str(error)}])
            continue
        artifacts.add("analyses", [{"analysis": population, "reason_skipped": None}])
        artifacts.add("assumptions", [model.assumptions], population=population)
        artifacts.add("months", model.months, population=population)
        artifacts.add("effects", model.effects[model.effects["effect"] != 0], population=population)
    return artifacts


def fit_value_model(
    accounts: pd.DataFrame,
    months: pd.DataFrame,
    cells: pd.DataFrame,
    loan_loss_given_default: float | None = None,
) -> ValueModel:
    """One product's model, from its training rows, its months' totals and its cells."""
    book = Book(accounts.sort_values("account_id", ignore_index=True), months)
    given_loss = None if book.is_cards else loan_loss_given_default
    _check(book, needs_losses=given_loss is None)

    # An applicant may have no first purchase. The instalment's share only mixes the rate and the
    # term, and would make a longer loan than any seen look like one at a low rate.
    is_read = (
        cells["is_candidate"] & ~cells["is_derived"] & (cells["attribute"] != "first_purchase")
    )
    design = build_design(cells[is_read], book.accounts["cell_ids"])
    interest = measure_interest(book)
    balances = fit_card_balances(book, design.rows) if book.is_cards else fit_loan_balances(book)
    default = fit_default(book, design.rows)
    rates = {"default": default, "closing": fit_closing(book, design.rows), **balances.rates}
    coefficients = {name: rate.coefficients for name, rate in rates.items()}
    intercept = None
    if first_year := fit_first_year(book, design.rows):
        intercept, coefficients["margin"] = first_year
    if given_loss is None:
        workout = complete_workouts(
            book.totals("workout"), book.column("exposure"), book.column("workout_months")
        )
    else:
        workout = Workout.assumed(given_loss)

    assumptions = {
        "accounts": len(accounts),
        "defaults": int(book.ended_by("defaulted").sum()),
        "default_swing": default_swing(book, default),
        "use_share": book.column("use_share")[0],
        "margin_intercept": intercept,
        "exposure_ratio": balances.exposure_ratio,
        "missed_instalments": balances.missed_instalments,
        "overpayment_rate": balances.overpayment_rate,
        "usual_limit": balances.usual_limit,
        "maturity_hazard": maturity_hazard(book, default, balances.missed_instalments),
        **measure_tranches(book),
        **asdict(interest),
        **measure_charges(book),
        **asdict(workout),
        **_experience(book),
    }
    by_month = {
        "month_on_book": np.arange(1, book.spells.months + 1),
        "default_hazard": default.by_month,
        "closing_hazard": rates["closing"].by_month,
        **{name: rates[name].by_month if name in rates else 0.0 for name in _CARD_AMOUNTS},
    }
    effects = [
        pd.DataFrame({"rate": name, "cell_id": design.cell_ids, "effect": design.effects(each)})
        for name, each in coefficients.items()
    ]
    return ValueModel(assumptions, pd.DataFrame(by_month), pd.concat(effects, ignore_index=True))


def _check(book: Book, needs_losses: bool) -> None:
    kind = "cards" if book.is_cards else "loans"
    if sum(book.column(flow).sum() for flow in ("interest", "fees", "commission")) <= 0:
        raise CannotValueError(
            f"the {kind}' statements show no interest, fees or commission, so what they earn "
            "cannot be seen"
        )
    if not book.is_cards and not (book.column("amount") * book.column("term_months") > 0).any():
        raise CannotValueError("no loan has both an amount and a term, so none has a schedule")
    defaults = np.count_nonzero(book.column("exposure") > 0)
    if defaults < FEWEST_DEFAULTS:
        raise CannotValueError(
            f"only {defaults} of the {kind} defaulted, and {FEWEST_DEFAULTS} are needed to judge "
            "what they lose"
        )
    if needs_losses and book.totals("workout")["written_off"].sum() <= 0:
        remedy = "" if book.is_cards else ", or set payback_loan_loss_given_default"
        raise CannotValueError(
            f"{defaults} {kind} defaulted but nothing has been written off, so what a default "
            f"costs cannot be seen; give the statements a written_off column{remedy}"
        )


def _experience(book: Book) -> dict[str, Any]:
    """The oldest age that the book shows well, the terms of those that it saw age, and of all."""
    at_risk = book.spells.at_risk()
    is_shown = at_risk >= min(_ACCOUNTS_THAT_SHOW_AN_AGE, at_risk.max())
    youngest, oldest = np.flatnonzero(is_shown)[[0, -1]] + 1
    aged = book.accounts[book.column("age_months") >= min(_AGED_MONTHS, oldest)]
    ranges = {
        f"{end}_{term}": getattr(accounts[term].astype(float), pick)()
        for term in ("amount", "term_months", "annual_rate", "credit_limit")
        for end, accounts, pick in (
            ("lowest", aged, "min"),
            ("highest", aged, "max"),
            ("least", book.accounts, "min"),
            ("most", book.accounts, "max"),
        )
    }
    return {"youngest_month": youngest, "oldest_month": oldest, **ranges}
