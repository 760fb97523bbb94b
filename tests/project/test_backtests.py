"""A backtest knows only what could be known at its date, and counts money as the manual says."""

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from sklearn.metrics import roc_auc_score

from support import small_book
from support.books import present_values, read_book, reference_book
from support.conditions import every

# On the small book: the last month that leaves a year of accounts with four months of history.
DATE = "2021-11"
SCORES = ["scorecard", "score", "probability", "predicted_value", "predicted_month"]


def scores_at(run, date, key="account_id"):
    rows = run.model("int_payback__scores", f"known_at = '{date}' and population = 'customers'")
    rows = rows.dropna(subset=key).rename(columns={key: "id"})
    return rows[["id", *SCORES]].sort_values(["id", "scorecard"], ignore_index=True)


def test_no_statement_after_the_date_changes_a_backtests_scores_or_rule(build, small):
    book = small_book.make_book()
    statements = book["statements"]
    is_later = statements["month"] > f"{DATE}-01"
    statements.loc[is_later, ["balance", "purchases", "payments", "interest", "fees"]] *= 3
    statements.loc[is_later, ["days_past_due", "written_off"]] = [120, 7]
    select = "+int_payback__scores +int_payback__policy_fit"
    changed = build(
        "small_changed", book, select=select, backtest_dates=[DATE], **small_book.SETTINGS
    )

    expected = scores_at(small, DATE)
    assert expected["scorecard"].nunique() >= 4
    assert_frame_equal(scores_at(changed, DATE), expected, check_exact=True)
    assert not scores_at(changed, "now").equals(scores_at(small, "now"))
    before, after = (
        run.model("int_payback__policy_fit", f"known_at = '{DATE}'")["payload"].tolist()
        for run in (small, changed)
    )
    assert before
    assert after == before


def test_a_backtests_scores_are_those_of_a_run_at_its_date(personal_loans, lent_in_2011):
    expected = scores_at(personal_loans, "2010-12")
    found = scores_at(lent_in_2011, "now", "application_id")
    assert len(expected) == 5 * 10789
    assert_frame_equal(
        found[found["id"].isin(expected["id"])].reset_index(drop=True), expected, check_exact=True
    )


@pytest.fixture(scope="module")
def loans(personal_loans):
    """The loans of 2011, with the net present value of their cash at 5%."""
    book = read_book(reference_book("personal_loans"))
    accounts = book["accounts"].query("opened_on >= '2011'").set_index("account_id")
    return accounts.assign(value=present_values(book["statements"], 0.05))


@pytest.mark.parametrize("budget", [0.5, 0.7, 1])
def test_a_ranking_takes_accounts_from_the_top_until_the_money_is_spent(
    personal_loans, loans, budget
):
    valued = personal_loans.model(
        "int_payback__values", "purpose = 'backtest' and known_at = '2010-12'"
    ).set_index("account_id")
    ranked = loans.loc[valued.sort_values("value_per_unit", ascending=False).index]
    taken = ranked[ranked["amount"].cumsum() <= budget * ranked["amount"].sum()]
    (found,) = personal_loans.query(
        "from backtests where as_of = '2010-12-01' and ranking = 'value'"
        f" and budget_share = {budget}"
    ).itertuples()
    assert found.as_of == pd.Timestamp("2010-12-01")
    assert (found.accounts, found.lent) == (len(taken), taken["amount"].sum())
    assert found.realised_value == pytest.approx(taken["value"].sum(), abs=0.01)
    assert found.gain == pytest.approx(taken["value"].sum() / budget / loans["value"].sum())


def test_an_interval_is_that_of_resampling_single_accounts(personal_loans, loans):
    random, gains = np.random.default_rng(0), []
    ranked = loans.sample(frac=1, random_state=0).sort_values(
        "annual_rate", ascending=False, kind="stable"
    )
    for _ in range(500):
        weights = random.poisson(1, len(ranked))
        lent, value = ((weights * ranked[name]).cumsum() for name in ("amount", "value"))
        gains.append(np.interp(0.7 * lent.iloc[-1], lent, value) / 0.7 / value.iloc[-1])
    (found,) = personal_loans.query(
        "from backtests where as_of = '2010-12-01' and ranking = 'rate' and budget_share = 0.7"
    ).itertuples()
    lower, upper = np.quantile(gains, [0.025, 0.975])
    assert found.gain_upper - found.gain_lower == pytest.approx(upper - lower, rel=0.25)
    assert found.gain_lower < np.median(gains) < found.gain_upper


def test_calibration_sets_each_fifth_beside_what_it_earned(personal_loans, loans):
    valued = personal_loans.model(
        "int_payback__values", "purpose = 'backtest' and known_at = '2010-12'"
    ).set_index("account_id")
    ranked = valued.sort_values("value_per_unit").join(loans["value"])
    found = personal_loans.query("from backtest_calibration where as_of = '2010-12-01'").set_index(
        "fifth"
    )
    for fifth, places in enumerate(np.array_split(range(len(ranked)), 5), start=1):
        sums = ranked.iloc[places][["lent", "expected_value", "value"]].sum()
        row = found.loc[str(fifth)]
        assert row["expected_value_per_unit"] == pytest.approx(
            sums["expected_value"] / sums["lent"]
        )
        assert row["realised_value_per_unit"] == pytest.approx(sums["value"] / sums["lent"])
    assert found.loc["all", "accounts"] == len(loans)


def test_later_cohorts_are_judged_by_the_backtests_scorecards(personal_loans):
    scores = scores_at(personal_loans, "2010-12").query("scorecard == 'time_to_profit'")
    outcomes = personal_loans.mart("customer_outcomes").set_index("first_account_id")["outcome"]
    expected = roc_auc_score(outcomes[scores["id"]] == "profitable", scores["probability"])
    (found,) = personal_loans.query("""
        from scorecard_performance
        where scorecard = 'time_to_profit' and sample = 'later_cohorts' and metric = 'auc'
    """).itertuples()
    assert (found.observations, found.value) == (len(scores), pytest.approx(expected))


def test_each_ranking_that_loses_is_noted_and_only_a_clear_loss_by_value_warns(personal_loans):
    rows = personal_loans.query("from backtests where budget_share = 0.7").set_index("ranking")
    ours, best_free = rows[~rows["is_free"]], rows[rows["is_free"]]["realised_value"].max()
    expected = {(name, "loses_to_no_model") for name in ours.index[ours["gain"] < 1]}
    expected |= {
        (name, "loses_to_free_rival") for name in ours.index[ours["realised_value"] < best_free]
    }
    found = personal_loans.query("from input_problems where input = 'backtests'")
    assert set(zip(found["column_name"], found["problem"], strict=True)) == expected
    leader = rows[rows["is_free"]].sort_values("realised_value").iloc[-1]
    is_clear = leader["lead_over_value_lower"] > 0
    assert set(found.query("severity == 'warning'")["column_name"]) == (
        {"value"} if is_clear else set()
    )


def test_funded_profit_is_profit_less_the_hurdle_rate_on_opening_balances(small):
    months = small.query("""
        select profit,
            coalesce(lag(balance) over (partition by customer_id order by month), 0) as owed
        from customer_months join customer_outcomes using (customer_id)
        where sample = 'holdout' and month_on_book <= 8 and cohort_months >= 8
    """)
    hurdle = (1.08 * 1.03) ** (1 / 12) - 1
    found = small.query("from acceptance_curves where control_month = 8 and acceptance_rate = 1")
    expected = (months["profit"] - hurdle * months["owed"]).sum()
    assert every(np.isclose(found["funded_profit"], expected, atol=1e-3))


def test_with_the_economy_value_keeps_up_with_the_free_rule_on_real_loans(build):
    book = read_book(reference_book("personal_loans"))
    book["economics"] = pd.read_csv(reference_book("us_economy") / "economics.csv")
    marts = "+payback__backtests +payback__backtest_calibration +payback__projection_backtests"
    dates = ["2009-12", "2010-06", "2010-12", "2011-05"]
    run = build(
        "personal_loans_economy", book, select=marts, hurdle_rate=0.05, backtest_dates=dates
    )
    gains = run.model("payback__backtests", "budget_share = 0.7").groupby("ranking")["gain"]
    assert gains.mean()["value"] >= max(1.43, gains.mean()["margin"] - 0.02)
    assert gains.min()["value"] >= 1.35
    levels = run.model("payback__backtest_calibration", "fifth = 'all'")
    assert levels.eval("expected_value_per_unit - realised_value_per_unit").abs().mean() <= 0.025
    write_offs = run.model("payback__projection_backtests", "measure = 'written_off'")
    assert every(write_offs["error"].abs() < 0.15)
