"""What must not move a result: row order, batches, later statements, the holdout's outcomes."""

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from support.conditions import every
from support.scoring import sum_of_points, with_derived_attributes

AS_OF = "2023-12-01"
SETTINGS = {
    "product": "revolving",
    "baseline": "log",
    "fit_sample": 3000,
    "protected_attributes": ["sex", "marital_status"],
}
OVERRIDES = pd.DataFrame(
    [
        ("Age", None, None, 33.5, None),
        ("Age", None, 33.5, 61, None),
        ("Age", None, 61, None, None),
        ("Age", None, None, None, "-1"),
        ("location", "rural", None, None, "rural"),
        ("location", "capital, town", None, None, "(other)"),
    ],
    columns=["attribute", "bin", "lower_bound", "upper_bound", "value"],
)


@pytest.fixture(scope="module")
def book(example):
    """Part of the example as files, with columns that no model may use and the analyst's bins."""
    accounts = example.model("int_payback__example_accounts")
    accounts = accounts[accounts["customer_id"].isin(accounts["customer_id"].unique()[:5500])]
    statements = example.model("int_payback__example_statements")
    statements = statements[statements["account_id"].isin(accounts["account_id"])]
    is_written_off = accounts["account_id"].isin(statements.query("written_off > 0")["account_id"])
    number = np.arange(len(accounts))
    accounts = accounts.assign(
        age=accounts["age"].mask(number % 20 == 0, -1),
        final_status=np.where(is_written_off, "charged off", "performing"),
        member=number + 70_000,
        title=accounts["sex"].astype("category").cat.codes,
        years_in_months=accounts["years_at_home"] * 12,
    )
    economics = example.model("int_payback__example_economics").assign(overheads=0)
    inputs = {"accounts": accounts, "statements": statements, "economics": economics}
    return inputs | {"bin_overrides": OVERRIDES}


@pytest.fixture(scope="module")
def cut_book(book):
    ends = pd.Timestamp(AS_OF) + pd.offsets.MonthEnd()
    dated = {"accounts": "opened_on", "statements": "month", "economics": "month"}
    return book | {name: book[name][book[name][column] <= ends] for name, column in dated.items()}


@pytest.fixture(scope="module")
def base(build, cut_book):
    return build("invariance", cut_book, **SETTINGS)


def test_shuffled_rows_batches_and_statements_after_as_of_change_no_mart(
    build, book, base, monkeypatch
):
    monkeypatch.setenv("PAYBACK_BATCH_MONTHS", "150000")
    shuffled = {name: table.sample(frac=1, random_state=0) for name, table in book.items()}
    other = build("invariance_shuffled", shuffled, as_of=AS_OF, **SETTINGS)
    # These two record the setting itself and count the rows that it leaves out.
    marts = set(base.query("show tables")["name"]) - {"run_settings", "input_problems"}
    assert len(base.mart("scorecard_points")) > 100
    first_months = [run.model("int_payback__outlook_sums", "step = 1") for run in (base, other)]
    assert len(first_months[1]) > 2 * len(first_months[0]), "each batch has its own rows"
    for mart in sorted(marts):
        assert_frame_equal(base.mart(mart), other.mart(mart), check_exact=True, obj=mart)


def test_changing_the_holdouts_outcomes_changes_no_bin_or_point(build, cut_book, base):
    holdout = base.query("from customer_outcomes where sample = 'holdout'")["first_account_id"]
    statements = cut_book["statements"].copy()
    is_changed = statements["account_id"].isin(holdout)
    statements.loc[is_changed, "commission"] += 40
    statements.loc[is_changed & (statements.index % 50 == 0), "written_off"] = 5
    select = "+payback__scorecard_points"
    other = build(
        "invariance_holdout", cut_book | {"statements": statements}, select=select, **SETTINGS
    )

    assert not base.mart("customer_outcomes").equals(other.mart("customer_outcomes"))
    assert_frame_equal(
        base.mart("scorecard_points"), other.mart("scorecard_points"), check_exact=True
    )


def test_unusable_attributes_are_left_out_by_name(base):
    problems = set(base.mart("input_problems")[["column_name", "problem"]].itertuples(False, None))
    left_out = {
        ("final_status", "left_out_leak"),
        ("member", "left_out_identifier"),
        ("sex", "left_out_protected"),
        ("title", "left_out_duplicate"),
        ("years_in_months", "left_out_duplicate"),
    }
    assert left_out | {("age", "age_is_allowed")} <= problems
    assert set(base.mart("attribute_selection")["attribute"]).isdisjoint(dict(left_out))


def test_the_analysts_bins_are_used_exactly_as_written(base, cut_book):
    points = base.query("from scorecard_points where scorecard = 'default' order by bin_number")
    bins = points[points["customers"] > 0].groupby("attribute")["bin"].agg(list)
    assert bins["age"] == ["< 33.5", "33.5 to < 61", ">= 61", "= -1"]
    assert set(bins["location"]) == {"rural", "capital, town"}
    scores = base.query("select account_id, score from customer_scores where scorecard = 'default'")
    customers = with_derived_attributes(cut_book).merge(scores)
    assert every(sum_of_points(customers, points) == customers["score"])


def test_the_baseline_and_the_fit_sample_are_as_set(base):
    generic = base.query(
        "from scorecard_models where scorecard = 'time_to_profit' and model = 'generic'"
    )
    assert generic[["baseline", "customers", "is_sampled"]].to_numpy().tolist() == [
        ["log", 3000, True]
    ]
    assert base.query("from baseline_comparison where is_chosen")["baseline"].tolist() == ["log"]


def test_young_cohorts_are_fitted_but_never_judged(base):
    holdout = base.query("from customer_outcomes where sample = 'holdout' and months_at_risk > 0")
    old_enough = (holdout["cohort"] <= "2021-07-01").sum()
    judged = base.query("""
        from scorecard_performance
        where scorecard = 'time_to_profit' and sample = 'holdout' and metric = 'auc'
    """)
    assert judged["observations"][0] == old_enough < len(holdout)


def test_faulty_overrides_and_unknown_attributes_stop_the_run_together(build, cut_book):
    overrides = pd.concat(
        [OVERRIDES.drop(index=1), pd.DataFrame({"attribute": ["stratun"], "value": ["low"]})]
    )
    settings = {"segment_by": "sex", "attributes": ["age", "incom"], "product": "revolving"}
    settings["protected_attributes"] = ["sex"]
    book = cut_book | {"bin_overrides": overrides}
    run = build("faulty_overrides", book, fails=True, select="+int_payback__cells", **settings)
    for message in (
        "age: gap between bins",
        "33.5 to < 61",
        "Did you mean stratum?",
        "payback_attributes, incom: unknown attribute",
        "payback_segment_by, sex: protected attribute",
    ):
        assert message in run.output
