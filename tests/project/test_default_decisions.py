"""With default settings nobody is declined without evidence, and nothing is valued without a cost
of money."""

import numpy as np
import pandas as pd
import pytest

from support.books import present_values, read_book, reference_book
from support.conditions import every
from support.contract_books import SETTINGS, level_book

DECISIONS = "+payback__application_values +payback__policies"


def test_without_a_hurdle_rate_only_what_needs_one_is_empty(build, level):
    run = build("level_no_hurdle", level_book(), as_of=SETTINGS["as_of"])
    applications, expected = run.mart("application_values"), level.mart("application_values")
    empty = ["expected_value", "value_per_unit", "payback_month", "decision", "rule_decision"]
    assert applications[empty].count().sum() == 0
    assert run.mart("account_values")[["expected_value", "realised_value"]].count().sum() == 0
    assert run.mart("customer_months")["economic_profit"].count() == 0
    for mart in ("policies", "backtests", "growth_plan"):
        assert run.mart(mart).empty
    reasons = run.mart("analyses").set_index("analysis")["reason"]
    for analysis in ("value_loans", "policy", "backtests", "growth_plan"):
        assert "set payback_hurdle_rate" in reasons[analysis]
    assert "payback_hurdle_rate" in run.output

    for column in ("expected_return", "default_probability"):
        assert list(applications[column]) == pytest.approx(list(expected[column].dropna()))
    for mart in ("provisions", "book_projection"):
        pd.testing.assert_frame_equal(run.mart(mart), level.mart(mart))


def test_loans_that_clearly_lose_are_declined_with_a_reason_and_without_a_backtest(build):
    """A third of the loans come from a broker, and half of those never pay an instalment."""
    book = level_book(1500)
    accounts, statements = book["accounts"], book["statements"]
    is_brokered = accounts.index % 3 == 0
    accounts["channel"] = np.where(is_brokered, "broker", "branch")
    frauds = accounts[accounts.index % 6 == 0]
    unpaid = [
        frauds[["account_id"]].assign(
            month=frauds["opened_on"] + pd.DateOffset(months=age),
            balance=frauds["amount"] * (age < 6),
            purchases=frauds["amount"] * (age == 0),
            written_off=frauds["amount"] * (age == 6),
            days_past_due=30 * age,
        )
        for age in range(7)
    ]
    honest = statements[~statements["account_id"].isin(frauds["account_id"])]
    book["statements"] = pd.concat([honest, *unpaid]).fillna(0)
    book["applications"]["channel"] = accounts["channel"]
    run = build("a_third_lose", book, select=DECISIONS, backtest_dates=[], **SETTINGS)

    assert run.mart("policies")["advice"][0].startswith("Keep today's policy")
    found = run.mart("application_values")
    is_declined = found["decision"] == "decline"
    assert is_declined[found.index % 3 == 0].mean() > 0.9
    assert is_declined[found.index % 3 > 0].mean() < 0.05
    assert every(is_declined == (found["expected_value_upper"] < 0))
    assert every(found["reasons"][is_declined].notna())
    assert every(found["reasons"][is_declined & (found.index % 3 == 0)].str.contains("is broker"))


@pytest.mark.parametrize("as_of", ["2009-12", "2010-06", "2010-12", "2011-05"])
def test_on_personal_loans_those_who_are_not_declined_earn_nearly_all(build, as_of):
    book = read_book(reference_book("personal_loans"))
    opened = pd.to_datetime(book["accounts"]["opened_on"]).dt.to_period("M")
    applied = book["accounts"][opened.between(pd.Period(as_of) + 1, pd.Period(as_of) + 12)]
    names = {"account_id": "application_id", "opened_on": "applied_on"}
    book["applications"] = applied.rename(columns=names)
    run = build(
        f"personal_loans_{as_of}",
        book,
        command="run --selector value",
        as_of=as_of,
        hurdle_rate=0.05,
    )
    decisions = run.mart("application_values").set_index("application_id")["decision"]
    earned = present_values(book["statements"], 0.05)[decisions.index]
    assert len(decisions) == len(applied)
    assert earned[decisions != "decline"].sum() >= 0.95 * earned.sum()
    assert (decisions == "refer").mean() < 0.1
