"""Frozen models of all four papers, on the example book and on a small one."""

import lzma
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from payback.cli import main
from payback.frozen.file import read_frozen
from support.conditions import every
from support.runs import PROJECT
from support.scoring import sum_of_points, with_derived_attributes

VERSION_1 = PROJECT / "tests" / "books" / "frozen_v1"


def test_a_frozen_run_on_the_training_book_repeats_every_mart(build, small):
    file = small.warehouse.with_name("frozen.json")
    assert main(["freeze", str(file), "--marts", str(small.warehouse / "marts.duckdb")]) == 0
    again = build(
        "small_frozen", small.warehouse.with_name("book"), frozen=str(file), **small.settings
    )

    # Monitoring reads everyone once the models are frozen, and the rest record the run itself.
    differ = {"cohort_performance", "alerts", "run_settings", "fitted_models"}
    for mart in sorted(set(small.query("show tables")["name"]) - differ):
        assert_frame_equal(again.mart(mart), small.mart(mart), check_exact=True, obj=mart)
    assert again.model("int_payback__populations", "is_training").empty
    assert main(["freeze", str(file), "--marts", str(again.warehouse / "marts.duckdb")]) == 0
    assert {name.split("/")[0] for name in read_frozen(file).fits} == {
        "attribute",
        "profit",
        "card",
        "loan",
        "forecast",
        "value",
        "reference",
        "policy",
        "outlook",
        "offer",
    }


def test_a_version_1_file_scores_one_awkward_applicant_as_it_always_did(build, tmp_path):
    file, frozen = VERSION_1 / "scorecards.json.xz", str(tmp_path / "scorecards.json")
    Path(frozen).write_bytes(lzma.decompress(file.read_bytes()))
    select = "+payback__application_scores +payback__input_problems"
    run = build("frozen_v1", VERSION_1, select=select, frozen=frozen, product="revolving")
    assert "no_statements" not in set(run.mart("input_problems")["problem"])
    found = run.mart("application_scores")
    expected = pd.read_csv(
        VERSION_1 / "expected" / "application_scores.csv", dtype={"application_id": str}
    )
    assert_frame_equal(found[expected.columns], expected, check_dtype=False, atol=1e-9)
    assert found.set_index("scorecard").loc["time_to_profit", "warnings"].split("; ") == [
        "age is 104, outside the training range: the end bin",
        "contract is missing",
        "first_product is boats, unseen in training: neutral points",
        "stratum is missing, as it never was in training: neutral points",
    ]


def applications_of(example):
    rows = example.model("stg_payback__sources", "input = 'applications'")
    return rows.rename(columns=lambda name: name.removeprefix("applications."))


def test_applications_get_the_sum_of_their_printed_points(example):
    cards = applications_of(example).query("product == 'revolving'")
    cards = cards.assign(account_id=cards["application_id"], purchases=cards["first_purchase"])
    cards = with_derived_attributes({"accounts": cards, "statements": cards.assign(month=1)})
    cards = cards.set_index("application_id")
    scores = example.mart("application_scores").set_index(["scorecard", "application_id"])["score"]
    printed = example.mart("scorecard_points").groupby("scorecard")
    assert len(printed) == 8
    for scorecard, points in printed:
        assert scores[scorecard][cards.index].tolist() == sum_of_points(cards, points).tolist()


def test_applications_get_the_score_and_decision_of_cards_with_the_same_two_parts(example):
    def by_parts(scores, key):
        return f"""(
            pivot (select {key}, scorecard, score from {scores})
            on scorecard in ('transactor', 'revolver_good', 'card_combined') using max(score)
        )"""

    pairs = example.query(f"""
        select
            application_id,
            a.card_combined = c.card_combined as is_same_score,
            own.pricing_decision = d.pricing_decision as is_same_decision
        from {by_parts("application_scores", "application_id")} a
        join application_decisions own using (application_id)
        join {by_parts("customer_scores", "customer_id")} c using (transactor, revolver_good)
        join card_decisions d on d.customer_id = c.customer_id
        where scenario = 'book' and d.model = pricing_model and d.monthly_rate = own.monthly_rate
    """)
    assert pairs.pop("application_id").nunique() > 300
    assert every(pairs)


def test_cohorts_and_applicants_that_do_not_differ_raise_no_alert(example):
    assert example.mart("alerts").empty


def test_the_exported_combination_gives_the_same_scores(example, tmp_path):
    with duckdb.connect() as engine:
        engine.register("applications", applications_of(example))
        found = (
            engine.sql(example.export("card_combined", tmp_path)).df().sort_values("application_id")
        )
    expected = example.query(
        "from application_scores where scorecard = 'card_combined' order by all"
    )
    assert found["card_combined_score"].tolist() == expected["score"].tolist()
    assert found["card_combined_probability"].tolist() == pytest.approx(
        expected["probability"].tolist(), abs=1e-12
    )


def test_protected_groups_are_counted_at_the_overall_cut_off(example):
    customers = example.query("""
        select account_id, score, probability
        from customer_scores join customer_outcomes using (customer_id)
        where scorecard = 'default' and outcome != 'never_used'
    """).merge(example.model("int_payback__example_accounts"))
    above = customers["score"].rank(ascending=False, method="min") - 1
    tied = customers.groupby("score")["score"].transform("size")
    rates = ((0.7 * len(customers) - above) / tied).clip(0, 1).groupby(customers["sex"]).mean()
    where = "where scorecard = 'default' and period = 'all' and attribute = 'sex'"
    found = example.query(
        f"from protected_acceptance {where} and acceptance_rate = 0.7 order by group_name"
    )
    assert len(rates) == 2
    assert found["group_rate"].tolist() == pytest.approx(rates.tolist())
    assert found["impact_ratio"].tolist() == pytest.approx((rates / rates.max()).tolist())

    spread = example.query(f"from protected_scores {where} order by group_name")
    scores = customers.groupby("sex")["score"]
    assert spread["mean_score"].tolist() == pytest.approx(scores.mean().tolist())
    assert spread["score_p25"].tolist() == [
        np.quantile(own, 0.25, method="inverted_cdf") for _, own in scores
    ]


def test_the_forecast_foresees_what_the_example_went_on_to_do(build, example):
    past = build(
        "past_example", command="run --selector forecast", example_customers=12_000, as_of="2023-08"
    )
    forecast = past.mart("funding_forecast")
    known = set(past.mart("customer_outcomes")["customer_id"])
    covered = example.query("""
        select customer_id, cohort + to_months(time_to_profit - 1) as month, purchases
        from customer_outcomes join customer_months using (customer_id)
        where month_on_book = 1 and outcome = 'profitable'
    """)
    actual = covered[covered["customer_id"].isin(known)].groupby("month")["purchases"].sum()
    actual = actual.reindex(forecast["month"], fill_value=0).to_numpy()

    assert forecast["month"].tolist() == pd.date_range("2023-09-01", periods=12, freq="MS").tolist()
    assert forecast["amount"].sum() == pytest.approx(actual.sum(), rel=0.1)
    assert forecast["cumulative_amount"].tolist() == pytest.approx(
        forecast["amount"].cumsum().tolist(), abs=0.1
    )
    assert ((forecast["amount_lower"] <= actual) & (actual <= forecast["amount_upper"])).sum() >= 10


def test_a_book_that_stopped_lending_long_ago_has_no_forecast(personal_loans):
    reasons = personal_loans.mart("analyses").set_index("analysis")["reason"]
    assert "no customer is still open" in reasons["funding_forecast"]
