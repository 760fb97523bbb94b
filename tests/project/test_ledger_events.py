"""Statements that are not what they seem: the books in `cases`, and their other forms."""

import pandas as pd
import pytest

from support.books import read_book
from support.runs import PROJECT

CASES = PROJECT / "tests" / "books" / "cases"
LOANS = "+payback__loan_outcomes +payback__loan_incidence +int_payback__loan_problems"
COLUMNS = ["balance", "purchases", "payments", "interest", "written_off", "days_past_due"]
START = [(1200, 1200, 0, 0, 0, 0), (1112, 0, 100, 12, 0, 0)]
OWING = (1112, 0, 0, 0, 0, 0)
NOTHING = (0, 0, 0, 0, 0, 0)
# Each account's statements from March, after the same January and February.
FORMS = {
    "write_off_undone": [(0, 0, 0, 0, 1112, 0), NOTHING, (1112, 0, 0, 0, -1112, 0), OWING, OWING],
    "write_off_returned": [(0, 0, 0, 0, 1112, 0), OWING, OWING, OWING, OWING],
    "partly_undone": [(0, 0, 0, 0, 1112, 0), (0, 0, 100, 0, -100, 0)],
    "written_off_later": [NOTHING, (0, 0, 0, 0, 1112, 0)],
    "paid_later": [NOTHING, (0, 0, 1112, 0, 0, 0)],
    "vanishes_in_default": [(0, 0, 0, 0, 0, 90)],
    "bounces_too_late": [(0, 0, 1112, 0, 0, 0), *[NOTHING] * 3, (1112, 0, -1112, 0, 0, 0)],
    "borrows_again": [(0, 0, 1112, 0, 0, 0), (500, 500, 0, 0, 0, 0), (0, 0, 500, 0, 0, 0)],
    "over_one_percent": [(0, 0, 1099, 0, 13, 0)],
    "penny_after_arrears": [(1112, 0, 0, 0, 0, 90), (0, 0, 1111, 0, 1, 0)],
}


def table(header, *rows):
    return pd.DataFrame([row.split(",") for row in rows], columns=header.split(","))


@pytest.fixture(scope="module")
def events(build):
    book = read_book(CASES / "ledger_events")
    rows = [
        (name, f"2023-{month:02}", *row)
        for name, later in FORMS.items()
        for month, row in enumerate(START + later, start=1)
    ]
    # Statements of unknown accounts, far before and after the book.
    rows += [("ZZZ", "1970-01", *NOTHING), ("ZZZ", "2030-01", *NOTHING)]
    statements = pd.DataFrame(rows, columns=["account_id", "month", *COLUMNS])
    accounts = book["accounts"].iloc[[0] * len(FORMS)].assign(account_id=list(FORMS))
    unopened = table("account_id,opened_on", "LATER,2024-01-01")
    return build(
        "ledger_events",
        {
            "accounts": pd.concat([book["accounts"], accounts, unopened]),
            "statements": pd.concat([book["statements"], statements]),
        },
        command="run --selector loans",
    )


@pytest.mark.parametrize(
    ("account", "loan", "month", "customer"),
    [
        ("BOUNCED", "defaulted", 6, "written_off"),
        ("PENNY", "prepaid", 3, "profitable"),
        ("VANISHES", "open", 2, "open"),
        ("write_off_undone", "open", 7, "open"),
        ("write_off_returned", "open", 7, "open"),
        ("partly_undone", "defaulted", 3, "written_off"),
        ("written_off_later", "defaulted", 4, "written_off"),
        ("paid_later", "prepaid", 3, "profitable"),
        ("vanishes_in_default", "defaulted", 3, "open"),
        ("bounces_too_late", "prepaid", 3, "profitable"),
        ("borrows_again", "prepaid", 3, "profitable"),
        ("over_one_percent", "defaulted", 3, "written_off"),
        ("penny_after_arrears", "defaulted", 3, "written_off"),
    ],
)
def test_how_a_loan_ends(events, account, loan, month, customer):
    loans = events.mart("loan_outcomes").set_index("account_id")
    customers = events.mart("customer_outcomes").set_index("customer_id")
    assert loans.loc[account, ["outcome", "exit_month"]].tolist() == [loan, month]
    assert customers.loc[account, "outcome"] == customer


def test_a_trivial_write_off_is_a_cost_and_a_reversed_posting_never_was(events):
    months = events.mart("customer_months").set_index(["customer_id", "month_on_book"])
    assert months.loc[("PENNY", 3), "cumulative_profit"] == pytest.approx(12 + 11 - 0.01)
    assert (
        months.loc["BOUNCED"].loc[3:4, ["balance", "payments"]].to_numpy().tolist()
        == [[1123, 0]] * 2
    )
    assert months.loc["write_off_undone", "cumulative_profit"].tolist() == [0] + [12] * 6


def test_restating_moves_no_total(events):
    written = events.model("stg_payback__statements")
    totals = events.mart("reconciliation").set_index("measure")["input_total"]
    for flow in ("payments", "written_off", "interest"):
        assert totals[flow] == pytest.approx(written[flow].sum())


def test_the_run_ends_with_each_amount_at_stake(events):
    for line in [
        "debt vanishes (2 rows), with 2,224.00 at stake",
        "payoff reversed (1 row), with 1,123.00 at stake",
        "write off reversed (2 rows), with 2,224.00 at stake",
        "trivial write off (1 row), with 0.01 at stake",
    ]:
        assert line in events.output[events.output.index("Payback: Ran") :]


def test_rows_that_are_left_out_do_not_move_the_calendar(events):
    months = events.model("int_payback__calendar")["month"].dt.strftime("%Y-%m")
    assert (months.min(), months.max()) == ("2023-01", "2023-07")
    assert "LATER" not in set(events.mart("customer_outcomes")["customer_id"])


def test_a_loan_that_had_ended_before_it_was_seen_was_never_at_risk(build):
    run = build("ended_before_entry", CASES / "ended_before_entry", select=LOANS)
    first = run.mart("loan_incidence").iloc[0]
    assert first[["month_on_book", "loans_at_risk", "defaults", "prepayments"]].tolist() == [
        13,
        70,
        0,
        0,
    ]
    problems = run.model("int_payback__loan_problems").set_index("problem")
    assert problems.loc["loan_ended_before_first_statement", "affected_rows"] == 30


def test_one_early_loan_does_not_decide_a_curve(build):
    run = build("thin_risk_set", CASES / "thin_risk_set", select=LOANS)
    curve = run.mart("loan_incidence").set_index("month_on_book")["default_probability"]
    assert curve.to_dict() == pytest.approx({4: 0, 5: 0, 6: 20 / 100})
    problems = run.model("int_payback__loan_problems").set_index("problem")
    assert "before month 4" in problems.loc["loan_curves_start_late", "advice"]


def test_a_stray_statement_of_a_known_account_stops_the_run(build):
    book = read_book(CASES / "stray_date")
    book["statements"] = book["statements"].replace({"account_id": {"ZZZ": "A01"}})
    run = build("stray_date", book, select="+int_payback__input_gate", fails=True)
    assert "stray month (1 row)" in run.output
    assert "account A01 in 1970-01" in run.output


@pytest.fixture(scope="module")
def balances_only(build):
    """`merged_customers` and `large_amounts`, with an account whose customer is a placeholder."""
    book = read_book(CASES / "merged_customers")
    accounts = table("account_id,customer_id", "A,C", "B,C", "X,0", "Y,0")
    large = [f"{name},2024-01,Rp600000000000" for name in "AB"]
    statements = table("account_id,month,balance", *large, "X,2024-01,1", "Y,2024-01,2")
    book = {
        "accounts": pd.concat([book["accounts"], accounts]).assign(opened_on="2024-01-01"),
        "statements": pd.concat([book["statements"], statements]),
    }
    return build("balances_only", book, command="run --selector core", outcome_months=1)


def test_ids_do_not_collide_and_large_amounts_add_up(balances_only):
    owed = balances_only.mart("customer_months").set_index("customer_id")["balance"]
    assert owed.to_dict() == {"5": 20, "5 (account)": 10, "C": 1.2e12, "0": 3}
    assert "shared customer (1 row), with 3.00 at stake" in balances_only.output


def test_a_book_that_shows_no_income_or_defaults_says_so_first(balances_only):
    first = [line for line in balances_only.output.splitlines() if "Payback: " in line][:3]
    for subject in ("income", "losses", "arrears"):
        assert f"no {subject} visible" in " ".join(first)
    assert set(balances_only.mart("analyses")["status"]) == {"skipped"}
    assert balances_only.mart("customer_outcomes")["is_defaulter"].count() == 0
