"""The value model: what the projection needs of an account from its first month."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from payback.arrays import use_one_blas_thread
from payback.scorecards.control import Control
from payback.value import tables
from payback.value.balances import fit_card_balances, fit_loan_balances, measure_tranches
from payback.value.book import Book
from payback.value.design import build_design
from payback.value.earnings import measure_charges, measure_interest, usual_costs
from payback.value.economy import Driver, read_drivers
from payback.value.leaving import (
    FEWEST_DEFAULTS,
    fit_closing,
    fit_default,
    fit_first_year,
    maturity_hazard,
)
from payback.value.losses import fit_losses
from payback.value.rates import fit_departures
from payback.value.swing import measure_swings
from payback.warehouse import Artifacts, Row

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
    calendar: pd.DataFrame
    drivers: list[Row]
    waits: pd.DataFrame


def fit_value_models(
    accounts_of: Callable[[str], pd.DataFrame],
    months: pd.DataFrame,
    cells: pd.DataFrame,
    paths: pd.DataFrame,
    given_loss: float | None,
    control: Control,
) -> Artifacts:
    """The tables of the fit `value`, for each product that has training accounts at one date.

    `accounts_of` fetches a population's training rows, so that memory holds one's at a time.
    """
    use_one_blas_thread()
    artifacts = Artifacts()
    drivers = read_drivers(paths[paths["month_index"] <= paths["date_month"]])
    for population in sorted(months.loc[months["stage"] == "performing", "population"].unique()):
        totals, own_cells = (each[each["population"] == population] for each in (months, cells))
        try:
            model = fit_value_model(
                accounts_of(population), totals, own_cells, given_loss, drivers, control
            )
        except CannotValueError as error:
            artifacts.add("analyses", [{"analysis": population, "reason_skipped": str(error)}])
            continue
        artifacts.add("analyses", [{"analysis": population, "reason_skipped": None}])
        artifacts.add("assumptions", [model.assumptions], population=population)
        artifacts.add("months", model.months, population=population)
        artifacts.add("effects", model.effects[model.effects["effect"] != 0], population=population)
        artifacts.add("calendar", model.calendar, population=population)
        artifacts.add("drivers", model.drivers, population=population)
        artifacts.add("waits", model.waits, population=population)
    # A frozen run that is given no economy follows this one.
    for name, own in paths.groupby("driver"):
        artifacts.add(
            "paths",
            own.loc[own["is_given"], ["month_index", "value"]].sort_values("month_index"),
            driver=name,
        )
    return artifacts


def fit_value_model(
    accounts: pd.DataFrame,
    months: pd.DataFrame,
    cells: pd.DataFrame,
    loan_loss_given_default: float | None = None,
    drivers: Sequence[Driver] = (),
    control: Control | None = None,
) -> ValueModel:
    """One product's model, from its training rows, its months' totals and its cells."""
    accounts = accounts.sort_values("account_id", ignore_index=True)
    book = Book(accounts, months)
    given_loss = None if book.is_cards else loan_loss_given_default
    _check(book, needs_losses=given_loss is None)

    # An applicant may have no first purchase. The instalment's share only mixes the rate and the
    # term, and would make a longer loan than any seen look like one at a low rate.
    control, names = control or Control(), cells["attribute"]
    is_usual = ~cells["is_derived"] & (names != "first_purchase")
    is_read = cells["is_candidate"] & (is_usual | names.isin(control.include))
    design = build_design(cells[is_read & ~names.isin(control.exclude)], book.accounts["cell_ids"])
    interest = measure_interest(book)
    balances = fit_card_balances(book, design.rows) if book.is_cards else fit_loan_balances(book)
    default = fit_default(book, design.rows, drivers)
    hazards = {"default": default, "closing": fit_closing(book, design.rows, drivers)}
    coefficients = {name: rate.coefficients for name, rate in (hazards | balances.rates).items()}
    intercept = None
    if first_year := fit_first_year(book, design.rows):
        intercept, coefficients["margin"] = first_year
    costs_intercept, coefficients["costs"] = fit_departures(
        book.column("costs"), usual_costs(book), design.rows
    )
    losses = fit_losses(book, design.rows, drivers, given_loss)
    coefficients["loss"] = losses.effects

    assumptions = {
        "accounts": len(accounts),
        "defaults": int(book.ended_by("defaulted").sum()),
        "fitted_month": book.date,
        **measure_swings(book, default),
        **{
            name: each if each < np.inf else None
            for name, each in asdict(default.strengths).items()
        },
        "closing_memory_months": hazards["closing"].strengths.memory_months,
        "closing_trend": hazards["closing"].trend,
        "costs_intercept": costs_intercept,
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
        **losses.assumptions(),
        **_experience(book),
    }
    curves = {f"{name}_hazard": each.by_month for name, each in hazards.items()}
    curves |= dict.fromkeys(_CARD_AMOUNTS, np.zeros(book.spells.months))
    curves |= {name: each.by_month for name, each in balances.rates.items()}
    effects = [
        pd.DataFrame({"rate": name, "cell_id": design.cell_ids, "effect": design.effects(each)})
        for name, each in coefficients.items()
    ]
    return ValueModel(
        assumptions,
        tables.by_month_on_book(book, curves, default.strengths.fade_months),
        pd.concat(effects, ignore_index=True),
        tables.by_calendar_month(hazards, book.date),
        tables.by_driver(hazards, drivers),
        losses.by_wait,
    )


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
    is_shown = at_risk >= min(tables.ACCOUNTS_THAT_SHOW_AN_AGE, at_risk.max())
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
