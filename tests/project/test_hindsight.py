"""A backtest reads the months up to its date as they read then, whatever later statements say."""

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from support import small_book

DATE = "2022-04"
MODELS = {
    "int_payback__known_accounts": ["is_reread"],
    "int_payback__customer_labels": [],
    "int_payback__value_spells": [],
    "int_payback__value_month_totals": [],
}
# Each account's months from 2021-12, as (balance, payments, written_off). The date is the fifth.
OWED = [(1000, 0, 0), (900, 120, 0), (800, 120, 0)]
HISTORIES = {
    "bounced": [*OWED, (0, 820, 0), (0, 0, 0), (800, -800, 0), (700, 120, 0)],
    "written off by mistake": [*OWED, (700, 120, 0), (0, 0, 700), (700, 0, -700), (600, 120, 0)],
    "written off late": [*OWED, (700, 120, 0), (0, 0, 0), (0, 0, 700)],
    "paid late": [*OWED, (700, 120, 0), (0, 0, 0), (0, 700, 0)],
    "gap": [*OWED, None, None, (500, 360, 0), (400, 120, 0)],
    "joined by older debt": [*OWED, (700, 120, 0), (600, 120, 0), (500, 120, 0)],
}


def book_with_hindsight():
    book = small_book.make_book(customers=150)
    months = pd.date_range("2021-12-01", periods=8, freq="MS").strftime("%Y-%m-%d")
    loan = {"product": "instalment", "amount": 1000, "term_months": 12, "annual_rate": 0.24}
    accounts, statements = [], []
    for name, history in HISTORIES.items():
        accounts.append({"account_id": name, "customer_id": name, "opened_on": months[0], **loan})
        for month, row in zip(months, history, strict=False):
            if row:
                amounts = dict(zip(["balance", "payments", "written_off"], row, strict=True))
                is_first = month == months[0]
                amounts |= {"purchases": 1000 * is_first, "interest": 20 * (row[1] > 0)}
                statements.append({"account_id": name, "month": month, **amounts})
    older = {"customer_id": "joined by older debt", "opened_on": "2021-03-01", **loan}
    accounts.append({"account_id": "older", **older})
    statements.append({"account_id": "older", "month": months[6], "balance": 400, "payments": 50})
    return book | {
        "accounts": pd.concat([book["accounts"], pd.DataFrame(accounts)]),
        "statements": pd.concat([book["statements"], pd.DataFrame(statements)]),
    }


@pytest.fixture(scope="module")
def runs(build):
    select = " ".join(f"+{name}" for name in MODELS)
    settings = small_book.SETTINGS | {"horizon_months": 5, "control_months": [4]}
    book = book_with_hindsight()
    later = build("hindsight", book, select=select, backtest_dates=[DATE], **settings)
    return later, build("hindsight_then", book, select=select, as_of=DATE, **settings)


def test_the_book_has_every_kind_of_hindsight(runs):
    reread = runs[0].model("int_payback__known_accounts", f"known_at = '{DATE}' and is_reread")
    assert set(reread["customer_id"]) == set(HISTORIES)


@pytest.mark.parametrize("model", MODELS)
def test_a_backtest_learns_from_what_a_run_at_its_date_would(runs, model):
    found, expected = (
        run.model(model, f"known_at = '{date}'").drop(columns=["known_at", *MODELS[model]])
        for run, date in zip(runs, [DATE, "now"], strict=True)
    )
    assert len(expected) > 10
    assert_frame_equal(found, expected, check_dtype=False, atol=1e-9)
