"""The recommended policy on real loans: what it lends and earns, and what applicants are told."""

import re
import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

from support import small_book
from support.applicants import CATEGORIES, NUMBERS
from support.books import present_values, read_book, reference_book
from support.conditions import every
from support.reasons import NAMED


@pytest.fixture(scope="module")
def book():
    return read_book(reference_book("personal_loans"))


@pytest.fixture(scope="module")
def last_year(lent_in_2011, book):
    accounts = book["accounts"].query("'2010' <= opened_on < '2011'")
    valued = lent_in_2011.model("int_payback__values", "known_at = 'now' and purpose = 'account'")
    return accounts.merge(valued[["account_id", "lent", "expected_value", "expected_loss"]])


def test_the_decisions_lend_about_the_budget_and_earn_more_on_it(lent_in_2011, book):
    earned = present_values(book["statements"], 0.05).rename("earned")
    decided = lent_in_2011.mart("application_values").join(earned, on="application_id", how="inner")
    taken = decided[decided["decision"] == "accept"]
    assert len(decided) == 10789
    assert 0.55 <= taken["lent"].sum() / decided["lent"].sum() <= 0.85
    gain = (
        taken["earned"].sum()
        / taken["lent"].sum()
        / (decided["earned"].sum() / decided["lent"].sum())
    )
    assert gain >= 1.25


def test_each_budget_earns_what_a_linear_programme_can(lent_in_2011, last_year):
    frontier = lent_in_2011.mart("policy_frontier")
    assert len(frontier) == 6
    for row in frontier.itertuples():
        budget = row.budget_share * last_year["lent"].sum()
        best = linprog(-last_year["expected_value"], [last_year["lent"]], [budget], bounds=(0, 1))
        assert row.lent <= budget
        assert row.expected_value == pytest.approx(-best.fun, rel=0.005)


def test_the_policies_and_swaps_add_up_to_the_last_years_loans(lent_in_2011, last_year):
    recommended, today = (row for _, row in lent_in_2011.mart("policies").iterrows())
    is_taken = last_year["expected_value"] / last_year["lent"] >= recommended["cutoff"]
    for policy, loans in ((today, last_year), (recommended, last_year[is_taken])):
        assert policy["accounts"] == len(loans)
        for name in ("lent", "expected_value", "expected_loss"):
            assert policy[name] == pytest.approx(loans[name].sum())

    swaps = lent_in_2011.mart("policy_swaps").set_index(["rival", "attribute", "group_name"])
    declined = last_year[~is_taken].groupby("term_months").size()
    assert swaps.loc["today", "term_months"]["swapped_out"].tolist() == declined.tolist()
    by_grade = swaps.loc["current_score", "all", "all"]
    assert by_grade["swapped_in"] > 100
    assert by_grade["lent_in"] == pytest.approx(by_grade["lent_out"], abs=last_year["lent"].max())


@pytest.mark.parametrize(
    ("mart", "figure"), [("application_values", "value_per_unit"), ("application_scores", "score")]
)
def test_each_reason_is_the_applicants_own_and_its_direction_is_true(
    lent_in_2011, book, mart, figure
):
    rows = lent_in_2011.mart(mart).assign(key=lambda table: table.get("scorecard", ""))
    rows = rows.set_index(["key", "application_id"])
    named = set(rows["reasons"].dropna().str.findall(NAMED).explode().dropna())
    assert named <= {name.replace("_", " ") for name in NUMBERS + CATEGORIES}

    accounts, earlier, checked = (
        book["accounts"].set_index("account_id"),
        book["accounts"].query("opened_on < '2011'"),
        0,
    )
    for (key, application), row in rows.dropna(subset="reasons").iterrows():
        if (key, f"{application}/amount/typical") not in rows.index:
            continue
        for words, side in re.findall(NAMED + "(higher|lower)?", row["reasons"]):
            name = words.replace(" ", "_")
            assert rows.loc[(key, f"{application}/{name}/typical"), figure] > row[figure], name
            if side:
                assert (accounts.loc[application, name] > earlier[name].median()) == (
                    side == "higher"
                )
            checked += 1
    assert checked > 40


def test_an_applicant_is_worth_nothing_at_its_break_even_rate(build, small):
    """No model of the small book reads the rate, which is the same for all, so risk is held."""
    book = small_book.make_book()
    rates = small.mart("application_values").set_index("application_id")["break_even_rate"]
    # A rate that is further from the book's 24% would be referred.
    rates = book["applications"]["application_id"].map(rates[rates.between(0.12, 0.48)])
    book["applications"]["annual_rate"] = rates.fillna(0.24)
    settings = small_book.SETTINGS | {"backtest_dates": [], "policy": {"max_loss_rate": 1e-6}}
    select = "+payback__application_values +payback__policies"
    run = build("small_at_break_even", book, select=select, **settings)
    found = run.mart("application_values")
    is_moved = found["application_id"].isin(book["applications"]["application_id"][rates.notna()])
    assert every(np.abs(found["value_per_unit"][is_moved]) < 5e-4)

    advice = run.mart("policies").set_index("policy").loc["recommended"]
    assert (advice["rule"], advice["accounts"]) == ("Accept nobody.", 0)
    assert advice["advice"].startswith("No profitable lending meets the loss ceiling")
    assert set(found.query("product == 'revolving'")["decision"]) == {"decline"}


def test_no_protected_attribute_nor_a_lenders_term_is_a_reason(example):
    reasons = pd.concat(
        example.mart(name)["reasons"] for name in ("application_values", "application_scores")
    )
    named = set(reasons.dropna().str.findall(NAMED).explode().dropna())
    assert {"contract", "age"} <= named
    assert named.isdisjoint(
        {
            "sex",
            "marital status",
            "annual rate",
            "term months",
            "credit limit",
            "instalment share",
        }
    )


def test_every_wrong_limit_is_named_at_once(build):
    run = build(
        "wrong_policy",
        fails=True,
        policy={"budget_share": 70, "max_loss": 0.1},
        backtest_dates=["June"],
    )
    for message in (
        "budget_share is '70'; it must be",
        "max_loss is not a limit",
        "a list of months",
    ):
        assert message in run.output


@pytest.mark.parametrize(
    ("change", "opening"),
    [
        ("finding = 'all_lose'", "Every account of the last year is expected to lose money"),
        ("finding = 'floor_unmet'", "No account of the last year reaches min_value_per_unit"),
        ("finding = 'cannot_rank'", "Keep today's policy: the model cannot tell"),
        ("accounts = all_accounts", "Keep today's policy: every account"),
        ("tested_at = null", "Keep today's policy: the book gives no backtest"),
        ("is_evidence = false", "Keep today's policy: most of the money in the backtest"),
        ("backtest_gain_in_money = -9", "Keep today's policy: the rule made a loss"),
        ("backtest_gain_in_money = 9", "Keep today's policy: no gain is shown"),
        ("is_advised = true", "Adopt the recommended rule. In the backtest as of"),
    ],
)
def test_each_finding_gets_plain_advice(small, tmp_path, change, opening):
    """The advice is a view of the rules' figures, so a copy of them can be changed under it."""
    with duckdb.connect(shutil.copy(small.warehouse / "build.duckdb", tmp_path)) as copy:
        copy.sql("use main_payback_work")
        copy.sql("""
            update int_payback__policies
            set finding = 'free', accounts = all_accounts - 1,
                is_advised = false, is_evidence = true
        """)
        copy.sql(f"update int_payback__policies set {change}")
        ((advice,),) = copy.sql("select advice from int_payback__policy_advice").fetchall()
    assert advice.startswith(opening)
