"""An analyst steers the small book's scorecards, and compares them with the unsteered ones."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from payback.cli import main
from support import small_book
from support.conditions import every

CONTROL = {
    "all": {"base_score": 600, "base_odds": 50, "points_to_double_odds": 20},
    "default": {"include": ["noise"]},
    "transactor": {"exclude": ["grade"], "include": ["age"]},
    "loan_prepayment": {"exclude": ["grade"]},
}


@pytest.fixture(scope="module")
def book():
    book, random = small_book.make_book(), np.random.default_rng(1)
    accounts, statements = book["accounts"], book.pop("statements")
    late = statements.query("days_past_due >= 30")["account_id"]
    risk = accounts["grade"].map(small_book.GRADES.index)
    bureau = (700 - 40 * risk + random.normal(0, 60, len(accounts))).round()
    accounts = accounts.assign(
        noise=random.integers(0, 10, len(accounts)),
        status=np.where(accounts["account_id"].isin(late), "late", "fine"),
        bureau=bureau,
        months_at_job=np.where(accounts.index % 20, random.integers(0, 90, len(accounts)), 9999),
    )
    halves = {"lower_bound": [None, 4], "upper_bound": [4, None], "attribute": "noise"}
    overrides = pd.concat(
        [
            pd.DataFrame(halves).assign(scorecard="default"),
            pd.DataFrame(halves).replace(4, 7).assign(scorecard="profit", keep="if_significant"),
        ]
    )
    tables = {"accounts": accounts, "statements": statements, "bin_overrides": overrides}
    return tables | {"economics": book["economics"]}


@pytest.fixture(scope="module")
def steered(build, book, small, tmp_path_factory):
    champion = tmp_path_factory.mktemp("champion") / "champion.json"
    assert main(["freeze", str(champion), "--marts", str(small.warehouse / "marts.duckdb")]) == 0
    asked = {"scorecards": CONTROL, "champion": str(champion), "current_score": "bureau"}
    return build("steered", book, command="build", **asked, **small_book.SETTINGS)


def test_attributes_are_included_and_excluded_for_one_scorecard(steered):
    used = steered.mart("scorecard_points").groupby("scorecard")["attribute"].agg(set)
    assert {"noise", "grade"} <= used["default"]
    assert used["transactor"] & {"grade", "age"} == {"age"}
    assert "noise" not in used["profit"]
    loans = steered.mart("loan_points").groupby("risk")["variable"].agg(set)
    assert "grade" in loans["default"]
    assert "grade" not in loans.get("prepayment", set())


def test_the_scale_is_the_one_asked_for(steered):
    scores = steered.query("from customer_scores where scorecard in ('default', 'card_good')")
    odds = np.log(50) + (scores["score"] - 600) / 20 * np.log(2)
    assert scores["scorecard"].nunique() == 2
    assert list(scores["probability"]) == pytest.approx(list(expit(odds)))


def test_each_scorecard_has_its_own_bins_and_its_reason_for_what_it_left(steered):
    bins = steered.query("from scorecard_bins where model = 'generic' order by bin_number")
    own = bins.groupby(["scorecard", "attribute"])
    labels, reasons = own["bin"].agg(list), own["why_not"].first()
    assert labels["default", "noise"] == ["< 4", ">= 4"]
    assert labels["profit", "noise"] == ["< 7", ">= 7"]
    assert "is not significant" in reasons["profit", "noise"]
    assert reasons["transactor", "grade"] == "payback_scorecards excludes it"
    assert "leak" in reasons["default", "status"]
    assert "protected" in reasons["default", "sex"]
    assert "= 9999" in labels["default", "months_at_job"]
    warnings = steered.query(
        "select column_name, problem from input_problems where severity != 'error'"
    )
    assert {("status", "left_out_leak"), ("months_at_job", "suspected_code")} <= set(
        warnings.itertuples(index=False, name=None)
    )


def test_weights_of_evidence_are_those_of_the_training_cards(steered, book):
    members = steered.model("int_payback__populations", "is_training")
    cards = steered.model("int_payback__targets", "scorecard = 'transactor'").merge(members)
    cards = cards[["account_id", "target"]].merge(book["accounts"])
    shares = pd.crosstab(cards["grade"], cards["target"], normalize="columns")
    weights = np.log(shares[1] / shares[0])
    bins = steered.query(
        "from scorecard_bins where scorecard = 'transactor' and attribute = 'grade'"
    )
    assert dict(bins[["bin", "weight_of_evidence"]].to_numpy()) == pytest.approx(weights.to_dict())
    assert bins["information_value"].sum() == pytest.approx((shares[1] - shares[0]) @ weights)


def test_the_champion_ranks_as_it_did_in_its_own_run(steered, small):
    found = steered.query("from scorecard_comparison where rival = 'champion'").set_index(
        "scorecard"
    )
    query = "select scorecard, value from scorecard_performance where sample = 'holdout'"
    query += " and metric = 'auc'"
    for run, column in ((small, "rival_auc"), (steered, "auc")):
        assert found[column].to_dict() == pytest.approx(dict(run.query(query).to_numpy()))
    assert "noise" in found.loc["default", "attributes_added"]
    assert "grade" in found.loc["transactor", "attributes_dropped"]
    assert "champion" not in " ".join(steered.mart("fitted_models")["fit"].unique())


def test_the_current_score_is_compared_on_the_same_customers(steered, book):
    customers = steered.query("""
        from customer_scores inner join customer_outcomes using (customer_id, sample)
        where scorecard = 'default' and sample = 'holdout' and is_defaulter is not null
    """).merge(book["accounts"][["account_id", "bureau"]])
    is_good = ~customers["is_defaulter"].to_numpy(bool)
    found = steered.mart("scorecard_comparison").set_index(["scorecard", "rival", "sample"])
    found = found.loc["default", "current_score", "holdout"]
    assert found["rival_auc"] == pytest.approx(roc_auc_score(is_good, customers["bureau"]))

    def wins(scores):
        return (1 + np.sign(np.subtract.outer(scores[is_good], scores[~is_good]))) / 2

    gains = wins(customers["score"].to_numpy()) - wins(customers["bureau"].to_numpy())
    variance = sum(gains.mean(axis=1 - side).var(ddof=1) / gains.shape[side] for side in (0, 1))
    assert found["auc_gain"] == pytest.approx(gains.mean())
    assert found["auc_gain_upper"] == pytest.approx(gains.mean() + 1.959964 * np.sqrt(variance))


def test_swap_sets_trade_equal_numbers_and_add_up_to_the_holdouts_value(steered):
    swaps = steered.query("from scorecard_swaps where scorecard = 'default' and sample = 'holdout'")
    sizes = swaps.pivot_table(
        "customers", ["rival", "acceptance_rate"], "accepted_by", fill_value=0
    )
    assert every(sizes["scorecard_only"] == sizes["rival_only"])
    assert sizes["scorecard_only"].max() > 0
    scored = steered.query(
        "from customer_scores where scorecard = 'default' and sample = 'holdout'"
    )
    values = scored.merge(steered.model("int_payback__realised_values"), on="account_id")
    totals = swaps.groupby(["rival", "acceptance_rate"])["realised_value"].sum()
    assert list(totals) == pytest.approx([values["realised_value_in_horizon"].sum()] * 40)
