"""The level book with one of a lender's habits changed gives the clean book's figures, or stops.

Most cases change the loaded tables in a copy of one build, and run the compiled models again.
"""

import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest

from support.contract_books import level_book
from support.runs import Run

LOANS, END = 900, "2022-12-01"
ACCOUNTS, STATEMENTS, APPLICATIONS, ECONOMICS = (
    f"stg_payback__{name}_loaded"
    for name in ("accounts", "statements", "applications", "economics")
)
TABLES = [
    "stg_payback__book",
    "stg_payback__account_spans",
    "stg_payback__rate_units",
    "int_payback__visibility",
    "int_payback__input_problems",
]
NUMBER = "cast(substr(account_id, 2) as integer)"
IN_LAST_MONTH = f"month >= '{END}'"
NOVEMBER, DECEMBER = 2022 * 12 + 11, 2022 * 12 + 12
SELECT = "+payback__reconciliation +int_payback__ledger_problems +int_payback__attributes"
Changed = Callable[..., Run]


def book_until(last_month: str) -> dict[str, pd.DataFrame]:
    book = level_book(LOANS)
    return book | {
        "accounts": book["accounts"].query(f"opened_on <= '{last_month}'"),
        "statements": book["statements"].query(f"month <= '{last_month}'"),
    }


@pytest.fixture(scope="module")
def clean(build: Callable[..., Run]) -> Run:
    return build("habits_clean", book_until(END), select=SELECT, hurdle_rate=0.05)


@pytest.fixture
def changed(clean: Run, tmp_path: Path) -> Changed:
    """The clean build's inputs and checks, after these statements have changed what was loaded."""
    compiled, copies = clean.warehouse.with_name("target") / "compiled", count()

    def rebuild(*changes: str) -> Run:
        folder = tmp_path / str(next(copies))
        folder.mkdir()
        with duckdb.connect(shutil.copy(clean.warehouse / "build.duckdb", folder)) as connection:
            connection.execute("use main_payback_work")
            for change in changes:
                connection.execute(change)
            for table in TABLES:
                sql = next(compiled.rglob(f"{table}.sql")).read_text()
                connection.execute(f"create or replace table {table} as {sql}")
        return Run(folder, 0, "")

    return rebuild


def problems(run: Run, severity: str) -> set[str]:
    return set(run.model("int_payback__input_problems", f"severity = '{severity}'")["problem"])


def rates(run: Run, name: str) -> list[float]:
    return list(run.model(f"stg_payback__{name}")["annual_rate"])


def times(table: str, factor: float, where: str = "true") -> str:
    return f"update {table} set annual_rate = annual_rate * {factor} where {where}"


def test_the_clean_book_has_no_problem(clean: Run) -> None:
    assert clean.model("int_payback__input_problems").empty
    assert clean.model("int_payback__ledger_problems").empty


def test_economic_profit_is_less_the_hurdle_rate_on_the_opening_balance(clean: Run) -> None:
    months = clean.mart("customer_months")
    opening = months.groupby("customer_id")["balance"].shift(fill_value=0)
    expected = months["profit"] - (1.05 ** (1 / 12) - 1) * opening
    assert list(months["economic_profit"]) == pytest.approx(list(expected))


def test_percentages_a_part_month_and_forints_give_the_clean_figures(
    build: Callable[..., Run], clean: Run
) -> None:
    accounts, statements, applications = book_until("2023-01-01").values()
    is_loaded = (statements["month"] <= END) | (statements["account_id"].str[1:].map(int) % 3 == 0)
    euros = {
        "accounts": accounts.assign(annual_rate=(100 * accounts["annual_rate"]).round(1)),
        "statements": statements[is_loaded],
        "applications": applications.assign(annual_rate=(100 * applications.annual_rate).round(1)),
    }
    book = {}
    for name, table in euros.items():
        key, money = table.columns[0], table.columns.intersection(["amount", "balance"])
        forints = table[table[key] < "L0200"].copy()
        forints[key], forints[money] = "H" + forints[key], 400 * forints[money]
        book[name] = pd.concat([table.assign(currency="EUR"), forints.assign(currency="HUF")])
    run = build("habits", book, select=SELECT, hurdle_rate=0.05, currency="eur")

    for model in ("int_payback__accounts", "int_payback__subjects", "int_payback__attributes"):
        pd.testing.assert_frame_equal(run.model(model), clean.model(model), obj=model)
    for mart in ("customer_months", "reconciliation"):
        pd.testing.assert_frame_equal(run.mart(mart), clean.mart(mart), obj=mart)
    assert list(run.model("stg_payback__book")["currency"]) == ["EUR"]
    assert problems(run, "warning") == {"partial_last_month"}
    assert {"unit_from_interest", "other_currencies"} <= problems(run, "note")


@pytest.mark.parametrize("factor", [100, 10_000, 1 / 12, 100 / 12, 0.01])
def test_rates_take_the_unit_that_the_interest_shows(
    changed: Changed, clean: Run, factor: float
) -> None:
    run = changed(times(ACCOUNTS, factor), times(APPLICATIONS, factor))
    for name in ("accounts", "applications"):
        assert rates(run, name) == pytest.approx(rates(clean, name))
    assert set(run.model("int_payback__input_problems")["problem"]) == {"unit_from_interest"}


@pytest.mark.parametrize("seed", range(3))
def test_any_share_of_the_accounts_may_be_in_percent(
    changed: Changed, clean: Run, seed: int
) -> None:
    share = np.random.default_rng(seed).integers(5, 95)
    run = changed(times(ACCOUNTS, 100, f"hash(account_id, {seed}) % 100 < {share}"))
    assert rates(run, "accounts") == pytest.approx(rates(clean, "accounts"))


@pytest.mark.parametrize("table", [ACCOUNTS, APPLICATIONS])
def test_accounts_and_applications_may_differ_in_their_unit(
    changed: Changed, clean: Run, table: str
) -> None:
    run = changed(times(table, 100))
    for name in ("accounts", "applications"):
        assert rates(run, name) == pytest.approx(rates(clean, name))


@pytest.mark.parametrize("others", ["false", "application_id > 'L0000'"])
def test_one_mistyped_application_is_left_as_it_is(changed: Changed, others: str) -> None:
    run = changed(
        f"update {APPLICATIONS} set annual_rate = 14 where application_id = 'L0000'",
        f"delete from {APPLICATIONS} where {others}",
    )
    assert rates(run, "applications")[0] == 14
    assert run.model("int_payback__input_problems").empty


def test_a_rate_over_100_percent_stands_if_the_interest_bears_it_out(
    changed: Changed, clean: Run
) -> None:
    dearer = (
        f"update {STATEMENTS} set interest = 25 * interest, payments = payments + 24 * interest"
    )
    run = changed(dearer, times(ACCOUNTS, 25), times(APPLICATIONS, 25))
    assert rates(run, "accounts") == pytest.approx([25 * x for x in rates(clean, "accounts")])
    assert run.model("int_payback__input_problems").empty


def test_interest_that_is_charged_once_a_year_is_no_monthly_rate(
    changed: Changed, clean: Run
) -> None:
    yearly = "case when month(month) = 6 then 12 * interest else 0 end"
    run = changed(
        f"update {STATEMENTS} set interest = {yearly}, payments = payments - interest + {yearly}"
    )
    assert rates(run, "accounts") == rates(clean, "accounts")
    assert problems(run, "error") == set()


DROP_LAST = f"delete from {STATEMENTS} where {IN_LAST_MONTH}"
PART_MONTHS = {
    "most accounts are absent": f"{DROP_LAST} and {NUMBER} % 3 > 0",
    "a third are absent": f"{DROP_LAST} and {NUMBER} % 3 = 0",
    "only new loans are there": f"{DROP_LAST} and purchases = 0",
    "a third have yet to pay": f"update {STATEMENTS} set balance = balance + payments, "
    f"payments = 0 where {IN_LAST_MONTH} and {NUMBER} % 3 = 0",
    "interest is not yet charged": f"update {STATEMENTS} set balance = balance - interest, "
    f"interest = 0 where {IN_LAST_MONTH}",
}


@pytest.mark.parametrize("case", PART_MONTHS)
def test_a_part_month_ends_the_book_at_the_month_before(
    changed: Changed, clean: Run, case: str
) -> None:
    run, model = changed(PART_MONTHS[case]), "stg_payback__statements"
    pd.testing.assert_frame_equal(run.model(model), clean.model(model, f"month_index < {DECEMBER}"))
    assert run.model("stg_payback__accounts")["opened_month"].max() == NOVEMBER
    assert problems(run, "warning") == {"partial_last_month"}


def test_a_month_that_few_debtors_lack_stays_but_is_not_whole(changed: Changed) -> None:
    run = changed(f"delete from {STATEMENTS} where {IN_LAST_MONTH} and {NUMBER} % 8 = 0")
    book = run.model("stg_payback__book").iloc[0]
    assert (book["last_month"], book["last_whole_month"]) == (DECEMBER, NOVEMBER)


def test_loans_that_are_dropped_once_repaid_make_no_part_month(changed: Changed) -> None:
    book = changed(f"delete from {STATEMENTS} where balance = 0").model("stg_payback__book")
    assert list(book["last_whole_month"]) == [DECEMBER]


def test_placeholders_are_read_as_unknown(changed: Changed) -> None:
    placeholders = (
        "customer_id = 'unknown', opened_on = '1900-01-01', amount = -1, annual_rate = -1"
    )
    run = changed(f"update {ACCOUNTS} set {placeholders} where {NUMBER} < 9")
    accounts = run.model("stg_payback__accounts", f"{NUMBER} < 9")
    assert len(accounts) > 2
    assert list(accounts["customer_id"]) == list(accounts["account_id"])
    assert set(accounts[["opened_on", "amount", "annual_rate"]].count()) == {0}
    assert problems(run, "error") == set()


NO_INTEREST = f"update {STATEMENTS} set payments = payments - interest, interest = 0"
IS_CLOSED = f"account_id in (select account_id from {STATEMENTS} where balance = 0)"
STOPS = {
    "percentages without interest": (
        [times(ACCOUNTS, 100), NO_INTEREST],
        "rate_looks_like_percentage",
        "account L",
    ),
    "applications in percent without a book's rates": (
        [times(APPLICATIONS, 100), f"update {ACCOUNTS} set annual_rate = null"],
        "rate_looks_like_percentage",
        "application L",
    ),
    "rates in no known unit": ([times(ACCOUNTS, 1 / 30)], "rate_looks_like_percentage", "account"),
    "a cost of capital of 8": (
        [f"insert into {ECONOMICS} (month, annual_cost_of_capital) values ('2020-01-01', 8)"],
        "rate_looks_like_percentage",
        "2020-01 has 8",
    ),
    "two currencies": (
        [
            f"update {ACCOUNTS} set currency = if({NUMBER} % 5 = 0, 'HUF', 'EUR') "
            "where found_origin is null"
        ],
        "mixed_currencies",
        "payback_currency",
    ),
    "applications in another currency": (
        [
            f"update {ACCOUNTS} set currency = 'EUR' where found_origin is null",
            f"update {APPLICATIONS} set currency = 'HUF' where found_origin is null",
        ],
        "mixed_currencies",
        "300 applications in HUF",
    ),
    "three months without statements": (
        [f"delete from {STATEMENTS} where month between '2022-08-01' and '2022-10-31'"],
        "months_without_statements",
        "2022-08, 2022-09, 2022-10",
    ),
    "a month that half the accounts lack": (
        [f"delete from {STATEMENTS} where month = '2022-08-01' and {NUMBER} % 2 = 0"],
        "months_without_statements",
        "2022-08",
    ),
    "a tenth of all statements lost": (
        [f"delete from {STATEMENTS} where hash(account_id, month) % 10 = 0"],
        "months_without_statements",
        "and later months",
    ),
    "write-offs with a minus": (
        [f"update {STATEMENTS} set written_off = -written_off"],
        "sign_looks_flipped",
        "unit: negative",
    ),
    "interest in cents": (
        [f"update {STATEMENTS} set interest = 100 * interest"],
        "balance_does_not_roll_forward",
        "unit",
    ),
    "cash that purchases leave out": (
        [f"update {STATEMENTS} set cash_advances = purchases + 1 where purchases > 0"],
        "cash_above_purchases",
        "all drawings",
    ),
    "accounts without the closed loans": (
        [f"delete from {ACCOUNTS} where {IS_CLOSED}"],
        "unknown_account",
        "closed ones",
    ),
    "statements without the closed loans": (
        [f"delete from {STATEMENTS} where {IS_CLOSED}"],
        "account_without_statements",
        "closed loans",
    ),
    "openings that are dates of renewal": (
        [f"update {ACCOUNTS} set opened_on = '{END}' where {NUMBER} % 4 = 0"],
        "statement_before_opening",
        "opened in 2022-12",
    ),
    "an id that lost its zeros": (
        [
            f"update {ACCOUNTS} set account_id = '007' where account_id = 'L0000'",
            f"update {STATEMENTS} set account_id = '7' where account_id = 'L0000'",
        ],
        "ids_do_not_match",
        "7 here is 007",
    ),
}


@pytest.mark.parametrize("case", STOPS)
def test_what_the_book_cannot_settle_is_an_error_that_names_its_cause(
    changed: Changed, case: str
) -> None:
    changes, problem, words = STOPS[case]
    errors = changed(*changes).model("int_payback__input_problems", "severity = 'error'")
    said = (errors["example"] + errors["advice"])[errors["problem"] == problem]
    assert words in " ".join(said)
