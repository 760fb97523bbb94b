"""Profit against return, worked out again in pandas and scipy from the customer-level marts."""

import hashlib
import re
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from support.runs import PROJECT

MEASURES = ["cumulative_profit", "cumulative_return", "average_profit", "average_return"]


@pytest.fixture(scope="module", params=["example", "personal_loans"])
def book(request):
    run = request.getfixturevalue(request.param)
    rows = run.query(
        f"""select customer_id, month_on_book, cohort, sample, is_defaulter, is_covered,
            is_in_default, profit, real_balance, {", ".join(MEASURES)}
        from customer_months join customer_outcomes using (customer_id)
        where month_on_book <= 30 and cohort is not null order by 1, 2"""
    )
    assert rows.cumulative_profit.count() > 100_000
    ties = {name: hashlib.md5(f"fit:{name}".encode()).hexdigest() for name in set(rows.customer_id)}
    rows["tie"] = rows.customer_id.map({name: int(digest[:8], 16) for name, digest in ties.items()})
    months = {month: each.set_index("customer_id") for month, each in rows.groupby("month_on_book")}
    scores = dict(list(run.mart("customer_scores").set_index("customer_id").groupby("scorecard")))
    return SimpleNamespace(run=run, mart=run.mart, rows=rows, months=months, scores=scores)


def standing(rows, measure):
    no_return = rows.is_covered.map({True: np.inf, False: -np.inf})
    return rows[measure].round(10 if measure.endswith("return") else 6).fillna(no_return)


def shares(rows, measure):
    """Each customer's part of the portfolio's measure."""
    if measure.endswith("profit"):
        return rows[measure]
    weighted = rows.average_return.fillna(0) * rows.real_balance
    amounts = rows.cumulative_profit if measure == "cumulative_return" else weighted
    return amounts / (rows.real_balance.sum() or np.nan)


def best_first(rows, values):
    return rows.iloc[np.lexsort((rows.tie, -values[rows.index]))]


def accepted(rows, rate):
    return rows.iloc[: -(-len(rows) * round(rate * 100) // 100)]


def by_scorecard(book, scorecard, month):
    scores = book.scores[scorecard]
    holdout = book.months[month].query("sample == 'holdout'")
    return best_first(holdout, scores.probability.fillna(scores.score))


def test_rank_agreement_matches_scipy(book):
    found = book.mart("rank_agreement").set_index(["month_on_book", "measure_a", "measure_b"])
    tables = book.mart("rank_deciles").set_index(found.index.names)
    assert len(found) == 30 * 6
    for month in (2, 7, 12, 24, 30):
        ranks = {
            each: standing(book.months[month], each).rank(ascending=False) for each in MEASURES
        }
        deciles = {each: (10 * (rank - 1)) // len(rank) + 1 for each, rank in ranks.items()}
        for a, b in combinations(MEASURES, 2):
            row, table = found.loc[month, a, b], pd.crosstab(deciles[a], deciles[b])
            assert tables.loc[month, a, b].customers.tolist() == table.values.ravel().tolist()
            test, spearman = stats.chi2_contingency(table), stats.spearmanr(ranks[a], ranks[b])
            assert [row.spearman, row.spearman_p_value] == pytest.approx(list(spearman), rel=1e-5)
            assert [row.chi_square, row.p_value, row.degrees_of_freedom] == pytest.approx(test[:3])
            assert row.same_decile_share == pytest.approx((deciles[a] == deciles[b]).mean())


def test_cohort_tests_match_scipy(book):
    found = book.mart("cohort_tests").query("month_on_book > 1")
    assert len(found) == 29 * 4
    for row in found.itertuples():
        rows = book.months[row.month_on_book][["cohort", row.measure]].dropna()
        cohorts = [each for _, each in rows.groupby("cohort")[row.measure] if len(each) > 1]
        test = stats.ttest_ind(cohorts[0], cohorts[-1], equal_var=False)
        expected = pytest.approx([test.statistic, test.df, test.pvalue], rel=1e-4, abs=1e-5)
        assert [row.t_statistic, row.degrees_of_freedom, row.p_value] == expected


def test_concentration_matches_the_sorted_curve(book):
    found = book.mart("profit_concentration")
    curves = book.mart("concentration_curves").set_index(["control_month", "measure", "population"])
    assert len(found) == 3 * 4 * 3
    for row in found.itertuples():
        rows = book.months[row.control_month]
        if row.population != "all":
            rows = rows[rows.is_defaulter == (row.population == "defaulters")]
        ties = shares(rows, row.measure).groupby(-standing(rows, row.measure))
        x = np.r_[0, ties.size().cumsum() / len(rows)]
        y = np.r_[0, ties.sum(min_count=1).cumsum()]
        curve = curves.loc[row.control_month, row.measure, row.population]
        assert_allclose(curve.cumulative_value, np.interp(curve.customer_share, x, y), 1e-6, 1e-9)
        signed = "cumulative_profit" if row.measure == "cumulative_return" else row.measure
        expected = [np.nan, np.nan]
        if y[-1] > 0:
            area = np.trapezoid(y / y[-1], x)
            expected = [
                (area - 0.5) / area,
                (standing(rows, signed)[rows[signed].notna()] < 0).sum() / len(rows),
            ]
        assert_allclose([row.stobachoff, row.vulnerability], expected, atol=1e-7)
        assert pd.isna(row.reason) == (y[-1] > 0)


def test_margins_match_the_accepted_portfolios(book):
    found = book.mart("marginal_analysis")
    assert set(found.ranking) == {"hindsight", "return", "coverage", "time_to_profit", "default"}
    for (ranking, sample, month), rates in found.groupby(["ranking", "sample", "control_month"]):
        assert rates.acceptance_rate.tolist() == [0.5, 0.6, 0.7, 0.8, 0.9, 0.95]
        rows = book.months[month]
        rows = rows if sample == "all" else rows[rows["sample"] == sample]
        for view, column in (("cumulative", "marginal_coverage"), ("average", "marginal_profit")):
            profit, returns = f"{view}_profit", f"{view}_return"
            if ranking == "hindsight":
                sides = [best_first(rows, standing(rows, each)) for each in (profit, returns)]
            else:
                sides = [by_scorecard(book, each, month) for each in ("profit", ranking)]
            for rate, margin in zip(rates.acceptance_rate, rates[column], strict=True):
                first, second = (accepted(side, rate) for side in sides)
                gap = shares(first, returns).sum() - shares(second, returns).sum()
                expected = (
                    first[profit].sum() - second[profit].sum() + gap * first.real_balance.sum()
                )
                assert margin == pytest.approx(expected, abs=0.01)


def test_the_range_joins_the_rates_with_the_largest_margins(book):
    keys = ["ranking", "sample", "control_month"]
    ranges = book.mart("acceptance_ranges").set_index(keys)
    margins = book.mart("marginal_analysis").groupby(keys)
    assert margins.ngroups == len(ranges) >= 5 * 3
    for key, rows in margins:
        sizes = rows.set_index("acceptance_rate")[["marginal_coverage", "marginal_profit"]].abs()
        coverage, profit, row = sizes.marginal_coverage, sizes.marginal_profit, ranges.loc[key]
        assert [row.lowest_rate, row.highest_rate] == sorted(sizes.idxmax())
        assert row.coverage_given_up == pytest.approx(coverage.max() - coverage[profit.idxmax()])
        assert row.profit_given_up == pytest.approx(profit.max() - profit[coverage.idxmax()])


def test_opportunity_cost_matches_the_rejected_and_accepted(book):
    found = book.mart("default_opportunity_cost")
    assert len(found) == 3 * 4 * 20
    ordered = {month: by_scorecard(book, "default", month) for month in (12, 24, 30)}
    for row in found.itertuples():
        rows = ordered[row.control_month]
        value, bad = shares(rows, row.measure).to_numpy(), rows.is_defaulter.to_numpy(bool)
        taken = np.arange(len(rows)) < len(accepted(rows, row.acceptance_rate))
        groups = [~taken & bad, ~taken & ~bad, taken & ~bad & (value < -1e-13), taken & bad]
        parts = np.array([value[each].sum() for each in groups]) * [1, 1, -1, 1]
        assert [
            row.rejected_defaulters_profit,
            row.rejected_good_payers_profit,
            row.accepted_good_payers_loss,
            row.accepted_defaulters_profit,
        ] == pytest.approx(parts)
        assert row.accepted_loss_making_good_payers == groups[2].sum()
        assert row.rejected_profitable_defaulters == (groups[0] & (value > 1e-13)).sum()
        assert row.profit_forgone == pytest.approx(value[~taken].sum())
        ratio = parts[:2].sum() / (parts[2:].sum() or np.nan)
        assert row.opportunity_cost == pytest.approx(ratio, nan_ok=True)
        assert row.predictive_accuracy == pytest.approx((taken != bad).mean())


def test_every_attribute_is_tested_against_default(book):
    found, bins = book.mart("default_attributes"), book.mart("default_bins")
    tried = book.mart("attribute_selection").query("scorecard == 'default'")
    assert (
        found[["attribute", "is_selected"]].values.tolist()
        == tried[["attribute", "is_selected"]].values.tolist()
    )
    labels = book.mart("customer_outcomes").query("sample == 'train'").is_defaulter.dropna()
    tested = found.dropna(subset="chi_square")
    assert set(found.attribute[found.is_selected]) <= set(tested.attribute)
    assert len(tested) >= 5
    for row in tested.itertuples():
        own = bins[bins.attribute == row.attribute]
        table = np.array([own.defaulters, own.customers - own.defaulters])
        assert (table[0].sum(), table.sum()) == (labels.sum(), len(labels))
        test = stats.chi2_contingency(table, correction=False)
        assert [row.chi_square, row.p_value, row.degrees_of_freedom] == pytest.approx(test[:3])
        bads, goods = (table + 0.5 * (table == 0).any(axis=0)) / table.sum(axis=1, keepdims=True)
        assert row.information_value == pytest.approx(((goods - bads) * np.log(goods / bads)).sum())


def test_attributes_are_tested_with_too_few_defaulters_for_a_scorecard(credit_cards):
    status = credit_cards.mart("analyses").set_index("analysis").status
    assert (status["default"], status["default_attributes"]) == ("skipped", "ran")
    assert credit_cards.mart("default_attributes").chi_square.notna().any()


def test_vintages_match_pandas(book):
    rows = book.rows.assign(weighted=book.rows.average_return * book.rows.real_balance)
    so_far = rows[["is_in_default", "is_covered"]].astype(bool).groupby(rows.customer_id).cummax()
    rows = rows.assign(defaulted=so_far.is_in_default, ever_covered=so_far.is_covered)
    vintages = book.mart("vintages")
    for is_all, keys in ((True, ["month_on_book"]), (False, ["cohort", "month_on_book"])):
        found, groups = vintages[(vintages.cohort == "all") == is_all], rows.groupby(keys)
        balance = groups.real_balance.sum().replace(0, np.nan)
        expected = {f"mean_{each}": groups[each].mean() for each in MEASURES}
        expected |= {each: groups[each].sum() for each in ("profit", *MEASURES[::2])}
        expected |= {
            "cumulative_return": groups.cumulative_profit.sum() / balance,
            "average_return": groups.weighted.sum() / balance,
            "default_rate": groups.defaulted.mean(),
            "share_covered": groups.is_covered.mean(),
            "share_ever_covered": groups.ever_covered.mean(),
        }
        for name, values in expected.items():
            assert_allclose(found[name], values.astype(float), 1e-7, 1e-8, err_msg=name)


def test_roll_rates_match_pandas(book):
    rows = book.run.model("stg_payback__statements").sort_values(["account_id", "month_index"])
    names = ["current", "1-29", "30-59", "60-89", "90+"]
    bucket = pd.cut(rows.days_past_due, [-1, 0, 29, 59, 89, np.inf], labels=names).astype(str)
    is_gone = (rows.written_off > 0).groupby(rows.account_id).cummax()
    rows["start"] = bucket.mask(rows.balance <= 0, "no_balance").mask(is_gone, "written_off")
    rows["end"] = rows.groupby("account_id").start.shift(-1).fillna("closed")
    rows = rows[~is_gone & (rows.month_index < rows.month_index.max())]
    expected = rows.groupby(["start", "end"]).size()
    rolls = book.mart("roll_rates")
    assert len(expected) >= 5
    for rows in (rolls[rolls.period == "all"], rolls[rolls.period != "all"]):
        assert (
            rows.groupby(["from_bucket", "to_bucket"]).accounts.sum().to_dict()
            == expected.to_dict()
        )
    assert rolls.balance.sum() > 0
    starts = rolls.groupby(["product", "period", "from_bucket"])
    assert_allclose(rolls.roll_rate, rolls.accounts / starts.accounts.transform("sum"))
    assert_allclose(rolls.balance_roll_rate, rolls.balance / starts.balance.transform("sum"))


def test_spells_are_the_runs_of_covered_months(book):
    rows = book.run.query(
        "select customer_id, month_on_book, is_covered from customer_months order by 1, 2"
    )
    covered = rows.is_covered.astype(bool)
    runs = covered.groupby(rows.customer_id)
    starts, ends = (rows[covered & ~runs.shift(step, fill_value=False)] for step in (1, -1))
    found = book.mart("covered_spells")
    assert len(starts) > 1000
    assert found.customer_id.tolist() == starts.customer_id.tolist()
    assert found.first_month_on_book.tolist() == starts.month_on_book.tolist()
    assert found.last_month_on_book.tolist() == ends.month_on_book.tolist()
    is_last_row = ~rows.customer_id.duplicated(keep="last")
    assert (found.ending == "still_covered").tolist() == is_last_row[ends.index].tolist()


def test_calendar_profit_matches_pandas_and_the_reconciliation(book):
    flows = ["interest", "fees", "commission", "costs", "written_off", "recovered", "profit"]
    columns = [*flows, "balance", "variable_contribution", "operating_profit", "economic_profit"]
    rows = book.run.query(f"select month, {', '.join(columns)} from customer_months")
    found = book.mart("calendar_profit")
    assert_allclose(found[columns], rows.groupby("month").sum(), atol=0.001)
    totals = book.mart("reconciliation").set_index("measure").mart_total[[*flows, "overheads"]]
    assert_allclose(found[totals.index].sum(), totals, rtol=0, atol=0.01)


def test_the_queries_in_the_docs_answer(book):
    page = (PROJECT / "docs" / "profit-and-return.md").read_text()
    tenths, ranks, cost = map(book.run.query, re.findall(r"```sql\n(.*?)```", page, re.DOTALL))
    profits = book.months[30].cumulative_profit
    best = profits.nlargest(len(profits) // 10).sum() / profits.sum()
    assert tenths.share_of_profit[0] == pytest.approx(best, abs=0.002)
    assert (len(tenths), len(ranks), len(cost)) == (10, 3, 3)
