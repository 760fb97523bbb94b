"""Card labels and the four card scorecards, on the shared books."""

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from support.conditions import every

SCORECARDS = ["card_good", "transactor", "revolver_good", "card_combined"]


def label_counts(run):
    labels = run.mart("card_labels")
    return len(labels), labels["is_transactor"].sum(), labels["is_bad"].sum()


def reasons(run):
    return run.mart("analyses").set_index("analysis")["reason"]


def test_taiwan_matches_its_counts_and_loses_no_card(taiwan_cards):
    assert label_counts(taiwan_cards) == (22_235, 3_875, 4_714)
    counts = taiwan_cards.mart("card_label_counts").set_index(["card_use", "outcome"]).sort_index()
    assert counts.loc[("all", "all"), "accounts"].sum() == 30_000
    assert counts.loc[("revolver", "good"), "accounts"].sum() == 22_235 - 3_875 - 4_714
    assert counts.loc[("transactor", "bad"), "accounts"].sum() == 0


def test_taiwan_builds_all_four_scorecards_without_protected_attributes(taiwan_cards):
    scored = taiwan_cards.mart("customer_scores")["scorecard"].value_counts()
    assert scored.to_dict() == dict.fromkeys(SCORECARDS, 30_000)
    attributes = set(taiwan_cards.mart("attribute_selection")["attribute"])
    assert attributes == {"credit_limit", "education"}


def test_taiwan_is_not_priced_without_purchases_or_a_rate(taiwan_cards):
    reason = reasons(taiwan_cards)["pricing_without_transactor_score"]
    assert "book_rate, funding_rate, loss_given_default, purchases" in reason
    found = taiwan_cards.mart("pricing_assumptions").query("scenario == 'book'")
    assert found.set_index("assumption").value["commission_rate"] == 0
    assert set(taiwan_cards.mart("pricing_curve")["scenario"]) == {"published_example"}
    assert taiwan_cards.mart("card_decisions").empty


def test_five_bad_cards_allow_only_the_transactor_scorecard(credit_cards):
    assert label_counts(credit_cards) == (1_391, 70, 5)
    found = reasons(credit_cards)
    assert found[SCORECARDS].isna().tolist() == [False, True, False, False]
    assert every(found[["card_good", "revolver_good", "card_combined"]].str.contains("needs 30"))


def test_a_book_without_cards_says_so(auto_loans):
    assert reasons(auto_loans)["card_labels"] == "the book has no revolving account"
    assert auto_loans.mart("card_label_counts").empty


def test_the_combined_score_is_equation_4_in_scaled_log_odds(taiwan_cards):
    scores = taiwan_cards.mart("customer_scores").pivot(index="customer_id", columns="scorecard")
    t, g = scores["probability"]["transactor"], scores["probability"]["revolver_good"]
    good = (t + (1 - t) * g).to_numpy(float)
    assert np.allclose(scores["probability"]["card_combined"].to_numpy(float), good, 0, 1e-12)
    assert every(scores["score"]["card_combined"] == np.rint(500 + 40 * np.log2(good / (1 - good))))


@pytest.mark.parametrize("scorecard", SCORECARDS)
def test_holdout_aucs_match_scikit_learn(taiwan_cards, scorecard):
    cards = taiwan_cards.query(
        f"""select * from customer_scores join card_labels using (account_id, sample)
        where sample = 'holdout' and scorecard = '{scorecard}'
        and not (scorecard = 'revolver_good' and is_transactor)"""
    )
    target = cards["is_transactor"] if scorecard == "transactor" else ~cards["is_bad"]
    metrics = taiwan_cards.mart("scorecard_performance").set_index(
        ["scorecard", "sample", "metric"]
    )
    expected = roc_auc_score(target, cards["probability"])
    assert metrics.loc[(scorecard, "holdout", "auc"), "value"] == pytest.approx(expected, abs=1e-9)


def test_roc_curves_enclose_the_ten_fold_gini(taiwan_cards):
    folds = taiwan_cards.mart("card_validation").set_index(["scorecard", "fold"])
    curves = taiwan_cards.mart("card_roc").groupby(["scorecard", "fold"])["true_positive_rate"]
    assert len(folds) == 4 * 11
    assert np.allclose(2 * curves.agg(np.trapezoid, dx=0.01) - 1, folds["gini"], atol=0.002)
    gains = folds.loc["card_combined", "gini"] - folds.loc["card_good", "gini"]
    assert np.allclose(folds.loc["card_combined", "gini_gain"], gains)


@pytest.mark.parametrize(
    ("scorecard", "attribute", "better", "worse", "effect"),
    [
        ("transactor", "stratum", "high", "low", 0.9 + 0.6),
        ("transactor", "contract", "pensioner", "temporary", 0.6 + 0.5),
        ("revolver_good", "stratum", "high", "low", 0.7 + 0.6),
        ("revolver_good", "contract", "pensioner", "temporary", 0.5 + 0.9),
        ("revolver_good", "first_product", "clothing", "electronics", 0.4),
    ],
)
def test_the_examples_true_effects_are_found(example, scorecard, attribute, better, worse, effect):
    rules = example.mart("scorecard_rules").set_index(["scorecard", "attribute", "text_value"])
    points = rules.sort_index().loc[(scorecard, attribute), "points"]
    # A difference between two bins has a standard error of about 0.07.
    assert (points[better] - points[worse]) * np.log(2) / 40 == pytest.approx(effect, abs=0.2)


def test_the_examples_causes_are_chosen_and_its_noise_is_not(example):
    chosen = example.query("from attribute_selection where is_selected")
    # The instalment's share is the term under another name.
    chosen = chosen.replace("instalment_share", "term_months").groupby("scorecard")["attribute"]
    shared = {"age", "contract", "stratum", "term_months"}
    assert set(chosen.get_group("transactor")) == shared | {"location"}
    assert set(chosen.get_group("revolver_good")) == shared | {"first_product", "years_at_home"}
