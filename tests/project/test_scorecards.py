"""The scorecard marts of a real book, against pandas, statsmodels and scikit-learn."""

import hashlib

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from support.books import read_book, reference_book
from support.conditions import every
from support.hazards import expand
from support.scoring import printed_bins, sum_of_points, with_derived_attributes

TIME_TO_PROFIT = "scorecard = 'time_to_profit'"


@pytest.fixture(scope="module")
def loans(personal_loans):
    """One row a customer: its attributes and its outcome."""
    accounts = with_derived_attributes(read_book(reference_book("personal_loans")))
    outcomes = personal_loans.mart("customer_outcomes")
    customers = outcomes.merge(accounts, left_on="customer_id", right_on="account_id")
    assert len(customers) == 21_207
    return customers


def scored(run, loans, scorecard="time_to_profit"):
    columns = "customer_id, segment, score, probability, predicted_month"
    return loans.merge(
        run.query(f"select {columns} from customer_scores where scorecard = '{scorecard}'")
    )


def metric(run, name, sample="holdout", scorecard="time_to_profit"):
    metrics = run.mart("scorecard_performance").set_index(["scorecard", "sample", "metric"])
    return metrics.loc[scorecard, sample, name]


def test_samples_and_folds_come_from_the_md5_of_the_id(loans):
    def number(purpose):
        digests = (hashlib.md5(f"{purpose}:{each}".encode()) for each in loans["customer_id"])
        return np.array([int(digest.hexdigest()[:8], 16) for digest in digests])

    assert every((loans["sample"] == "holdout") == (number("sample") % 5 == 0))
    assert every(loans["fold"] == number("fold") % 10 + 1)


@pytest.mark.parametrize("scorecard", ["time_to_profit", "profit", "return", "coverage", "default"])
def test_every_score_is_the_sum_of_its_printed_points(personal_loans, loans, scorecard):
    points = personal_loans.query(f"from scorecard_points where scorecard = '{scorecard}'")
    customers = scored(personal_loans, loans, scorecard)
    assert len(customers) == len(loans)
    for segment, own in customers.groupby("segment", dropna=False):
        assert every(sum_of_points(own, points[points["segment"] == segment]) == own["score"])


def test_the_rules_give_the_same_scores_as_the_printed_bins(personal_loans, loans):
    customers = scored(personal_loans, loans, "profit")
    rules = personal_loans.query(
        "from scorecard_rules where scorecard = 'profit' order by rule_number desc"
    )
    total = personal_loans.query(
        "select points from scorecard_points where scorecard = 'profit' and bin = 'all'"
    ).iloc[0, 0]
    for attribute, own in rules.groupby("attribute"):
        values, points = customers[attribute], np.zeros(len(customers))
        for rule in own.itertuples():
            if rule.rule == "range":
                fits = values.notna() & ~(values < rule.lower_bound) & ~(values >= rule.upper_bound)
            else:
                fits = {"missing": values.isna(), "value": values == rule.text_value}.get(
                    rule.rule, True
                )
            points = np.where(fits, rule.points, points)
        total = total + points
    assert every(total == customers["score"])


def test_the_published_coefficients_equal_logit_on_the_expanded_table(example):
    estimates = example.query(
        f"from scorecard_coefficients where {TIME_TO_PROFIT} and model = 'generic'"
    )
    estimates = estimates.set_index(["attribute", "bin"]).sort_index()
    train = example.query("from customer_outcomes where sample = 'train' and months_at_risk > 0")
    train = train.merge(
        example.model("int_payback__example_accounts"),
        left_on="first_account_id",
        right_on="account_id",
    )
    dummies = estimates.drop("(baseline)").dropna(subset="standard_error")
    bins = {
        name: printed_bins(train[name], estimates.loc[name].index)
        for name in dummies.index.unique(0)
    }
    exog = np.column_stack([bins[name] == label for name, label in dummies.index]).astype(float)
    basis = np.column_stack([np.ones(30), np.arange(1, 31)])
    is_event, months = (
        train["time_to_profit"].notna().to_numpy(),
        train["months_at_risk"].to_numpy(int),
    )

    theirs = sm.Logit(*expand(is_event, months, exog, basis)).fit(disp=0, tol=1e-11)

    ours = pd.concat([estimates.loc["(baseline)"].loc[["intercept", "month"]], dummies])
    assert ours["coefficient"].to_numpy() == pytest.approx(theirs.params, abs=1e-8)
    assert ours["standard_error"].to_numpy() == pytest.approx(theirs.bse, abs=1e-8)
    assert dummies["odds_ratio"].to_numpy() == pytest.approx(np.exp(theirs.params[2:]))


def test_the_fit_recovers_the_true_effects_of_the_example(example):
    estimates = example.query(f"from scorecard_coefficients where {TIME_TO_PROFIT} and is_in_use")
    assert set(estimates["model"]) == {"generic"}, "the segments share one true model"
    estimates = estimates.set_index(["attribute", "bin"]).sort_index()
    # From the simulation: attribute, a value with an effect, a value with none, the effect.
    for attribute, value, plain, effect in [
        ("term_months", 6, 24, 0.9),
        ("term_months", 12, 24, 0.45),
        ("term_months", 36, 24, -0.7),
        ("contract", "temporary", "permanent", -0.5),
        ("contract", "pensioner", "permanent", 0.3),
        ("stratum", "low", "middle", -0.4),
        ("stratum", "high", "middle", 0.4),
        ("age", 25, 40, -0.35),
        ("age", 60, 40, 0.25),
        ("first_product", "clothing", "appliances", 0.3),
        ("first_product", "electronics", "appliances", -0.3),
        ("location", "rural", "capital", -0.25),
    ]:
        own = estimates.loc[attribute]
        pair = own.loc[printed_bins(pd.Series([value, plain]), own.index)]
        error = np.sqrt((pair["standard_error"] ** 2).sum())
        assert -pair["coefficient"].diff().iloc[1] == pytest.approx(effect, abs=3 * error), (
            attribute
        )
    assert estimates.loc[("(baseline)", "month"), "coefficient"] == pytest.approx(0.07, abs=0.004)
    noise = {
        "credit_limit",
        "annual_rate",
        "dependants",
        "channel",
        "first_purchase",
        "years_at_home",
    }
    assert noise.isdisjoint(estimates.index.unique(0))
    assert 0.65 < metric(example, "auc")["value"] < 0.85


def test_the_holdout_auc_equals_scikit_learns_and_is_at_least_065(personal_loans, loans):
    holdout = scored(personal_loans, loans).query("sample == 'holdout'")
    auc = metric(personal_loans, "auc")
    assert auc["value"] == pytest.approx(
        roc_auc_score(holdout["outcome"] == "profitable", holdout["probability"])
    )
    assert auc["value"] >= 0.65
    assert auc["lower_bound"] < auc["value"] < auc["upper_bound"]
    payoff = (holdout["covered_by"].dropna() == "payoff").mean()
    assert metric(personal_loans, "share_covered_by_payoff")["value"] == pytest.approx(payoff)


def test_the_monthly_aucs_equal_scikit_learns_on_the_expanded_table(personal_loans, loans):
    customers = scored(personal_loans, loans)
    months = customers.loc[customers.index.repeat(customers["months_at_risk"])]
    months = months.assign(month_on_book=months.groupby(level=0).cumcount() + 1)
    months["is_event"] = (
        (months["month_on_book"] == months["time_to_profit"]).fillna(False).astype(bool)
    )
    life_table = months.query("sample == 'train'").groupby("month_on_book")["is_event"].mean()
    curves = personal_loans.model("int_payback__score_curves")
    keys = personal_loans.model("int_payback__scores", f"{TIME_TO_PROFIT} and is_in_use")
    months = months.merge(keys[["account_id", "scorecard_id", "scheduled_month"]])
    months = months.merge(curves.drop(columns="probability"))
    months = months.query("sample == 'holdout'")
    exits = months.query("month_on_book == months_at_risk")

    for name, rows, prediction in [
        ("auc_at_exit", exits, exits["hazard"]),
        ("auc_customer_months", months, months["hazard"]),
        ("auc_customer_months_no_attributes", months, months["month_on_book"].map(life_table)),
    ]:
        expected = roc_auc_score(rows["is_event"], prediction)
        assert metric(personal_loans, name)["value"] == pytest.approx(expected), name


def test_points_double_the_odds_as_stated(personal_loans, loans):
    customers = scored(personal_loans, loans, "default")
    assert customers["probability"].to_numpy() == pytest.approx(
        expit((customers["score"] - 500) / 40 * np.log(2))
    )
    train = customers.query("sample == 'train'")
    assert train["probability"].mean() == pytest.approx(1 - train["is_defaulter"].mean(), abs=0.001)


@pytest.mark.parametrize(("sample", "limit"), [("train", 0.01), ("holdout", 0.03)])
def test_the_predicted_share_profitable_follows_the_observed(personal_loans, loans, sample, limit):
    curve = personal_loans.query(
        f"from time_to_profit_curves where sample = '{sample}' and score_band = 'all' order by all"
    )
    customers = scored(personal_loans, loans).query("sample == @sample")
    months = customers["time_to_profit"].astype(float)
    assert curve["observed"].tolist() == pytest.approx(
        [(months <= each).mean() for each in range(1, 31)]
    )
    assert curve["predicted"].iloc[-1] == pytest.approx(customers["probability"].mean())
    assert (curve["predicted"] - curve["observed"]).abs().max() < limit


def test_every_score_bands_curve_follows_the_holdouts(personal_loans):
    curves = personal_loans.query("from time_to_profit_curves where sample = 'holdout'")
    assert curves["score_band"].nunique() == 11
    assert every((curves["predicted"] - curves["observed"]).abs() < 0.08)


@pytest.mark.parametrize(("scorecard", "least"), [("time_to_profit", 0.62), ("default", 0.64)])
def test_scorecards_of_the_young_book_rank_the_next_years_loans(personal_loans, scorecard, least):
    assert metric(personal_loans, "auc", "later_cohorts", scorecard)["value"] >= least


def test_the_calibration_slopes_are_statsmodels(personal_loans, loans):
    holdout = scored(personal_loans, loans, "default").query("sample == 'holdout'")
    log_odds = np.log(holdout["probability"] / (1 - holdout["probability"]))
    logistic = sm.Logit(~holdout["is_defaulter"].astype(bool), sm.add_constant(log_odds)).fit(
        disp=0
    )
    amounts = personal_loans.query("""
        select predicted_value, cumulative_profit from customer_scores
        inner join customer_months using (customer_id)
        where scorecard = 'profit' and sample = 'holdout' and month_on_book = 30
    """)
    linear = sm.OLS(amounts.pop("cumulative_profit"), sm.add_constant(amounts)).fit()
    for scorecard, fit in (("default", logistic), ("profit", linear)):
        ours = metric(personal_loans, "calibration_slope", scorecard=scorecard)
        expected = [fit.params.iloc[1], *fit.conf_int().iloc[1]]
        assert list(ours[["value", "lower_bound", "upper_bound"]]) == pytest.approx(
            expected, abs=1e-4
        )


def test_calibration_deciles_hold_every_customer_in_order(personal_loans, loans):
    deciles = personal_loans.query(
        f"from scorecard_calibration where {TIME_TO_PROFIT} and sample = 'holdout' order by decile"
    )
    holdout = scored(personal_loans, loans).query("sample == 'holdout'").sort_values("probability")
    groups = holdout.groupby(np.repeat(deciles["decile"], deciles["customers"]).to_numpy())
    assert deciles["predicted"].tolist() == pytest.approx(groups["probability"].mean().tolist())
    assert deciles["observed"].tolist() == pytest.approx(
        (groups["time_to_profit"].count() / groups.size()).tolist()
    )
    assert every(deciles["customers"].between(0.08 * len(holdout), 0.12 * len(holdout)))


def test_auto_takes_the_lowest_aic_among_baselines_that_are_not_collinear(personal_loans):
    baselines = personal_loans.mart("baseline_comparison").set_index("baseline")
    assert len(baselines) == 8
    assert baselines.loc["cubic", "max_vif"] > 5
    chosen = baselines.query("max_vif <= 5")["aic"].idxmin()
    assert baselines.index[baselines["is_chosen"]].tolist() == [chosen]
    assert set(personal_loans.mart("scorecard_models")["baseline"].dropna()) == {chosen}


def test_no_protected_attribute_of_credit_cards_is_in_a_model(credit_cards):
    tried = set(credit_cards.mart("attribute_selection")["attribute"])
    assert "income" in tried
    assert tried.isdisjoint({"age", "gender", "marital_status"})
    left_out = credit_cards.query("from input_problems where problem = 'left_out_protected'")
    assert set(left_out["column_name"]) == {"age", "gender", "marital_status"}
