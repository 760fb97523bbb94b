"""Where the data cannot answer, the run finishes and says why."""

import pandas as pd
import pytest

from support import ledger_by_hand


def assert_skipped(run, reason):
    row = run.mart("analyses").set_index("analysis").loc["time_to_profit"]
    assert row["status"] == "skipped"
    assert reason in row["reason"]
    assert row["reason"] in run.output
    scores = run.query("from customer_scores where scorecard = 'time_to_profit'")
    assert scores.empty
    assert {"segment", "score", "probability"} <= set(scores.columns)


@pytest.mark.parametrize(
    ("book", "reason"),
    [("auto_loans", "complete history"), ("taiwan_cards", "lower payback_horizon_months")],
)
def test_a_real_book_without_whole_histories(request, book, reason):
    assert_skipped(request.getfixturevalue(book), reason)


def test_a_book_with_no_statements(no_statements):
    assert_skipped(no_statements, "no training customer has used its credit")
    assert no_statements.mart("customer_outcomes")["outcome"].tolist() == ["never_used"] * 2
    assert "no_statements" in set(no_statements.mart("input_problems")["problem"])


def test_a_book_with_one_customer(single_customer):
    assert_skipped(single_customer, "0 customers not profitable by month 6")
    # Alone it bears all the overheads: by month 5 it has earned 162 − 84 and still owes 100.
    assert single_customer.mart("customer_outcomes")["time_to_profit"].tolist() == [6]


def test_a_book_with_no_attributes(build):
    book = ledger_by_hand.random_book(3, accounts=900)
    book["accounts"]["customer_id"] = pd.NA
    assert_skipped(build("no_attributes", book, horizon_months=4), "no usable attributes")
