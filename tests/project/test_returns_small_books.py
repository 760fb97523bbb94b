"""Profit against return on books small enough to work out by hand."""

import hashlib
import itertools
import math

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from support.conditions import every
from support.runs import PROJECT, declared_subjects

FOLDERS = ("models/studies/profit_and_return", "models/answers/portfolio")
STATUSES = " +payback__scorecard_points payback__analyses"
SELECT = " ".join(f"+path:{folder}" for folder in FOLDERS) + STATUSES
STUDIES = [each["name"] for each in declared_subjects()["profit_and_return"]["analyses"]]
MARTS = [
    path.stem.removeprefix("payback__")
    for folder in FOLDERS
    for path in sorted((PROJECT / folder).glob("payback__*.sql"))
]


def statements(account, start, balance, **columns):
    """Monthly statements from month `start` of 2024; the first balance is a purchase."""
    months = [f"2024-{start + n:02}-01" for n in range(len(balance))]
    purchases = balance[:1] + [0] * (len(balance) - 1)
    rows = {"account_id": account, "month": months, "balance": balance, "purchases": purchases}
    return pd.DataFrame(rows | {"written_off": 0} | columns)


def small_build(build, name, histories, months, **attributes):
    rows = pd.concat(histories)
    accounts = pd.DataFrame({"account_id": rows.account_id.unique(), **attributes})
    book = {"accounts": accounts, "statements": rows}
    return build(name, book, select=SELECT, horizon_months=months, outcome_months=months)


def row(run, mart, **key):
    rows = run.mart(mart)
    (found,) = rows[(rows[list(key)] == pd.Series(key)).all(axis=1)].itertuples()
    return found


def skipped(run):
    return run.mart("analyses").set_index("analysis").reason.dropna().filter(STUDIES)


@pytest.fixture(scope="module")
def tiny(build):
    """At month 3:  cohort  balance  cumulative profit, return  average profit, return

    a               Jan     100      30    0.3                  10     0.1
    b               Jan     1000     60    0.06                 20     0.02
    c               Jan     0        -40   none, written off    -40/3  1/12
    d               Feb     0        30    none, covered        10     0.75
    e               Feb     200      20    0.1                  20/3   2/3
    f               Feb     in default in month 1, and never seen again
    """
    histories = [
        statements("a", 1, [100, 100, 100, 30], interest=[10, 10, 10, 0], days_past_due=0),
        statements("b", 1, [1000] * 3, interest=20, days_past_due=[0, 29, 0]),
        statements(
            "c",
            1,
            [48, 48, 0],
            interest=[4, 4, 0],
            written_off=[0, 0, 48],
            days_past_due=[0, 30, 60],
        ),
        statements("d", 2, [20, 20, 0], interest=[15, 15, 0], days_past_due=0),
        statements("e", 2, [10, 200, 200], interest=[20, 0, 0], days_past_due=0),
        statements("f", 2, [100], days_past_due=90),
    ]
    return small_build(build, "returns_tiny", histories, 3)


def ids_in(sample):
    for number in itertools.count():
        is_holdout = int(hashlib.md5(f"sample:{number}".encode()).hexdigest()[:8], 16) % 5 == 0
        if is_holdout == (sample == "holdout"):
            yield str(number)


@pytest.fixture(scope="module")
def graded(build):
    """One cohort and one month, with balances of 100. Grade A defaults 1 in 10 and B 4 in 10."""
    train = [("A", 90, 1)] * 20 + [("A", 0, 1)] * 180 + [("B", 90, 1)] * 80 + [("B", 0, 1)] * 120
    holdout = [("A", 0, 10), ("A", 0, 20), ("A", 0, -4), ("A", 0, -3), ("A", 90, -2)]
    holdout += [("B", 0, 50), ("B", 0, -5), ("B", 90, 8), ("B", 90, 7), ("B", 90, -30)]
    customers = [
        *zip(ids_in("train"), train, strict=False),
        *zip(ids_in("holdout"), holdout, strict=False),
    ]
    histories = [
        statements(
            name, 1, [100], days_past_due=days, interest=max(profit, 0), costs=max(-profit, 0)
        )
        for name, (_, days, profit) in customers
    ]
    return small_build(
        build, "returns_graded", histories, 1, grade=[each[0] for _, each in customers]
    )


@pytest.fixture(scope="module")
def losing(build):
    """One cohort, no defaulters, all alike in month 1, and all repaid at a loss in month 2."""
    histories = [
        statements(f"c{cost}", 1, [100, 0], interest=[1, 0], costs=[2, cost]) for cost in (2, 3, 4)
    ]
    return small_build(build, "returns_losing", histories, 2)


@pytest.fixture(scope="module")
def no_income(build):
    """Two cohorts whose costs differ, with no sign of what they earn. Half of each is repaid."""
    histories = [
        statements(f"c{n}", 1 + n % 2, [100, 100 * (n < 4)], costs=n, days_past_due=0)
        for n in range(8)
    ]
    return small_build(build, "returns_no_income", histories, 2)


@pytest.fixture(scope="module")
def no_losses(build):
    """Each pays interest, and one's debt is gone after its default, with no write-off."""
    histories = [
        statements("good", 1, [100, 100], interest=2, days_past_due=0),
        statements("bad", 1, [100, 0], interest=5, days_past_due=[90, 0]),
    ]
    unrecorded = [each.drop(columns="written_off") for each in histories]
    return small_build(build, "returns_no_losses", unrecorded, 2)


def test_ties_share_a_rank_and_no_balance_ranks_first_or_last(tiny):
    pair = {"month_on_book": 3, "measure_a": "cumulative_profit", "measure_b": "cumulative_return"}
    found = row(tiny, "rank_agreement", **pair)
    # a to e rank 2.5, 1, 5, 2.5, 4 by profit and 2, 4, 5, 1, 3 by return; the mean rank is 3.
    assert found.spearman == pytest.approx((0.5 - 2 + 4 + 1 + 0) / math.sqrt(9.5 * 10))
    # Their deciles are 4, 1, 9, 4, 7 and 3, 7, 9, 1, 5.
    assert found.same_decile_share == 1 / 5
    assert found.chi_square == pytest.approx(5 * (1 / 2 + 1 + 1 + 1 / 2 + 1 - 1))
    assert found.degrees_of_freedom == (4 - 1) * (5 - 1)
    assert found.p_value == pytest.approx(stats.chi2.sf(15, 12))
    cell = row(tiny, "rank_deciles", **pair, decile_a=4, decile_b=1)
    assert (cell.customers, cell.share_of_decile_a, cell.expected_customers) == (1, 1 / 2, 2 / 5)


def test_the_first_cohort_is_tested_against_the_last(tiny):
    found = row(tiny, "cohort_tests", month_on_book=3, measure="cumulative_profit")
    january, february = (30**2 + 60**2 + 40**2 - 50**2 / 3) / 2 / 3, (5**2 + 5**2) / 1 / 2
    assert found.t_statistic == pytest.approx((50 / 3 - 25) / math.sqrt(january + february))
    freedom = (january + february) ** 2 / (january**2 / 2 + february**2 / 1)
    assert found.degrees_of_freedom == pytest.approx(freedom)
    only_e_owes = row(tiny, "cohort_tests", month_on_book=3, measure="cumulative_return")
    assert np.isnan(only_e_owes.p_value)
    assert "fewer than two cohorts" in only_e_owes.reason


@pytest.mark.parametrize(
    ("measure", "total", "area"),
    [
        # b, a, d, e, c reach 0.6, 0.9, 1.2, 1.4 and 1 of the total: five trapezoids.
        ("cumulative_profit", 100, (0.3 + 0.75 + 1.05 + 1.3 + 1.2) / 5),
        # d, a, e, b, c reach 0.3, 0.6, 0.8, 1.4 and 1: the write-off stays in the return.
        ("cumulative_return", 100 / 1300, (0.15 + 0.45 + 0.7 + 1.1 + 1.2) / 5),
    ],
)
def test_concentration_is_the_area_above_the_diagonal(tiny, measure, total, area):
    found = row(tiny, "profit_concentration", measure=measure, population="all")
    assert (found.total, found.vulnerability) == pytest.approx((total, 1 / 5))
    assert found.stobachoff == pytest.approx((area - 0.5) / area)


def test_the_curve_runs_straight_within_a_customer_and_a_tie(tiny):
    curve = tiny.mart("concentration_curves").query(
        "measure == 'cumulative_profit' and population == 'all'"
    )
    values = curve.set_index("customer_share").cumulative_value
    assert values[[0.1, 0.3, 0.8, 0.9]].tolist() == pytest.approx([60 / 2, 60 + 60 / 4, 140, 120])


def test_margins_set_accepting_by_profit_against_accepting_by_return(tiny):
    key = {"ranking": "hindsight", "sample": "all"}
    # At 50% and 60%, either profit accepts a, b and d, and either return a, d and e.
    coverage = (120 - 80) + (120 / 1100 - 80 / 300) * 1100
    profit = (40 - 80 / 3) + ((10 + 20) / 1100 - (10 + 400 / 3) / 300) * 1100
    found = row(tiny, "marginal_analysis", **key, acceptance_rate=0.6)
    assert (found.marginal_coverage, found.marginal_profit) == pytest.approx((coverage, profit))
    # At 80%, both cumulative measures reject c, but average return rejects b.
    found = row(tiny, "marginal_analysis", **key, acceptance_rate=0.8)
    wider = (140 / 3 - 40 / 3) + ((30 + 400 / 3) / 1300 - (10 + 400 / 3) / 300) * 1300
    assert (found.marginal_coverage, found.marginal_profit) == pytest.approx((0, wider))
    assert abs(wider) < abs(profit)
    found = row(tiny, "acceptance_ranges", **key)
    assert (found.lowest_rate, found.highest_rate, found.coverage_given_up) == (0.5, 0.6, 0)


def test_vintages_keep_write_offs_and_lost_defaulters(tiny):
    found = row(tiny, "vintages", cohort="all", month_on_book=3)
    assert (found.customers, found.customers_lost, found.default_rate) == (5, 1, 2 / 6)
    assert (found.share_covered, found.share_ever_covered) == (1 / 5, 2 / 5)
    assert found.cumulative_return == pytest.approx(100 / 1300)
    assert found.average_return == pytest.approx((0.1 * 100 + 0.02 * 1000 + 2 / 3 * 200) / 1300)
    january = row(tiny, "vintages", cohort="2024-01", month_on_book=3)
    assert (january.profit, january.mean_cumulative_profit) == pytest.approx((10 + 20 - 48, 50 / 3))


def test_every_account_rolls_somewhere(tiny):
    rolls = tiny.mart("roll_rates").query("period == '2024-03'")
    assert rolls[["from_bucket", "to_bucket", "accounts", "balance"]].values.tolist() == [
        ["1-29", "current", 1, 1000],
        ["30-59", "written_off", 1, 48],
        ["90+", "unknown", 1, 100],
        ["current", "current", 3, 100 + 20 + 10],
    ]
    found = row(tiny, "roll_rates", period="2024-02", from_bucket="current", to_bucket="30-59")
    assert (found.roll_rate, found.balance_roll_rate) == (1 / 3, 48 / 1148)


def test_spells_end_and_may_start_past_the_horizon(tiny):
    assert tiny.mart("covered_spells").values.tolist() == [
        ["a", 1, 4, 4, 1, "earnings", "still_covered"],
        ["d", 1, 2, 3, 2, "earnings", "still_covered"],
        ["e", 1, 1, 1, 1, "earnings", "uncovered"],
    ]


def test_calendar_profit_adds_the_cohorts_of_each_month(tiny):
    expected = [10 + 20 + 4, 10 + 20 + 4 + 15 + 20, 10 + 20 - 48 + 15, 0]
    assert tiny.mart("calendar_profit").profit.tolist() == expected


def test_an_attribute_is_tested_on_the_training_sample(graded):
    found = row(graded, "default_attributes", attribute="grade")
    # A holds 60% of the good payers and 20% of the defaulters; each grade expects 50 defaulters.
    assert found.information_value == pytest.approx(0.4 * math.log(3) + 0.4 * math.log(2))
    assert found.chi_square == pytest.approx(2 * 30**2 / 50 + 2 * 30**2 / 150)
    assert (found.degrees_of_freedom, found.least_expected, found.is_selected) == (1, 50, True)


@pytest.mark.parametrize(("measure", "unit"), [("average_profit", 1), ("cumulative_return", 1000)])
def test_opportunity_cost_has_four_parts(graded, measure, unit):
    found = row(graded, "default_opportunity_cost", measure=measure, acceptance_rate=0.5)
    assert [
        found.rejected_defaulters_profit,
        found.rejected_good_payers_profit,
        found.accepted_good_payers_loss,
        found.accepted_defaulters_profit,
        found.rejected_profitable_defaulters_profit,
    ] == pytest.approx(np.array([8 + 7 - 30, 50 - 5, 4 + 3, -2, 8 + 7]) / unit)
    assert (found.rejected_profitable_defaulters, found.accepted_loss_making_good_payers) == (2, 2)
    assert found.opportunity_cost == pytest.approx((-15 + 45) / (7 - 2))


def test_a_loss_no_balance_and_no_defaulters_each_give_their_reason(losing):
    found = losing.mart("profit_concentration").set_index(["measure", "population"])
    assert every(found[["stobachoff", "vulnerability"]].isna())
    assert found.total["cumulative_profit", "all"] == -(3 + 2 + 3 + 4)
    assert found.reason["cumulative_profit", "all"] == "the total is not positive"
    assert "owe nothing" in found.reason["cumulative_return", "all"]
    assert "no customer" in found.reason["cumulative_profit", "defaulters"]
    assert every(losing.mart("concentration_curves").share_of_total.isna())
    margins = losing.mart("marginal_analysis")
    assert every(margins.marginal_coverage.isna())
    assert "owe nothing" in margins.reason[0]
    assert "nothing is owed" in losing.mart("acceptance_ranges").reason[0]
    assert "owe nothing" in row(losing, "vintages", cohort="all", month_on_book=2).reason


def test_customers_who_all_tie_have_no_correlation(losing):
    first = losing.mart("rank_agreement").query("month_on_book == 1")
    assert every(first[["spearman", "same_decile_share", "p_value"]].isna())
    assert first.reason.str.startswith("every customer ties on").sum() == 6


def test_analyses_that_cannot_run_say_why(losing):
    reasons = skipped(losing)
    assert set(reasons.index) == {
        "cohort_tests",
        "covered_spells",
        "default_opportunity_cost",
        "marginal_analysis_by_scorecard",
        "roll_rates",
    }
    fits = losing.mart("analyses").set_index("analysis").reason
    assert fits.default_attributes.endswith("is known to have defaulted")


@pytest.mark.parametrize(
    ("book", "cause", "kept"),
    [("no_income", "no interest", set()), ("no_losses", "no write-offs", {"calendar_profit"})],
)
def test_a_book_that_cannot_show_its_profit_keeps_no_figure_of_it(request, book, cause, kept):
    run = request.getfixturevalue(book)
    reasons = skipped(run)
    assert set(STUDIES) - set(reasons.index) == {"vintages", "roll_rates", *kept}
    assert every(reasons.str.contains(cause))
    assert cause in row(run, "analyses", analysis="portfolio_profit").reason
    assert every(run.mart("portfolio")[["profit", "irr", "realised_value"]].isna())
    months = run.mart("calendar_profit")
    assert (months.profit.count(), months.operating_profit.count()) == (0, 2 * len(kept))
    for mart in [
        "covered_spells",
        "cohort_tests",
        "rank_agreement",
        "rank_deciles",
        "profit_concentration",
        "concentration_curves",
        "marginal_analysis",
        "acceptance_ranges",
        "default_opportunity_cost",
    ]:
        assert run.mart(mart).empty, mart
    vintages = run.mart("vintages")
    assert every(vintages.filter(regex="^(mean_)?(cumulative_|average_|profit|share_)").isna())
    assert every(vintages.default_rate.notna())


def test_without_a_hurdle_rate_there_is_a_profit_and_no_value(tiny):
    book = row(tiny, "portfolio", attribute="all")
    assert (book.profit, book.accounts_with_value) == (100, 0)
    assert np.isnan(book.realised_value)
    assert every(tiny.mart("calendar_profit").economic_profit.isna())
    assert every(tiny.model("int_payback__control_months").funded_profit.isna())


@pytest.mark.parametrize("book", ["tiny", "graded", "losing"])
def test_no_figure_is_infinite_or_not_a_number(request, book):
    run = request.getfixturevalue(book)
    assert len(MARTS) > 10
    with duckdb.connect(run.warehouse / "build.duckdb", read_only=True) as connection:
        for mart in MARTS:
            table = connection.table(f"main_payback.payback__{mart}")
            for name, kind in zip(table.columns, table.types, strict=True):
                if kind == "DOUBLE":
                    assert not table.filter(f"not isfinite({name})").fetchall(), (mart, name)
