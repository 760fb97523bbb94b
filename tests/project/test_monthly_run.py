"""Freeze on one half of a real book, and score the other half with the file."""

import re

import duckdb
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from sklearn.metrics import roc_auc_score

from payback.cli import main
from support.books import read_book, reference_book
from support.reasons import NAMED
from support.scoring import printed_bins, with_derived_attributes

SCORES = ["scorecard", "segment", "score", "probability", "predicted_value", "predicted_month"]


def as_applications(accounts):
    return accounts.rename(columns={"account_id": "application_id", "opened_on": "applied_on"})


@pytest.fixture(scope="module")
def halves():
    book = read_book(reference_book("personal_loans"))
    accounts, statements = book["accounts"], book["statements"]
    return [
        {
            "accounts": half,
            "statements": statements[statements["account_id"].isin(half["account_id"])],
        }
        for half in (accounts.iloc[::2], accounts.iloc[1::2])
    ]


@pytest.fixture(scope="module")
def trained(build, halves):
    return build("first_half", halves[0], hurdle_rate=0.05)


@pytest.fixture(scope="module")
def frozen(trained):
    file = trained.warehouse.with_name("frozen.json")
    assert main(["freeze", str(file), "--marts", str(trained.warehouse / "marts.duckdb")]) == 0
    return str(file)


@pytest.fixture(scope="module")
def monthly(build, halves, frozen):
    book = halves[1] | {"applications": as_applications(halves[1]["accounts"])}
    return build("second_half", book, command="run --selector monthly", frozen=frozen)


def test_the_pages_draw_from_the_monthly_marts(monthly, tmp_path):
    marts = monthly.warehouse / "marts_monthly.duckdb"
    assert main(["report", str(tmp_path), "--marts", str(marts)]) == 0
    decisions = monthly.mart("application_values")["decision"]
    home = (tmp_path / "index.html").read_text()
    assert f"{(decisions == 'accept').sum():,} of {len(decisions):,} applications" in home
    assert "Frozen models" in home
    assert "such as a monthly run" in (tmp_path / "backtest.html").read_text()
    assert "This run fitted nothing" in (tmp_path / "validation.html").read_text()


def test_the_book_and_the_applications_get_exactly_the_same_scores(monthly, halves):
    as_book = monthly.mart("customer_scores").rename(columns={"customer_id": "application_id"})
    key = ["application_id", *SCORES]
    assert len(as_book) == 5 * len(halves[1]["accounts"])
    assert_frame_equal(monthly.mart("application_scores")[key], as_book[key], check_exact=True)

    groups = monthly.mart("loan_scores").query("risk == 'default' and model == 'application'")
    decisions = monthly.mart("application_decisions")
    assert decisions["default_group"].tolist() == groups["score_group"].tolist()


def test_the_monthly_run_shows_its_own_books_money_by_grade(monthly, halves):
    grades = monthly.mart("portfolio").query("attribute == 'grade'").set_index("band")
    assert grades["lent"].to_dict() == halves[1]["accounts"].groupby("grade").amount.sum().to_dict()


def test_the_monthly_run_fits_nothing_and_publishes_a_file_of_its_own(monthly, trained):
    fits = re.compile(r"START .*\.(\w+_fit) ")
    assert fits.findall(trained.output)
    assert fits.findall(monthly.output) == []
    assert_frame_equal(monthly.mart("scorecard_points"), trained.mart("scorecard_points"))
    assert_frame_equal(
        monthly.mart("fitted_models")[["fit", "artifact"]],
        trained.mart("fitted_models")[["fit", "artifact"]],
    )
    assert [path.name for path in monthly.warehouse.glob("marts*")] == ["marts_monthly.duckdb"]
    with duckdb.connect(monthly.warehouse / "marts_monthly.duckdb", read_only=True) as marts:
        assert "acceptance_curves" not in set(marts.sql("show tables").df()["name"])
        analyses = set(marts.table("analyses").df()["analysis"])
    assert "applications" in analyses
    assert "acceptance_curves" not in analyses


@pytest.mark.parametrize("scorecard", ["time_to_profit", "profit"])
def test_the_exported_sql_gives_the_same_scores(monthly, halves, frozen, scorecard, tmp_path):
    sql = monthly.export(
        scorecard, tmp_path, book=monthly.warehouse.with_name("book"), frozen=frozen
    )
    with duckdb.connect() as engine:
        engine.register("applications", as_applications(halves[1]["accounts"]))
        found = engine.sql(sql).df().sort_values("application_id")
    expected = monthly.mart("application_scores").query("scorecard == @scorecard")
    assert found[f"{scorecard}_score"].tolist() == expected["score"].tolist()
    prediction = "probability" if scorecard == "time_to_profit" else "predicted_value"
    assert found[f"{scorecard}_{prediction}"].tolist() == pytest.approx(
        expected[prediction].tolist(), abs=1e-11
    )


def test_a_population_without_a_shift_raises_no_alert(monthly):
    assert monthly.mart("alerts").empty
    assert len(monthly.mart("score_stability").query("period == 'applications'")) > 20


def test_psi_is_the_usual_sum_over_the_scorecards_bins(monthly, trained, halves):
    labels = trained.query(
        "from scorecard_points where scorecard = 'profit' and attribute = 'amount'"
    )["bin"]
    train = trained.query("from customer_outcomes where sample = 'train'")["customer_id"]
    before = halves[0]["accounts"].loc[lambda rows: rows["account_id"].isin(train)]
    expected, actual = (
        printed_bins(each["amount"], labels).value_counts(normalize=True)
        for each in (before, halves[1]["accounts"])
    )
    psi = monthly.mart("score_stability").set_index(["scorecard", "attribute", "period"])["psi"]
    assert psi["profit", "amount", "applications"] == pytest.approx(
        ((actual - expected) * np.log(actual / expected)).sum(), abs=1e-8
    )


def test_cohort_performance_matches_scikit_learn(monthly):
    customers = monthly.mart("customer_scores").query("scorecard == 'time_to_profit'")
    outcomes = monthly.mart("customer_outcomes")
    cohort = customers.merge(outcomes[outcomes["cohort"] == pd.Timestamp("2011-06")])
    is_profitable = cohort["outcome"] == "profitable"
    row = (
        monthly.mart("cohort_performance")
        .set_index(["scorecard", "cohort"])
        .loc["time_to_profit", "2011-06"]
    )
    assert row[["auc", "predicted", "observed"]].tolist() == pytest.approx(
        [
            roc_auc_score(is_profitable, cohort["probability"]),
            cohort["probability"].mean(),
            is_profitable.mean(),
        ]
    )


def test_reasons_are_the_own_attributes_that_lost_most_against_the_typical(
    monthly, trained, halves
):
    accounts = with_derived_attributes(halves[1]).sort_values("account_id")
    training = with_derived_attributes(halves[0]).merge(
        trained.query(
            "select account_id from customer_scores where scorecard = 'profit' and sample = 'train'"
        )
    )
    points = trained.query(
        "from scorecard_points where scorecard = 'profit' and attribute != '(constant)'"
    )
    costs = {}
    for attribute, bins in points.groupby("attribute"):
        values = training[attribute].dropna()
        typical = values.mode()[:1] if values.dtype == object else values.quantile([0.5], "lower")
        usual, own = (
            printed_bins(each, bins["bin"]).map(bins.set_index("bin")["points"])
            for each in (typical, accounts[attribute])
        )
        costs[attribute.replace("_", " ")] = usual.iloc[0] - own
    costs = pd.DataFrame(costs)
    terms = costs.columns.intersection(["annual rate", "amount", "term months", "instalment share"])
    found = monthly.mart("application_scores").query("scorecard == 'profit'")
    assert len(terms) > 0
    assert found["lender_terms_points"].tolist() == (-costs[terms].sum(axis=1)).tolist()
    assert found["reasons"].count() > len(accounts) / 2
    own_costs = costs.drop(columns=terms).iterrows()
    for text, (_, cost) in zip(found["reasons"].fillna("")[:500], own_costs, strict=False):
        listed = re.findall(NAMED + r"[^;]*? \((\d+) points lost\)", text)
        assert [int(lost) for _, lost in listed] == cost[cost > 0].nlargest(4).tolist()
        assert all(cost[name] == int(lost) for name, lost in listed)


def test_a_shift_an_empty_band_and_missing_values_each_raise_an_alert(build, halves, frozen):
    applications = as_applications(halves[1]["accounts"])
    applications = applications[applications["term_months"] == 36].assign(
        annual_income=applications["annual_income"] * 2,
        revolving_utilisation=applications["revolving_utilisation"][::2],
    )
    book = {"applications": applications}
    run = build("shifted", book, select="+payback__alerts", frozen=frozen)
    alerts = set(run.mart("alerts")[["attribute", "alert"]].itertuples(False, None))
    assert {
        ("annual_income", "shift"),
        ("term_months", "empty_band"),
        ("revolving_utilisation", "missing_values"),
    } <= alerts
    assert ("purpose", "shift") not in alerts


def test_a_missing_attribute_column_is_named(build, halves, frozen):
    book = {
        "applications": as_applications(halves[1]["accounts"]).drop(
            columns=["annual_income", "amount"]
        )
    }
    run = build(
        "missing_attribute", book, fails=True, select="+payback__application_scores", frozen=frozen
    )
    assert "applications has no column annual_income" in run.output
    assert "applications has no column amount" in run.output
