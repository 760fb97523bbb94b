"""Acceptance curves, swap sets and the funding plan, against pandas."""

import hashlib
import math

import numpy as np
import pytest
from statsmodels.stats.proportion import proportion_confint


def holdout_at(run, month, scorecard):
    """The holdout customers seen at a month, best first."""
    customers = run.query(f"""
        select s.*, o.is_defaulter, m.cumulative_profit, m.real_balance, a.average_balance
        from customer_scores s
        join customer_outcomes o using (customer_id)
        join customer_months m using (customer_id)
        join (
            select customer_id, avg(real_balance) as average_balance
            from customer_months where month_on_book <= {month} group by all
        ) a using (customer_id)
        where s.sample = 'holdout' and scorecard = '{scorecard}' and month_on_book = {month}
    """)
    digests = [hashlib.md5(f"fit:{each}".encode()).hexdigest() for each in customers["customer_id"]]
    customers["hash"] = [int(digest[:8], 16) for digest in digests]
    customers["rank"] = customers["probability"].fillna(customers["score"])
    return customers.sort_values(["rank", "hash"], ascending=[False, True], ignore_index=True)


def best(customers, rate):
    return customers.iloc[: math.ceil(round(rate * len(customers), 6))]


def portfolio_return(customers):
    return customers["cumulative_profit"].sum() / customers["real_balance"].sum()


@pytest.mark.parametrize(
    ("scorecard", "month", "rate"),
    [("time_to_profit", 30, 0.7), ("default", 12, 0.05), ("profit", 24, 0.5), ("coverage", 30, 1)],
)
def test_an_acceptance_curve_sums_the_best_customers(example, scorecard, month, rate):
    everyone = holdout_at(example, month, scorecard)
    accepted = best(everyone, rate)
    row = example.query(f"""
        from acceptance_curves
        where scorecard = '{scorecard}' and control_month = {month} and acceptance_rate = {rate}
    """).iloc[0]

    profit, defaults = accepted["cumulative_profit"].sum(), accepted["is_defaulter"].sum()
    expected = {
        "customers": len(accepted),
        "cutoff_score": accepted["score"].iloc[-1],
        "profit": profit,
        "relative_profit": profit / everyone["cumulative_profit"].sum(),
        "portfolio_return": portfolio_return(accepted),
        "relative_return": portfolio_return(accepted) / portfolio_return(everyone),
        "average_balance_return": profit / accepted["average_balance"].sum(),
        "default_rate": defaults / len(accepted),
    }
    assert row[list(expected)].to_dict() == pytest.approx(expected)
    wilson = proportion_confint(defaults, len(accepted), method="wilson")
    assert (row["default_rate_lower"], row["default_rate_upper"]) == pytest.approx(wilson, abs=1e-9)


def test_the_intervals_are_about_as_wide_as_a_bootstraps(example):
    everyone = holdout_at(example, 30, "time_to_profit")
    is_accepted = everyone.index < len(best(everyone, 0.7))
    weights = np.random.default_rng(0).poisson(1, (400, len(everyone))) * is_accepted
    profits = weights @ everyone["cumulative_profit"]
    draws = {"profit": profits, "portfolio_return": profits / (weights @ everyone["real_balance"])}
    row = example.query("""
        from acceptance_curves
        where scorecard = 'time_to_profit' and control_month = 30 and acceptance_rate = 0.7
    """).iloc[0]
    for measure, values in draws.items():
        width = row[f"{measure}_upper"] - row[f"{measure}_lower"]
        assert width == pytest.approx(2 * 1.96 * values.std(), rel=0.45), measure


def test_curves_run_from_5_to_100_percent_for_five_scorecards(example):
    sizes = example.mart("acceptance_curves").groupby(["scorecard", "control_month"]).size()
    assert sizes.tolist() == [20] * 15


def test_swap_sets_are_the_differences_between_two_accepted_sets(example):
    everyone = holdout_at(example, 30, "time_to_profit")
    own = everyone["customer_id"].isin(best(everyone, 0.7)["customer_id"])
    rival = everyone["customer_id"].isin(
        best(holdout_at(example, 30, "default"), 0.7)["customer_id"]
    )
    found = example.query(
        "from swap_sets where rival = 'default' and control_month = 30 and acceptance_rate = 0.7"
    ).set_index("accepted_by")
    groups = {
        "both": own & rival,
        "time_to_profit_only": own & ~rival,
        "rival_only": ~own & rival,
        "neither": ~own & ~rival,
    }
    for name, members in groups.items():
        assert found.loc[name, "customers"] == members.sum()
        assert found.loc[name, "profit"] == pytest.approx(
            everyone["cumulative_profit"][members].sum()
        )


def timings(run, sample):
    """Actual and predicted months in the cohorts that are old enough; 31 is "not by month 30"."""
    return run.query(f"""
        select
            coalesce(time_to_profit, 31) as actual,
            coalesce(predicted_month, 31) as predicted,
            purchases as first_purchase
        from customer_scores s
        join customer_outcomes using (customer_id)
        join customer_months using (customer_id)
        where scorecard = 'time_to_profit' and s.sample = '{sample}' and month_on_book = 1
            and cohort_months >= 30
    """)


@pytest.mark.parametrize("month", [12, 24, 30])
def test_the_funding_plan_follows_the_papers_categories(example, month):
    customers = timings(example, "holdout")
    actual, predicted = customers["actual"], customers["predicted"]
    category = np.select(
        [
            (actual <= month) & (predicted <= month),
            actual <= month,
            predicted <= month,
            (actual > 30) & (predicted > 30),
        ],
        [1, 2, 3, 4],
        5,
    )
    value = (
        np.bincount(category, customers["first_purchase"], 6)[1:]
        / customers["first_purchase"].sum()
    )
    plan = example.query(f"""
        from funding_plan where model = 'in_use' and segment = 'all' and control_month = {month}
        order by category
    """)
    assert plan["customers"].tolist() == np.bincount(category, minlength=6)[1:].tolist()
    assert plan["funding_potential"].tolist() == pytest.approx(value)
    assert plan["accuracy"][0] == pytest.approx(np.isin(category, [1, 4]).mean())
    assert plan["net_organic_funding"][0] == pytest.approx(value[0] - value[1] - value[2])


def test_the_funding_plan_counts_each_loan_once_where_schedules_differ(personal_loans):
    """Loans with one score may have several scheduled months, and each of those has a curve."""
    holdout = personal_loans.query("""
        select count(*) as customers, sum(probability * lent) as expected
        from customer_scores s
        join customer_outcomes using (customer_id)
        join (select account_id, lent from account_summary) using (account_id)
        where scorecard = 'time_to_profit' and s.sample = 'holdout' and cohort_months >= 30
    """).iloc[0]
    plan = personal_loans.query(
        "from funding_plan where model = 'in_use' and segment = 'all' and control_month = 30"
    )
    assert plan["customers"].sum() == holdout["customers"]
    assert plan["expected_amount"].tolist() == pytest.approx([holdout["expected"]] * 5)


def test_the_months_predicted_in_sql_have_the_least_error_that_the_fit_found(example):
    customers = timings(example, "train")
    least = example.query("""
        select sum(error * customers) / sum(customers)
        from (
            select segment, min(mean_absolute_error) as error
            from percentile_errors where model = 'generic' group by all
        )
        join (
            select segment, observations as customers
            from segment_comparison where model = 'generic' and sample = 'train' and metric = 'auc'
        ) using (segment)
    """).iloc[0, 0]
    assert (customers["actual"] - customers["predicted"]).abs().mean() == pytest.approx(least)
