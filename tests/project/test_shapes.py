"""Each shape of book as statements, against figures worked out by hand."""

import io
import json
import re
import shutil
import sys
from importlib.util import find_spec

import duckdb
import pandas as pd
import pytest

from support import shaped_books as books
from support.books import WORKED_EXAMPLE, read_book
from support.conditions import every
from support.engines import differences
from support.runs import PROJECT, call_cold, dbt_command

CORE = "run --selector core"
FIGURES = ["balance", "purchases", "payments", "interest", "written_off", "days_past_due"]


@pytest.fixture(scope="module")
def shaped(build, tmp_path_factory):
    def build_shaped(name, files, **options):
        return build(name, books.save(tmp_path_factory.mktemp(name), files), **options)

    return build_shaped


@pytest.fixture(scope="module")
def mortgages(shaped):
    return shaped("mortgages", books.mortgage_tape(), command=CORE, **books.MORTGAGE_SETTINGS)


@pytest.fixture(scope="module")
def servicer(shaped):
    return shaped("servicer", books.SERVICER_TAPE, command=CORE, **books.SERVICER_SETTINGS)


@pytest.fixture(scope="module")
def postings(shaped):
    return shaped("postings", books.postings(), command=CORE, **books.POSTING_SETTINGS)


@pytest.fixture(scope="module")
def totals(shaped):
    return shaped("totals", books.loan_totals(), command=CORE, **books.TOTALS_SETTINGS)


def months(run, account, *columns):
    """An account's statements, as a list for one column and as rows for several."""
    rows = run.model("stg_payback__statements", f"account_id = '{account}'")
    found = rows[list(columns or FIGURES)].astype(object)
    values = found.where(found.notna(), None).to_numpy().tolist()
    return [row[0] for row in values] if len(columns) == 1 else values


def endings(run):
    """How each account ends, and in which month of the year."""
    found = {}
    for account in run.model("int_payback__accounts").itertuples():
        ends = {"defaults": account.default_month, "repays": account.repaid_month}
        ends = {how: month for how, month in ends.items() if pd.notna(month)}
        how = min(ends, key=ends.get, default=None)
        found[account.account_id] = how and (how, (ends[how] - 1) % 12 + 1)
    return found


def problems(run):
    return run.mart("input_problems").set_index("problem")


def test_a_mortgages_defaults_stay_defaults_and_its_hidden_balances_are_no_payoffs(mortgages):
    assert endings(mortgages) == {
        "HIDDEN": None,
        "PREPAYS": ("repays", 4),
        "PREPAYS_UNSEEN": ("repays", 3),
        "PREPAYS_OWING": ("repays", 3),
        "FORECLOSED": ("defaults", 5),
        "SOLD_SHORT": ("defaults", 3),
        "FAILS_UNSEEN": ("defaults", 4),
        "CURES": None,
        "YOUNG": None,
        "OLD": None,
    }


def test_hidden_balances_follow_the_schedule(mortgages):
    assert months(mortgages, "HIDDEN", "balance") == list(map(float, books.SCHEDULE))
    assert months(mortgages, "HIDDEN", "payments") == pytest.approx([599.55] * 7, abs=0.011)
    assert months(mortgages, "YOUNG", "balance", "purchases") == [[99900.45, 1e5], [99800.4, 0]]


def test_a_prepayment_is_the_balance_and_half_a_percent(mortgages):
    assert months(mortgages, "PREPAYS")[-1] == [0, 0, 100299.40, 499.00, 0, None]
    for loan in ("PREPAYS_UNSEEN", "PREPAYS_OWING"):
        assert months(mortgages, loan, "balance", "payments")[-1] == [0, 100399.95]


def test_a_loan_that_pays_nothing_earns_nothing_and_loses_its_balance(mortgages):
    assert months(mortgages, "FORECLOSED") == [
        [99900.45, 100_000, 599.55, 500, 0, 0],
        *([99900.45, 0, 0, 0, 0, days] for days in (30, 60, 90, None)),
        [0, 0, 0, 0, 99900.45, 90],
    ]


def test_missed_interest_comes_in_with_the_cure(mortgages):
    # Three months at 0.5% of 99,900.45, and the 301.65 by which the balance falls.
    assert months(mortgages, "CURES")[3] == [99598.80, 0, 1800.16, 1498.51, 0, 0]


def test_an_older_loan_has_no_flows_until_its_second_row(mortgages):
    assert months(mortgages, "OLD") == [[90_000, 0, 0, 0, 0, 0], [89_800, 0, 650, 450, 0, 0]]


def test_what_a_tape_lacks_is_named_and_reconciled_apart_from_what_it_has(mortgages):
    found, sums = problems(mortgages), mortgages.mart("reconciliation").set_index("measure")
    derived = {f"{name}_derived" for name in FIGURES[:-1]}
    assert set(found.query("input == 'tape'").index) == derived | {
        "doubtful_unit",
        "changes_within_accounts",
    }
    assert found.loc["written_off_derived", "amount_at_stake"] == pytest.approx(3 * 99900.45)
    columns = ["input_total", "derived", "mart_total"]
    assert sums.loc["written_off", columns].tolist() == [0, 299701.35, 299701.35]
    assert sums.loc["recovered", columns].tolist() == [70_000, 0, 70_000]


def test_the_rate_and_the_interest_come_from_the_instalment(servicer):
    rates = servicer.model("stg_payback__accounts").set_index("account_id")["annual_rate"]
    assert rates[["PAYS", "STOPS"]].tolist() == pytest.approx([0.12, 0], abs=1e-4)
    assert months(servicer, "PAYS", "interest") == [0, 12, 11.05, 10.10, 9.13]


def test_a_tapes_payments_are_aged_against_the_schedule(servicer):
    assert months(servicer, "PAYS", "days_past_due") == [0] * 5
    assert months(servicer, "STOPS", "days_past_due") == [0, 0, 30, 60, 90]
    assert months(servicer, "HALF", "days_past_due") == [0, 0, 30, 30, 0]


def test_a_balance_that_vanishes_unpaid_is_written_off_and_then_recovered(servicer):
    assert months(servicer, "VANISHES", "payments", "written_off", "recovered") == [
        [100, 0, 0],
        [100, 0, 0],
        [150, 250, 0],
        [0, 0, 30],
    ]
    assert endings(servicer)["REPAYS"] == ("repays", 2)


def test_todays_status_counts_only_in_the_last_month(servicer):
    assert months(servicer, "CHARGED_OFF") == [
        [1200, 1200, 0, 0, 0, 0],
        [1100, 0, 100, 0, 0, 0],
        [0, 0, 0, 0, 1100, 90],
    ]


def test_postings_without_interest_follow_the_level_schedule(postings):
    assert months(postings, "LEVEL") == [
        [1000, 1000, 0, 0, 0, 0],
        [669.98, 0, 340.02, 10, 0, 0],
        [336.66, 0, 340.02, 6.70, 0, 0],
        [0, 0, 340.02, 3.36, 0, 0],
    ]


def test_a_small_remainder_is_rounding(postings):
    assert months(postings, "ROUNDED", "balance") == [1000, 667, 334, 0]
    assert endings(postings)["ROUNDED"] == ("repays", 4)


def test_a_reversed_payment_is_missed_and_the_oldest_instalment_is_settled_first(postings):
    assert months(postings, "BOUNCES", "payments") == [0, 100, 0, 0, 300, 50]
    assert months(postings, "BOUNCES", "days_past_due") == [0, 0, 30, 60, 0, 0]


def test_a_loan_without_postings_runs_to_the_end_and_stops_earning_in_default(postings):
    assert months(postings, "SILENT", "balance") == [600, 606, 612.06, 612.06, 612.06]
    assert endings(postings)["SILENT"] == ("defaults", 5)


def test_a_write_off_of_the_principal_takes_back_the_derived_interest(postings):
    assert months(postings, "LOST", "balance") == [600, 606, 612.06, 612.06, 0]
    assert months(postings, "LOST", "interest") == [0, 6, 6.06, 0, -12.06]


def test_a_card_stays_open_and_is_never_aged(postings):
    assert months(postings, "CARD", "balance", "days_past_due") == [[80, None]] + [[0, None]] * 4


def test_postings_that_are_ignored_turned_or_of_no_account_are_reported(postings):
    assert problems(postings).loc["postings_ignored", "amount_at_stake"] == 9
    assert "signs_turned" in problems(postings).index
    written = pd.read_csv(io.StringIO(books.postings()["transactions.csv"]))
    payments = postings.mart("reconciliation").set_index("measure").loc["payments"]
    assert payments["input_total"] == round(-written.query("type == 'REP'")["amount"].sum(), 2)
    assert (payments["derived"], payments["unknown_accounts"]) == (0, 7)


def test_derived_interest_is_the_rate_on_each_opening_balance(postings):
    rows = postings.model("stg_payback__statements", "account_id similar to 'R[0-9]+'")
    rows = rows.merge(postings.model("stg_payback__accounts")[["account_id", "annual_rate"]])
    opening = rows.groupby("account_id")["balance"].shift(fill_value=0)
    due = (opening * rows["annual_rate"] / 12).where(rows["days_past_due"] < 90, 0)
    assert len(rows) == 20 * 6
    assert every((rows["interest"] - due).abs() < 0.011)


def test_totals_that_match_the_schedule_give_the_schedule(totals):
    expected = [
        [1000, 1000, 0, 0, 0, 0],
        [669.98, 0, 340.02, 10, 0, 0],
        [336.66, 0, 340.02, 6.70, 0, 0],
        [0, 0, 340.03, 3.37, 0, 0],
    ]
    assert months(totals, "LEVEL") == expected
    assert months(totals, "UNTOLD") == expected


def test_a_loan_paid_early_repays_the_rest_in_its_last_month(totals):
    # 669.98 of principal, 6.70 of interest and the fee of 5.
    assert months(totals, "EARLY", "payments") == [0, 340.02, 681.68]
    assert months(totals, "UNDATED", "balance") == [1000, 669.98, 0]


def test_a_paid_loan_is_closed_and_what_it_left_unpaid_is_a_cost(totals):
    for loan, paid, cost in [("SHORT", 970, 40), ("SETTLED", 310, 700)]:
        assert months(totals, loan, "balance", "payments", "costs")[-1] == [0, paid, cost]
        assert endings(totals)[loan] == ("repays", 2)
    assert sum(months(totals, "NEARLY", "costs")) == pytest.approx(253)
    assert endings(totals)["NEARLY"] == ("repays", 4)
    assert problems(totals).loc["costs_derived", "amount_at_stake"] == 990
    assert "debt_vanishes" not in problems(totals).index


def test_an_open_loan_neither_defaults_nor_ends_by_derivation(totals):
    assert endings(totals)["BEHIND"] is endings(totals)["OVERDUE"] is None
    assert months(totals, "BEHIND", "days_past_due")[-1] == 89


def test_a_loan_that_was_written_off_falls_into_arrears_after_its_last_payment(totals):
    assert months(totals, "LOST", "days_past_due") == [0, 0, 30, 60, 90, 120, 150, 0]
    assert months(totals, "LOST", "written_off", "recovered", "costs")[-2:] == [
        [669.98, 0, 0],
        [0, 200, 40],
    ]
    assert endings(totals)["NEVER_PAID"] == ("defaults", 4)


def test_what_would_fall_after_the_books_end_is_put_in_its_last_month(totals):
    assert months(totals, "JUST_LOST", "written_off", "recovered") == [[0, 0]] * 3 + [[669.98, 200]]
    assert endings(totals)["JUST_LOST"] == endings(totals)["DEFAULTED"] == ("defaults", 12)


def test_open_loans_run_to_the_books_end(totals):
    assert months(totals, "CURRENT", "balance") == [1000, 669.98, 669.98]
    assert months(totals, "CURRENT", "days_past_due") == [0, 0, 0]
    assert months(totals, "LATE", "days_past_due") == [0, 5, 35, 65]
    assert months(totals, "STOPPED", "days_past_due") == [0, 0, 30, 60]
    assert months(totals, "NEW") == [[1000, 1000, 0, 0, 0, 0]]


def test_every_loans_totals_are_kept_to_the_cent_and_its_balance_rolls_forward(totals):
    given = pd.read_csv(io.StringIO(books.loan_totals()["loan_totals.csv"]), index_col="loan_id")
    untold = ["UNTOLD", "OVERDUE"]
    given = given.drop(untold).fillna(0).sort_index()
    forgone = (given["amount"] - given["principal_paid"]).where(given["status"] == "Paid", 0)
    sums = totals.model("stg_payback__statements").groupby("account_id").sum(numeric_only=True)
    expected = {
        "purchases": given["amount"],
        "payments": given["principal_paid"] + given["interest_paid"] + given["fees_paid"],
        "interest": given["interest_paid"],
        "fees": given["fees_paid"],
        "recovered": given["recovered"],
        "costs": forgone - given["service_fees"],
    }
    for flow, total in expected.items():
        assert every((sums[flow].drop(untold) - total).abs() < 1e-6), flow
    owed = sums["purchases"] + sums["interest"] + sums["fees"] - sums["payments"]
    last = totals.model("stg_payback__statements").groupby("account_id")["balance"].last()
    assert every(((owed - sums["written_off"] - last).drop(untold) - forgone).abs() < 1e-6)


def test_every_result_says_that_the_timing_is_rebuilt(totals):
    assert "Payback: Warning: loan_totals: timing is rebuilt" in totals.output.split("Ran ")[0]
    assert every(totals.mart("analyses")["caveat"].str.contains("timing is rebuilt"))
    with duckdb.connect(totals.warehouse / "marts_core.duckdb", read_only=True) as marts:
        comments = marts.sql("select comment from duckdb_tables()").df()["comment"]
    assert every(comments.str.contains("timing is rebuilt"))


def test_a_joined_relation_gives_the_marts_of_its_two_files(build, worked_example, tmp_path):
    book = read_book(WORKED_EXAMPLE)
    joined = book["accounts"].merge(book["statements"], on="account_id", how="right")
    joined.sample(frac=1, random_state=1).to_parquet(tmp_path / "joined.parquet")
    run = build(
        "joined",
        {"economics": book["economics"]},
        command=CORE,
        tape=f'"{tmp_path / "joined.parquet"}"',
        **worked_example.settings,
    )
    for mart in ("customer_months", "calendar_profit", "reconciliation"):
        pd.testing.assert_frame_equal(run.mart(mart), worked_example.mart(mart))


def test_statements_take_arrears_in_months_a_status_and_principal_but_derive_no_loss(shaped):
    files = {
        "accounts.csv": "account_id,term_months\nA,12\nB,12",
        "statements.csv": "account_id,month,balance,payments,principal_paid,"
        "months_past_due,status\n"
        "A,2024-01,900,110,100,-1,Current\nA,2024-02,900,0,0,1,Late\nA,2024-03,0,0,0,,Charged Off\n"
        "B,2024-01,900,110,100,0,Default\nB,2024-02,800,109,100,0,Default",
    }
    run = shaped("more_columns", files, select="+int_payback__input_problems")
    assert months(run, "A") == [[900, 0, 110, 10, 0, 0], [900, 0, 0, 0, 0, 30], [0, 0, 0, 0, 0, 90]]
    assert months(run, "B", "days_past_due") == [0, 90]
    found = set(run.model("int_payback__input_problems")["problem"])
    assert {"interest_derived", "no_losses_visible"} <= found
    assert "no_arrears_visible" not in found


def test_balances_alone_are_aged_and_todays_status_says_nothing_of_an_earlier_date(shaped):
    balances = [1200, 1105.38, 1105.38, 1105.38, 816.00, 0]
    rows = [
        f"A,2024-0{at + 1},{owed},2024-01-09,1200,12,0.12,Paid" for at, owed in enumerate(balances)
    ]
    header = "account_id,month,balance,opened_on,amount,term,annual_rate,status"
    files = {"tape.csv": "\n".join([header, *rows])}
    run = shaped("balances", files, select="+stg_payback__statements", as_of="2024-05")
    # Catching up pays three months at 1% of 1,105.38, and the 289.38 by which the balance falls.
    assert months(run, "A")[1:] == [
        [1105.38, 0, 106.62, 12, 0, 0],
        [1105.38, 0, 0, 0, 0, 30],
        [1105.38, 0, 0, 0, 0, 60],
        [816, 0, 322.54, 33.16, 0, 0],
    ]


def test_an_unmapped_file_stops_the_run_with_one_block_to_start_from(shaped):
    files = {
        "loan_totals.csv": "id,issue_d,funded_amnt,term,int_rate,loan_status\n7,Jan-24,9,3,9%,Paid"
    }
    run = shaped("unmapped", files, select="+int_payback__input_gate", fails=True)
    block = r'payback_columns:\s+loan_totals:\n(.*\n)*? +opened_on: "issue_d"'
    assert re.search(block, run.output)
    assert "- accounts" not in run.output


@pytest.mark.spark
@pytest.mark.skipif(
    not (find_spec("pyspark") and shutil.which("java")), reason="needs the extra spark, and Java"
)
def test_spark_reshapes_each_shape_as_duckdb_does(mortgages, postings, totals, tmp_path):
    cases = {
        "tape": (mortgages, books.mortgage_tape(), books.MORTGAGE_SETTINGS),
        "transactions": (postings, books.postings(), books.POSTING_SETTINGS),
        "loan_totals": (totals, books.loan_totals(), books.TOTALS_SETTINGS),
    }
    model, plan = "stg_payback__reshaped", {}
    for shape, (_, files, settings) in cases.items():
        book = books.save(tmp_path / shape, files)
        command, environment = dbt_command(tmp_path / "spark", book, select=f"+{model}", **settings)
        plan[str(book)] = command[1:], [f"main_payback_work.{model}"]
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    environment |= {
        "SPARK_CONF_DIR": str(PROJECT / "tests/support/spark"),
        "PAYBACK_SPARK_MASTER": "local[2]",
        "PAYBACK_SPARK_PARTITIONS": "1",
    }
    script = [sys.executable, "tests/support/spark_runs.py", str(tmp_path / "plan.json")]
    exit_code, output = call_cold(script, environment, PROJECT)
    assert exit_code == 0, output
    for shape, (run, _, _) in cases.items():
        with duckdb.connect() as connection:
            found = connection.read_parquet(f"{tmp_path / shape / model}/*.parquet").df()
        assert differences(found, run.model(model)) == [], shape
