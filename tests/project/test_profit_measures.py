import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from support import ledger_by_hand
from support.books import WORKED_EXAMPLE, read_book, reference_book
from support.conditions import every


def assert_same_rows(found, expected, key, tolerance):
    found, expected = (
        table.set_index(key)[expected.columns.drop(key)].sort_index() for table in (found, expected)
    )
    for table in (found, expected):
        numbers = table.columns.drop("outcome", errors="ignore")
        table[numbers] = table[numbers].astype("Float64").astype(float)
    assert_frame_equal(found, expected, check_index_type=False, atol=tolerance, rtol=0)


def test_the_worked_example_gives_its_expected_rows(worked_example):
    months = worked_example.mart("customer_months").dropna(subset="cumulative_profit")
    expected = pd.read_csv(WORKED_EXAMPLE / "expected" / "customer_months.csv")
    assert_same_rows(months, expected, ["customer_id", "month_on_book"], 1e-6)

    expected = pd.read_csv(WORKED_EXAMPLE / "expected" / "customer_outcomes.csv")
    assert_same_rows(worked_example.mart("customer_outcomes"), expected, ["customer_id"], 0)


def test_covered_by_and_default_labels_follow_the_statements(worked_example):
    outcomes = worked_example.mart("customer_outcomes").set_index("customer_id")
    assert outcomes["covered_by"].dropna().to_dict() == {
        "buys_again": "earnings",
        "late_first_use": "payoff",
        "pays_down": "earnings",
        "two_accounts": "earnings",
    }
    labels = outcomes["is_defaulter"]
    assert labels.index[labels.fillna(False)].tolist() == ["written_off"]
    assert set(labels.index[labels.isna()]) == {
        "never_used",
        "seasoned",
        "statements_stop",
        "too_young",
    }


@pytest.mark.parametrize(("basis", "threshold", "seed"), [("net", 1, 1), ("published", 0.4, 2)])
def test_an_awkward_book_matches_a_calculation_by_hand_and_reconciles(
    build, basis, threshold, seed
):
    book = ledger_by_hand.random_book(seed)
    settings = {"horizon_months": 8, "threshold": threshold, "profit_basis": basis}
    run = build(f"awkward_{basis}", book, select="+payback__reconciliation", **settings)

    expected = ledger_by_hand.customer_months(book, 8, threshold, basis)
    assert_same_rows(run.mart("customer_months"), expected, ["customer_id", "month_on_book"], 1e-7)

    fees = run.mart("reconciliation").set_index("measure").loc["fees"]
    assert fees["input_total"] == book["statements"]["fees"].sum()
    assert min(fees["before_first_use"], fees["after_statements_stop"]) > 0
    assert (
        fees["input_total"]
        == fees[["mart_total", "before_first_use", "after_statements_stop"]].sum()
    )


@pytest.mark.parametrize(
    ("book", "figures"),
    [
        ("personal_loans", (21_207, 765_331, 8_247, 21, 25_311_527.47)),
        ("credit_cards", (1_758, 62_987, 1_189, 9, 243_197_543.19)),
    ],
)
def test_a_real_book_matches_an_independent_implementation(request, book, figures):
    found = request.getfixturevalue(book).query("""
        select
            count(distinct customer_id),
            count(*),
            count(distinct customer_id) filter (outcome = 'profitable'),
            median(time_to_profit) filter (month_on_book = 1),
            round(sum(profit), 2)
        from customer_months join customer_outcomes using (customer_id)
        where outcome not in ('history_incomplete', 'never_used')
    """)
    assert tuple(found.iloc[0]) == figures


def test_personal_loans_reconcile_to_the_cent(personal_loans):
    statements = read_book(reference_book("personal_loans"))["statements"]
    totals = personal_loans.mart("reconciliation").set_index("measure")
    flows = totals.index.intersection(statements.columns)
    assert {"interest", "payments", "written_off"} <= set(flows)
    for flow in flows:
        assert totals.loc[flow, "mart_total"] == pytest.approx(
            float(statements[flow].sum()), abs=0.005
        )
    assert every(totals["input_total"] == totals["mart_total"])
    outcomes = personal_loans.mart("customer_outcomes")["outcome"].value_counts().to_dict()
    assert outcomes == {"open": 10_744, "profitable": 8_247, "written_off": 2_216}
