"""The loan models go through the same scorer, monitoring and export as the scorecards."""

import duckdb
import pytest
from sklearn.metrics import roc_auc_score

from support.scoring import card_features, with_derived_attributes

NAME = "loan_default_application"


@pytest.fixture(scope="module")
def loans(example):
    return example.query("""
        from loan_scores join loan_outcomes using (account_id)
        where risk = 'default' order by model, account_id
    """)


def test_later_loans_are_monitored_against_their_first_year(example, loans):
    old_enough = example.query("select max(month) - interval 11 month from calendar_profit").iat[
        0, 0
    ]
    later = loans[(loans.model == "application") & (loans["sample"] == "holdout")]
    later = later[later.cohort <= old_enough]
    is_good = ~((later.outcome == "defaulted") & (later.exit_month <= 12))
    (found,) = example.query(
        f"from cohort_performance where scorecard = '{NAME}' and cohort = 'all'"
    ).itertuples()
    assert found.accounts == len(later) > 500
    assert found.auc == pytest.approx(roc_auc_score(is_good, -later.linear_predictor))
    assert found.observed == pytest.approx(is_good.mean())
    assert found.predicted == pytest.approx(1 - later.logistic_probability.mean())


def test_loans_are_counted_in_stability_and_by_protected_group(example, loans):
    own = loans[loans.model == "application"].merge(
        example.model("int_payback__example_accounts"), on="account_id"
    )
    where = f"where scorecard = '{NAME}' and period = 'all'"
    stability = example.query(f"from score_stability {where} and attribute = 'all'")
    assert stability.accounts.tolist() == [len(own)]
    groups = example.query(f"from protected_scores {where} and attribute = 'sex' order by all")
    assert groups.mean_score.tolist() == pytest.approx(own.groupby("sex").score.mean().tolist())


@pytest.mark.parametrize("model", ["application", "card_behaviour"])
def test_an_exported_loan_model_gives_the_marts_scores(example, loans, model, tmp_path):
    book = {
        name: example.model(f"int_payback__example_{name}") for name in ("accounts", "statements")
    }
    features, components = card_features(example), example.mart("loan_card_components")
    weights = components.pivot_table("weight", "feature", "component")
    values = (
        features[weights.index] @ weights + components.groupby("component").component_offset.first()
    )
    table = with_derived_attributes(book).join(
        features.filter(like="card_").join(values), on="account_id"
    )
    expected = loans[loans.model == model]
    with duckdb.connect() as engine:
        engine.register("applications", table[table.account_id.isin(expected.account_id)])
        found = engine.sql(example.export(f"loan_default_{model}", tmp_path)).df()
    found = found.sort_values("account_id").rename(columns=lambda name: name.split(f"{model}_")[-1])
    assert len(found) == len(expected) > 1000
    assert found.score.tolist() == expected.score.tolist()
    assert found.group.tolist() == expected.score_group.tolist()
    for column in ("linear_predictor", "logistic_probability"):
        assert found[column].astype(float).tolist() == pytest.approx(
            expected[column].tolist(), abs=1e-9
        )
