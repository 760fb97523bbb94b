"""The budget: its lines, its volume, its provision, and how it did on real loans."""

import shutil

import numpy as np
import pandas as pd
import pytest

from payback.cli import main
from support.books import read_book, reference_book
from support.conditions import every
from support.contract_books import level_book
from support.hindsight import budget_errors, lent_after, value_errors

FLOWS = ["opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered"]
LOANS = {"command": "run --selector month_end", "hurdle_rate": 0.05, "backtest_dates": []}
LOANS |= {"as_of": "2022-06"}


@pytest.fixture(scope="module")
def no_lending(build):
    return build("no_lending", level_book(1200), budget={"new_lending": 0}, **LOANS)


@pytest.fixture(scope="module")
def growing(build, no_lending, tmp_path_factory):
    """The month is closed, and an overlay that was not booked is then added."""
    closed = tmp_path_factory.mktemp("budget") / "closed"
    marts = shutil.copy(no_lending.warehouse / "marts_month_end.duckdb", closed.parent)
    assert main(["close", str(closed), "--marts", str(marts)]) == 0
    return build(
        "growing",
        level_book(1200),
        budget={"new_lending": [0, "500000", 2e6], "growth": 0.1, "policy": "today"},
        closed=str(closed),
        overlays={"floods": {"amount": 5000, "stage": 1, "reason": "Floods"}},
        **LOANS,
    )


@pytest.mark.parametrize("name", ["small", "example", "growing"])
def test_the_lines_add_up_and_the_balance_and_the_provision_roll_forward(request, name):
    rows = request.getfixturevalue(name).mart("budget").sort_values("month")
    last = rows.groupby(["scenario", "product"])[["balance", "provision"]].shift()
    for identity in (
        "opening_balance + new_lending + purchases + interest + fees - payments - written_off"
        " - balance",
        "written_off - recovered + provision - opening_provision - impairment",
        "interest + fees + commission - costs - overheads - cost_of_funds - impairment - profit",
        # What the book grows by is funded by its profit before provisions, or else from outside.
        "profit + provision - opening_provision - (balance - opening_balance) - spare_cash",
    ):
        assert every(rows.eval(identity).abs() < 0.1), identity
    later = rows["months_ahead"] > 1
    assert every((rows["opening_balance"] - last["balance"])[later].abs() < 0.1)
    assert every((rows["opening_provision"] - last["provision"])[later].abs() < 0.1)
    book = rows.groupby(["scenario", "month"])[["spare_cash", "funding_need"]].sum()
    assert np.allclose(book["funding_need"], (-book["spare_cash"]).clip(lower=0))


def test_with_no_new_lending_it_is_the_open_books_projection(no_lending):
    budget = no_lending.mart("budget").set_index(["scenario", "month"])
    book = no_lending.mart("book_projection").set_index(["scenario", "month"])
    book = book.reindex(budget.index, fill_value=0)
    assert np.allclose(budget[FLOWS], book[FLOWS])
    assert np.allclose(budget["balance"], book["closing_balance"])
    assert np.allclose(budget["cost_of_funds"], (1.05 ** (1 / 12) - 1) * book["opening_balance"])
    # The provision begins where it stands today, and is used up as the loans run off.
    base = budget.loc["base"]
    assert base["provision"].iloc[0] == pytest.approx(base["opening_provision"].iloc[0], rel=0.12)
    assert base["provision"].iloc[-1] < 0.1 * base["provision"].iloc[0]


def test_the_volume_is_the_one_given_and_a_growing_book_needs_funds(growing, no_lending):
    base, alone = (run.mart("budget").query("scenario == 'base'") for run in (growing, no_lending))
    assert base["new_lending"].iloc[[0, 1, 2, 14]].tolist() == pytest.approx([0, 5e5, 2e6, 2.2e6])
    assert base["funding_need"].iloc[0] == 0 < base["funding_need"].iloc[2]
    # A loan earns nothing in the month that it is paid out, and is provided for at once.
    assert base["profit"].iloc[1] < alone["profit"].iloc[1] - 0.002 * 5e5


def test_it_starts_from_the_booked_provision(growing, no_lending):
    booked = no_lending.mart("provisions").query("scenario == 'weighted'")["provision"].sum()
    first, before = (run.mart("budget").query("months_ahead == 1") for run in (growing, no_lending))
    assert first["opening_provision"].tolist() == pytest.approx([booked] * 3)
    assert np.allclose(first["impairment"], before["impairment"] + 5000)


def test_by_default_it_lends_as_last_year_did_to_both_products(example):
    year = example.mart("budget").query("months_ahead <= 12")
    loans = example.mart("account_summary").query("product == 'instalment' and cohort >= '2024'")
    lent = year.query("scenario == 'base'").groupby("product")["new_lending"].sum()
    assert lent["instalment"] == pytest.approx(loans["lent"].sum())
    assert lent["revolving"] > 0
    profits = year.groupby("scenario")["profit"].sum()
    assert profits["downturn"] < profits["base"] < profits["upturn"]
    assert year.query("scenario == 'base'")["rule_gain"].sum() > 0


def test_the_growth_plan_is_the_budget_that_needs_no_funds(example):
    plans = example.model("int_payback__plans", "plan = 'growth'")
    assert every(plans.groupby(["scenario", "step"])["spare_cash"].sum().abs() < 0.1)


def test_every_wrong_entry_is_named_at_once(build):
    budget = {"new_lending": [100, -5], "policy": "best", "growth": 10, "volume": 1}
    said = build("wrong_budget", fails=True, budget=budget).output
    for message in (
        "new_lending is '[100, -5]'; it must be a month's volume of 0 or more",
        "policy is 'best'; it must be one of in_force, today, recommended",
        "growth is '10'; it must be a yearly fraction",
        "volume is not known",
    ):
        assert message in said


def test_real_loans_budget_and_lifetime_values_against_what_came(build, personal_loans):
    book = read_book(reference_book("personal_loans"))
    book["economics"] = pd.read_csv(reference_book("us_economy") / "economics.csv")
    past = build(
        "budget_for_2011",
        book,
        select="+payback__budget +payback__portfolio",
        as_of="2010-12",
        hurdle_rate=0.05,
        backtest_dates=[],
        budget={"new_lending": lent_after(personal_loans, "2010-12"), "policy": "today"},
    )
    errors = budget_errors(past, personal_loans).loc["instalment"].abs()
    assert errors["interest"] < 0.04
    assert errors["written_off"] < 0.2
    values = value_errors(past, personal_loans, "2010-12").abs().mean()
    assert values["lifetime_value"] < 0.015


def test_a_segments_lifetime_value_and_provision_are_its_accounts(small):
    accounts = small.mart("account_summary").merge(
        small.mart("account_outlook")[["account_id", "provision", "present_value"]], how="left"
    )
    facts = small.model("int_payback__realised_values").set_index("account_id")
    facts = facts.loc[accounts["account_id"]].reset_index()
    discount = (1 + facts["monthly_hurdle"]) ** (1 - facts["age_months"].fillna(1).astype(float))
    to_come = ((accounts["present_value"] - accounts["balance"]) * discount).fillna(0)
    sums = accounts.assign(lifetime_value=accounts["realised_value"] + to_come)
    columns = ["lifetime_value", "provision"]
    bands = small.mart("portfolio").query("attribute == 'grade'").set_index("band")
    assert np.allclose(bands[columns], sums.groupby("grade")[columns].sum())
