"""Loans on many contracts, and loans that change, against what they went on to do."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from support.books import present_values
from support.conditions import every
from support.contract_books import CONTRACTS, SETTINGS, TERM, as_postings, loan_book
from support.stages import OPEN_BOOK

OPTIONS = SETTINGS | {"backtest_dates": []}
MARTS = "book_projection account_outlook account_values application_values account_summary"
MARTS += " value_assumptions"
SELECT = " ".join(f"+payback__{name}" for name in MARTS.split()) + " +int_payback__loans"
SHOWN = ["repayment", "balloon", "months_between_payments", "grace_months", "interest_only_months"]
TRUTH = {
    "level": ("level", 0, 1, 0, 0),
    "equal_principal": ("equal_principal", 0, 1, 0, 0),
    "flat": ("flat", 0, 1, 0, 0),
    "bullet": ("bullet", 0, 1, 0, 0),
    "balloon": ("level", 0.3, 1, 0, 0),
    "quarterly": ("level", 0, 3, 0, 0),
    "grace": ("level", 0, 1, 6, 0),
    "interest_only": ("level", 0, 1, 0, 6),
}
RESET = set()


def happen(loan, month):
    """A sale, a holiday, extensions, top-ups, arrears that are reset, and a rise in rates."""
    was_skipping, loan.skips = loan.skips, "2021-07" <= month <= "2021-09" and not loan.late
    if loan.skips:
        loan.ends, loan.stops, loan.prepays = loan.ends + 1, loan.stops + 1, loan.prepays + 1
    elif was_skipping:
        loan.spread_over(loan.ends - loan.age + 1)
    if loan.late == 2 and loan.number % 2 and loan.number not in RESET and month <= "2022-12":
        RESET.add(loan.number)
        loan.late, loan.stops, loan.prepays = 0, loan.age + 6, 0
        loan.spread_over(TERM)
    if loan.late:
        return
    if month == "2020-10" and loan.number % 3 == 0:
        loan.ends = loan.age
    if month == "2022-06" and loan.number % 5 == 0:
        loan.spread_over(48)
    if month == "2022-08" and loan.number % 5 == 1:
        loan.drawn = loan.amount / 2
        loan.owed += loan.drawn
        loan.spread_over(TERM)
    if month == "2022-10" and loan.number % 5 == 2:
        loan.rate += 0.08 / 12
        loan.spread_over(loan.ends - loan.age + 1)


BOOKS = {"mixed": {"contracts": tuple(CONTRACTS)}, "changed": {"event": happen}}


@pytest.fixture(scope="module")
def mixed(build):
    """Its first applications are one applicant on several contracts."""
    book = loan_book(**BOOKS["mixed"])
    asked = pd.DataFrame(
        [
            ("annuity", "EMI", None, "Monthly", 0),
            ("flat", "Add-on", None, None, None),
            ("balloon", "level", 3000, "weekly", 0),
            ("quarterly", "level", None, "Quarterly", 0),
            ("too much grace", "level", None, None, 30),
            ("untold", None, None, None, None),
        ],
        columns=[
            "application_id",
            "Repayment Type",
            "balloon",
            "payment_frequency",
            "grace_months",
        ],
    )
    book["applications"] = asked.assign(
        amount=6000, term_months=TERM, annual_rate=0.14, bureau_score=650
    )
    return build("mixed_contracts", book, select=SELECT, **OPTIONS)


@pytest.fixture(scope="module")
def changed(build):
    """Its loan system has overwritten the term of each loan whose arrears it reset."""
    book = loan_book(**BOOKS["changed"])
    book["accounts"].loc[sorted(RESET), "term_months"] = 48
    book["accounts"].loc[2990:, ["term_months", "opened_on"]] = [48, pd.Timestamp("2024-01-01")]
    book["statements"] = book["statements"].query("account_id < 'L2990'")
    return build("changed_loans", book, select=SELECT, **OPTIONS)


def next_year(run, name):
    """Each open loan's projected and real payments and interest."""
    projected = run.model("int_payback__workouts", f"{OPEN_BOOK} and step <= 12").merge(
        run.model("int_payback__starts", "scenario = 'base'")[["start_id", "position_id"]]
    )
    projected = projected.merge(run.model("int_payback__positions")[["position_id", "account_id"]])
    projected = projected.groupby("account_id")[["payments", "interest"]].sum()
    later = loan_book(**BOOKS[name])["statements"].query("'2023' <= month < '2024'")
    real = later.groupby("account_id")[["payments", "interest"]].sum()
    return projected, real.reindex(projected.index, fill_value=0)


@pytest.mark.parametrize("name", BOOKS)
def test_the_next_years_payments_and_interest_are_foreseen(request, name):
    projected, real = next_year(request.getfixturevalue(name), name)
    assert projected["payments"].sum() == pytest.approx(real["payments"].sum(), rel=0.04)
    assert projected["interest"].sum() == pytest.approx(real["interest"].sum(), rel=0.05)


@pytest.mark.parametrize("contract", CONTRACTS)
def test_each_loan_that_shows_a_contract_shows_its_own(mixed, contract):
    loans = mixed.mart("account_summary").query("contract_source == 'inferred'")
    loans = loans[loans["account_id"].str[1:].astype(int) % 8 == list(CONTRACTS).index(contract)]
    loans = loans.assign(balloon=(loans["balloon"] / loans["amount"]).round(3))
    assert len(loans) > 100
    assert set(loans[SHOWN].itertuples(index=False, name=None)) == {TRUTH[contract]}


def test_the_loans_of_a_mixed_book_are_worth_what_they_earned(mixed):
    loans = mixed.mart("account_values").set_index("account_id")
    earned = present_values(loan_book(**BOOKS["mixed"])["statements"], SETTINGS["hurdle_rate"])
    error = (loans["expected_value"] - earned[loans.index]).sum() / loans["lent"].sum()
    assert abs(error) < 0.01


def test_an_applicant_is_valued_on_the_contract_that_it_gives(mixed):
    found = mixed.mart("application_values").set_index("application_id")
    value = found["expected_value"]
    # A flat rate is charged on the whole 6,000, where an annuity's mean balance is about 3,260.
    # The difference is greatest late in the term, when some have prepaid or defaulted.
    assert 0.6 < (value["flat"] - value["annuity"]) / (0.14 * 2 * (6000 - 3260)) < 0.9
    assert value["annuity"] < value["quarterly"] < value["balloon"] < value["flat"]
    assert found["break_even_rate"]["flat"] < 0.65 * found["break_even_rate"]["annuity"]
    assert found["decision"]["too much grace"] == "refer"
    assert "grace_months" in found["warnings"]["too much grace"]
    assert "it gives no contract" in found["warnings"]["untold"]


def test_the_exported_policy_reads_the_contract_as_the_marts_do(mixed, tmp_path):
    book = mixed.warehouse.with_name("book")
    given = pd.read_csv(book / "applications.csv")
    names = {"Repayment Type": "repayment", "payment_frequency": "months_between_payments"}
    with duckdb.connect() as engine:
        engine.register("applications", given.rename(columns=names))
        found = engine.sql(mixed.export("policy", tmp_path, book=book)).order("application_id").df()
    expected = mixed.mart("application_values")
    assert list(found["decision"]) == list(expected["decision"])
    np.testing.assert_allclose(found["expected_value"], expected["expected_value"], atol=1e-6)


def test_a_holiday_and_a_sale_leave_the_value_of_a_new_loan_as_it_was(changed, level):
    before, after = (run.mart("value_assumptions").iloc[0] for run in (level, changed))
    assert after["overpayment_rate"] == pytest.approx(before["overpayment_rate"], abs=0.003)
    changes = changed.model("int_payback__loan_changes")
    months = changes.groupby("change")["month_index"].agg(set)
    assert months["sold"] == {2020 * 12 + 10}
    assert months["holiday"] == {2021 * 12 + month for month in (7, 8, 9)}
    outcomes = changed.model("int_payback__loans").set_index("account_id")["outcome"]
    assert set(outcomes[changes.query("change == 'sold'")["account_id"]]) == {"open"}
    prepaying = (
        run.model("int_payback__curves", "known_at = 'now' and curve = 'value_loans'")
        for run in (level, changed)
    )
    before, after = (each.query("2 <= month_on_book <= 18")["closing_hazard"] for each in prepaying)
    assert after.mean() == pytest.approx(before.mean(), rel=0.1)


def test_loans_whose_arrears_were_reset_are_provided_for(changed):
    loans = changed.mart("account_outlook")
    loans = loans[loans["account_id"].str[1:].astype(int).isin(RESET)]
    later = loan_book(**BOOKS["changed"])["statements"].query("month >= '2023'")
    lost = later[later["account_id"].isin(loans["account_id"])].eval("written_off - recovered")
    assert every(loans["stage"] > 1)
    assert "forborne" in set(loans["stage_reason"])
    assert loans["lifetime_loss"].sum() == pytest.approx(lost.sum(), rel=0.15)


def test_an_overwritten_term_is_read_from_the_first_instalments(changed):
    terms = changed.mart("account_summary")["term_months"]
    assert len(RESET) > 50
    assert (terms == 48).sum() <= len(RESET) / 5


@pytest.mark.parametrize("name", BOOKS)
def test_postings_without_arrears_show_the_same_defaults(build, name):
    book = loan_book(**BOOKS[name])
    run = build(f"{name}_postings", as_postings(book), select="+int_payback__accounts", **OPTIONS)
    found = set(run.model("int_payback__accounts", "default_month is not null")["account_id"])
    true = set(book["statements"].query("month < '2023' and days_past_due >= 90")["account_id"])
    assert len(true) > 100
    assert len(found - true) <= 15
    assert len(true - found) <= 15


def few_loans():
    """Loans of 1,200 at no interest. Each has its payments from February, and other columns."""
    loans = {
        "late": ([100, 0, 0, 1100], {}),
        "new": ([], {}),
        "sold": ([100, 100, 1000], {"is_sold": ["N", "N", "N", "Y"]}),
        "marked": ([100] * 4, {"is_forborne": ["no", "no", "no", "yes", "yes"]}),
        "stops": ([100, 0, 0, 0], {}),
        "stretched": ([100] * 4, {"remaining_months": [12, 11, 10, 9, 32]}),
        "erratic": ([30, 45, 210, 115], {}),
        "tranched": ([0] * 4, {"purchases": [300, 0, 300, 0, 0]}),
    }
    statements = []
    for name, (paid, columns) in loans.items():
        rows = pd.DataFrame(
            {"payments": [0, *paid], "purchases": [1200] + [0] * len(paid)} | columns
        )
        months = pd.date_range(
            "2024-05" if name == "new" else "2024-01", periods=len(rows), freq="MS"
        )
        owed = (rows["purchases"] - rows["payments"]).cumsum()
        statements.append(rows.assign(account_id=name, month=months, balance=owed, written_off=0))
    accounts = pd.DataFrame({"account_id": list(loans), "amount": 1200, "term_months": 12})
    accounts = accounts.assign(annual_rate=0, customer_id=["one", "one", *list(loans)[2:]])
    accounts["opened_on"] = np.where(accounts["account_id"] == "new", "2024-05-09", "2024-01-09")
    accounts["grace_months"] = np.where(accounts["account_id"] == "tranched", 6, np.nan)
    return {"accounts": accounts, "statements": pd.concat(statements)}


@pytest.fixture(scope="module")
def few(build):
    return build("few_loans", few_loans(), command="run --selector month_end")


def test_plain_statements_are_aged_against_each_loans_schedule(few):
    days = few.model("stg_payback__statements").groupby("account_id")["days_past_due"].agg(list)
    assert days["stops"] == [0, 0, 30, 60, 90]
    assert days["late"] == [0, 0, 30, 60, 0]
    assert days["tranched"] == [0] * 5


def test_a_late_loan_that_a_new_one_pays_off_is_no_prepayment(few):
    changes = few.model("int_payback__loan_changes").drop_duplicates(["account_id", "change"])
    assert set(zip(changes["account_id"], changes["change"], strict=True)) == {
        ("late", "refinanced"),
        ("new", "forborne"),
        ("marked", "forborne"),
        ("sold", "sold"),
        ("tranched", "drawing"),
    }
    reasons = few.mart("account_outlook").set_index("account_id")["stage_reason"]
    assert reasons[["new", "marked"]].tolist() == ["forborne"] * 2


def test_an_open_loan_is_on_the_schedule_that_it_shows(few):
    positions = few.model("int_payback__positions", "months_ago = 0")[["position_id", "account_id"]]
    loans = few.model("int_payback__open_loans").merge(positions).set_index("account_id")
    months = loans["term_months"] - loans["months_paid"]
    # 800 is owed of each, and the erratic loan has paid 400 in five statements.
    assert months[["marked", "stretched", "erratic"]].tolist() == pytest.approx([8, 32, 10])
    assert (months["tranched"], loans["undrawn"]["tranched"]) == (8, 600)
    problems = few.mart("input_problems").set_index("problem")
    assert problems["amount_at_stake"]["fits_no_contract"] == 800


def test_terms_that_contradict_each_other_stop_the_run_and_name_the_column(build):
    book = few_loans()
    book["accounts"].loc[0, "grace_months"] = 13
    book["accounts"]["balloon"] = [None, 5000, *[None] * 6]
    run = build("contradictory", book, select="+int_payback__input_gate", fails=True)
    assert "accounts, grace_months: contradictory terms" in run.output
    assert "account late, with a term of 12 months" in run.output
    assert "accounts, balloon: contradictory terms" in run.output
