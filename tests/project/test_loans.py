"""Default, prepayment, survival tables and loan values on the real books and the example."""

import json

import numpy as np
import pandas as pd
import pytest
from lifelines import CoxPHFitter

from payback.loans.cox import fit_cox
from payback.loans.risk_sets import Spells
from support.books import read_book, reference_book
from support.conditions import every
from support.scoring import card_features

BOOKS = ["personal_loans", "auto_loans", "example"]
GROUP = ["risk", "model", "score_group"]

# From an independent implementation; the coefficients are those of R's survival::coxph.
COUNTS = {
    "personal_loans": {"defaulted": 3165, "prepaid": 10179, "matured": 7863},
    "never_late": {"defaulted": 85, "prepaid": 1681, "open": 1095},
}
INCIDENCE = {
    ("personal_loans", "default"): [0.032914, 0.089122, 0.128590, 0.148442],
    ("personal_loans", "prepayment"): [0.093035, 0.243127, 0.416655, 0.479983],
    ("never_late", "default"): [0.001347, 0.009065, 0.016306, 0.029751],
    ("never_late", "prepayment"): [0.117193, 0.256567, 0.415858, 0.665429],
}
COX = {
    ("personal_loans", "default"): [0.117973357, -0.011235957, 0.00503955, 0.00250007],
    ("personal_loans", "prepayment"): [-0.034287803, 0.006346203, 0.00285363, 0.00141981],
    ("never_late", "default"): [0.381113166, 0.048134423, 0.04134429, 0.02128283],
    ("never_late", "prepayment"): [-0.036001929, -0.005250171, 0.01012944, 0.00514782],
}


@pytest.fixture(scope="module")
def never_late(build):
    """`auto_loans` as the reference reads them, with a write-off as the only default."""
    book = read_book(reference_book("auto_loans"))
    book["statements"]["days_past_due"] = 0
    select = "+payback__loan_outcomes +payback__loan_incidence"
    return build("auto_never_late", book, select=select, backtest_dates=[])


@pytest.fixture
def run(request, book):
    return request.getfixturevalue(book)


@pytest.mark.parametrize("book", COUNTS)
def test_loans_end_as_the_reference_says(run, book):
    assert run.mart("loan_outcomes").outcome.value_counts().to_dict() == COUNTS[book]


@pytest.mark.parametrize(("book", "risk"), INCIDENCE)
def test_incidence_matches_the_reference(run, book, risk):
    months = run.mart("loan_incidence").set_index("month_on_book").loc[[12, 24, 36, 60]]
    assert list(months[f"{risk}_probability"]) == pytest.approx(INCIDENCE[book, risk], abs=1e-6)
    assert every(months[f"{risk}_one_minus_kaplan_meier"] > months[f"{risk}_probability"])


@pytest.mark.parametrize(("book", "risk"), COX)
def test_the_cox_fit_matches_r(run, book, risk):
    loans = run.model("int_payback__loans").query("left_out_for.isna()")
    design = np.column_stack([loans.annual_rate * 100, loans.amount / 1000])
    fit = fit_cox(design, Spells.of(loans, risk))
    assert [*fit.coefficients, *fit.standard_errors] == pytest.approx(COX[book, risk], abs=1e-6)


def test_without_censoring_incidence_is_a_share_with_a_binomial_interval(personal_loans):
    loans = personal_loans.mart("loan_outcomes")
    loans["by_24"] = (loans.outcome == "defaulted") & (loans.exit_month <= 24)
    share = loans.by_24.mean()
    margin = 1.959964 * np.sqrt(share * (1 - share) / len(loans)) / (share * np.log(share))
    month = personal_loans.mart("loan_incidence").set_index("month_on_book").loc[24]
    bounds = [month.default_lower_bound, month.default_upper_bound]
    assert bounds == pytest.approx(share ** np.exp([-margin, margin]))

    cohorts = personal_loans.mart("loan_cohort_incidence").query("month_on_book == 24")
    shares = loans.groupby("cohort").by_24.mean()[cohorts.cohort]
    assert len(cohorts) > 24
    assert list(cohorts.default_probability) == pytest.approx(list(shares))


@pytest.mark.parametrize("book", ["personal_loans", "auto_loans"])
def test_a_book_without_cards_gets_tables_from_its_attributes_and_the_reason(run):
    tables = run.mart("survival_tables")
    assert set(zip(tables.risk, tables.model, strict=True)) == {
        ("default", "application"),
        ("prepayment", "application"),
    }
    assert tables.query("risk == 'default'").score_group.max() >= 3
    reasons = run.mart("analyses").set_index("analysis").reason
    assert "twelve months" in reasons["loan_default_card_behaviour"]


def test_few_defaults_give_wide_intervals(auto_loans, personal_loans):
    def width(run):
        rows = run.mart("loan_performance").set_index(["risk", "method", "sample", "metric"])
        row = rows.loc["default", "cox", "holdout", "concordance"]
        return row.upper_bound - row.lower_bound

    assert width(auto_loans) > 0.1 > 0.05 > width(personal_loans)


def test_a_book_that_began_after_the_split_says_so(auto_loans):
    problems = auto_loans.mart("input_problems").set_index("problem").affected_rows
    assert problems["loan_without_statements"] == 34
    assert "loans_followed_past_split" in problems


def test_earlier_loans_are_seen_only_up_to_the_split(personal_loans):
    loans = personal_loans.mart("loan_outcomes")
    opened = loans.cohort.dt.year * 12 + loans.cohort.dt.month
    split = opened[loans["sample"] == "holdout"].min()
    assert opened[loans["sample"] == "train"].max() < split
    seen = (loans.outcome == "defaulted") & (opened + loans.exit_month - 1 < split)
    assert personal_loans.mart("loan_models").query("risk == 'default'").events.item() == seen.sum()


def test_a_book_without_loans_says_why_it_has_no_tables(taiwan_cards):
    assert taiwan_cards.mart("survival_tables").empty
    loans = taiwan_cards.mart("analyses").query("analysis.str.startswith('loan_')")
    assert set(loans.status) == {"skipped"}


@pytest.mark.parametrize("book", BOOKS)
def test_survival_never_rises_and_incidences_never_sum_above_one(run):
    tables = run.mart("survival_tables").sort_values([*GROUP, "month_on_book"])
    known = tables.dropna(subset="survival")
    for curve in ["survival", "shifted_survival", "realised_survival"]:
        assert known.groupby(GROUP)[curve].diff().max() <= 1e-12
    assert known.groupby(["risk", "model", "month_on_book"]).survival.diff().max() <= 0
    assert every(known.incidence + known.competing_incidence <= 1)
    assert every(known.incidence <= 1 - known.survival + 1e-12)
    for mart in ["loan_incidence", "loan_cohort_incidence", "loan_values"]:
        rows = run.mart(mart)
        assert (rows.default_probability + rows.prepayment_probability).max() <= 1 + 1e-12


def test_months_past_the_data_are_null(example):
    tables = example.mart("survival_tables").query("model == 'card_behaviour'")
    oldest = example.mart("loan_baselines").query(
        "model == 'card_behaviour' and loans_at_risk >= 30"
    )
    assert tables.month_on_book.max() == 48
    assert every(tables.survival.isna() == (tables.month_on_book > oldest.month_on_book.max()))


def test_the_table_foretells_the_later_loans(example):
    rows = example.mart("survival_tables").query(
        "month_on_book == 12 and model == 'card_behaviour'"
    )
    # A row is the curve at its group's mean predictor, which is a little below its loans' mean.
    spread = example.query("""
        select risk, score_group, avg(exp(linear_predictor)) / exp(avg(linear_predictor)) as spread
        from loan_scores where model = 'card_behaviour' group by all
    """)
    for risk in ("default", "prepayment"):
        groups = rows[rows.risk == risk].dropna(subset="later_incidence").merge(spread)
        assert len(groups) >= 5
        predicted = np.average(groups.incidence * groups.spread, weights=groups.loans)
        assert predicted < 1.04 * np.average(groups.incidence, weights=groups.loans)
        earlier = np.average(groups.realised_incidence, weights=groups.loans)
        later = np.average(groups.later_incidence, weights=groups.loans)
        assert earlier == pytest.approx(predicted, rel=0.03)
        # Three standard errors of the ratio of two rates with about 200 and 130 defaults.
        assert later == pytest.approx(predicted, rel=3 * np.sqrt(1 / 200 + 1 / 130))
        assert groups.incidence.corr(groups.later_incidence) > 0.8


def test_card_behaviour_improves_the_concordance_on_later_loans(example):
    rows = example.mart("loan_performance").query("sample == 'holdout' and method == 'cox'")
    gains = rows.query("metric == 'concordance_gain'").set_index("risk")
    assert gains.lower_bound["default"] > 0
    assert gains.lower_bound["prepayment"] > 0
    same_loans = rows.query("metric == 'concordance' and model != 'application'")
    assert same_loans.loans.nunique() == 1


def test_the_examples_noise_and_protected_attributes_earn_no_points(example):
    variables = set(example.mart("loan_points").query("risk == 'default'").variable)
    assert {"contract", "stratum"} <= variables
    assert not variables & {"sex", "marital_status", "channel", "dependants", "amount"}


def test_sql_gives_lifelines_linear_predictors_and_the_sum_of_the_printed_points(example):
    key = "risk == 'default' and model == 'card_behaviour'"
    features = card_features(example).filter(regex="^loan-", axis="index")
    weights = example.mart("loan_card_components").pivot_table("weight", "feature", "component")
    offsets = example.mart("loan_card_components").groupby("component").component_offset.first()
    values = features.join(features[weights.index] @ weights + offsets)
    fitted = example.model("int_payback__loan_fit").query("artifact == 'cell_bins'")
    cell_bins = pd.DataFrame(map(json.loads, fitted.payload)).query(key)
    loans = example.model("int_payback__populations", "population = 'loans'")
    bins = example.model("int_payback__member_cells").merge(cell_bins, on="cell_id")
    bins = bins.merge(loans[["member_id", "account_id"]])
    bins = bins.pivot_table("bin", "account_id", "variable", "first").loc[values.index]

    terms = example.mart("loan_coefficients").query(f"{key} and method == 'cox'")
    columns = zip(terms.variable, terms.term, strict=True)
    printed = example.mart("loan_points").query(key).sort_values("bin_number")

    def column(name, term):
        if term != "(trend)":
            return values[name] if name in values else bins[name] == term
        line = printed[(printed.variable == name) & ~printed.bin.str.startswith(("(", "="))]
        middles = (line.loans.cumsum() - line.loans / 2) / line.loans.sum()
        return bins[name].map(dict(zip(line.bin, middles, strict=True))).fillna(0.5)

    design = pd.concat(
        [column(name, term) for name, term in columns],
        axis=1,
        ignore_index=True,
    )
    design = design.astype(float).add_prefix("x")
    earlier = example.model("int_payback__loan_samples", "is_judged and sample = 'train'")
    earlier = earlier.set_index("account_id")
    earlier = design.assign(
        months=earlier.exit_month, event=earlier.outcome == "defaulted"
    ).dropna()
    options = {"precision": 1e-10, "r_precision": 1e-14, "step_size": 1.0}
    fit = CoxPHFitter().fit(earlier.astype(float), "months", "event", fit_options=options)
    scores = example.mart("loan_scores").query(key).set_index("account_id")
    shrunk = example.mart("loan_models").query(key).shrinkage.item()
    shrunk *= fit.predict_log_partial_hazard(design)
    assert (scores.linear_predictor - shrunk).abs().max(skipna=False) < 1e-8

    total = 0
    for name, table in example.mart("loan_points").query(key).groupby("variable"):
        table = table.sort_values("bin_number")
        assert 0 == table.points.min() <= table.points.max() <= 9
        if name in bins:
            total += bins[name].map(table.set_index("bin").points)
        else:
            edges = [float(label.removeprefix(">= ").split()[0]) for label in table.bin[1:]]
            total += table.points.to_numpy()[np.searchsorted(edges, values[name], "right")]
    assert scores.score.to_dict() == total.to_dict()


def test_the_default_models_slope_on_later_loans_is_near_one_and_is_lifelines(personal_loans):
    later = personal_loans.model("int_payback__loan_samples", "is_judged and sample = 'holdout'")
    scores = personal_loans.mart("loan_scores").query("risk == 'default'")
    later = later.merge(scores, on="account_id")
    later = later[["linear_predictor", "exit_month"]].assign(event=later.outcome == "defaulted")
    slope = CoxPHFitter().fit(later, "exit_month", "event").params_.item()
    rows = personal_loans.mart("loan_performance").set_index(["risk", "method", "sample", "metric"])
    assert rows.value["default", "cox", "holdout", "calibration_slope"] == pytest.approx(
        slope, abs=1e-4
    )
    assert 0.8 < slope < 1.2


def test_the_shift_is_the_mean_gap_between_later_and_earlier_groups(personal_loans):
    scores = personal_loans.mart("loan_scores").merge(personal_loans.mart("loan_outcomes"))
    means = scores.query("risk == 'default'").pivot_table(
        "linear_predictor", "score_group", "sample"
    )
    shift = (means.holdout - means.train).mean()
    table = (
        personal_loans.mart("survival_tables").query("risk == 'default'").dropna(subset="survival")
    )
    assert len(table) > 100
    assert list(table.shifted_survival) == pytest.approx(list(table.survival ** np.exp(shift)))


def test_errors_count_the_later_loans_on_each_side_of_the_cutoff(personal_loans):
    loans = personal_loans.mart("loan_scores").merge(personal_loans.mart("loan_outcomes"))
    loans = loans.query("risk == 'default' and sample == 'holdout'")
    model = personal_loans.mart("loan_models").set_index("risk").loc["default"]
    is_bad = (loans.outcome == "defaulted") & (loans.exit_month <= 12)
    errors = personal_loans.mart("loan_errors").query(
        "risk == 'default' and sample == 'holdout' and not is_shifted"
    )
    assert set(errors.method) == {"cox", "logistic", "table"}
    for method, column in {"cox": "linear_predictor", "logistic": "log_odds"}.items():
        flagged = loans[column] > model[f"{method}_cutoff"]
        row = errors.set_index("method").loc[method]
        assert row.type_1_error == pytest.approx(1 - flagged[is_bad].mean())
        assert row.type_2_error == pytest.approx(flagged[~is_bad].mean())


def test_the_cox_models_chances_are_those_of_their_hazards_month_by_month(example):
    values = example.mart("loan_values").set_index("account_id")
    terms = example.model("int_payback__example_accounts").set_index("account_id").term_months
    scores = example.mart("loan_scores").set_index(["account_id", "model", "risk"]).linear_predictor
    baselines = example.mart("loan_baselines").set_index(["model", "risk", "month_on_book"]).hazard
    sampled = values.groupby("model").head(3)
    assert len(sampled) == 6
    for account_id, value in sampled.iterrows():
        term = terms[account_id]
        default, prepay = (
            baselines.sort_index()[value.model, risk].reindex(range(1, term + 2)).ffill()
            * np.exp(scores[account_id, value.model, risk])
            for risk in ["default", "prepayment"]
        )
        still_open = (1 - default - prepay).cumprod().shift(fill_value=1)
        assert value.cox_default_probability == pytest.approx(still_open @ default)
        assert value.cox_prepayment_probability == pytest.approx(
            (still_open * prepay).loc[: term - 1].sum()
        )
    assert values.cox_value.sum() == pytest.approx(values.expected_value.sum(), rel=0.1)


def test_a_default_cutoff_refuses_loans_that_are_worth_granting(personal_loans):
    values = personal_loans.mart("loan_values").merge(personal_loans.mart("loan_outcomes"))
    assert every(values.break_even_month.notna() == (values.expected_value >= 0))
    later = values.query("sample == 'holdout'")
    assert later[later.is_refused_but_worth_granting].realised_value.mean() > 0
    assert later.expected_value.sum() == pytest.approx(later.realised_value.sum(), rel=0.3)


def test_a_handful_of_loans_gets_incidence_but_no_model(worked_example):
    analyses = worked_example.mart("analyses").set_index("analysis")
    assert analyses.status["loan_incidence"] == "ran"
    assert "a model needs 30" in analyses.reason["loan_default_application"]
    assert worked_example.mart("loan_scores").empty
