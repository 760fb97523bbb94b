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
    assert again.model("int_payback__training_rows").empty
    assert main(["freeze", str(file), "--marts", str(again.warehouse / "marts.duckdb")]) == 0
    assert set(read_frozen(file).fits) == {
        "attribute",
        "profit",
        "card",
        "loan",
        "forecast",
        "reference",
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


def test_applications_get_the_scores_and_decisions_of_the_cards_that_they_became(example):
    pairs = example.query("""
        select a.score = c.score as is_same_score, a.card_decision = d.decision as is_same_decision
        from application_scores a
        join application_decisions using (application_id)
        join customer_scores c using (customer_id, scorecard)
        join customer_outcomes using (customer_id)
        join card_decisions d using (customer_id)
        where outcome != 'never_used' and scenario = 'book' and d.model = pricing_model
    """)
    assert len(pairs) > 9 * 2000
    assert every(pairs)
    assert example.mart("alerts").empty


def test_the_exported_combination_gives_the_same_scores(example, tmp_path):
    with duckdb.connect() as engine:
        applications = example.model("stg_payback__sources", "input = 'applications'")
        applications = applications.rename(columns=lambda name: name.removeprefix("applications."))
        engine.register("applications", applications)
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
    reason = example.query("select reason from analyses where analysis = 'funding_forecast'").iloc[
        0, 0
    ]
    assert "no customer is still open" in reason
