"""Where the money was made: the portfolio's marts against pandas and scipy on the books' files."""

import re

import numpy as np
import pandas as pd
import pytest

from support import small_book
from support.books import read_book, reference_book
from support.conditions import every
from support.portfolio_by_hand import figures, members, month_number, months_of

AMOUNTS = ["lent", "balance", "revenue", "written_off", "recovered", "profit", "realised_value"]
DEFAULT_DAYS = small_book.SETTINGS["default_days"]


@pytest.fixture(scope="module")
def book(small):
    book = read_book(small.warehouse.with_name("book"))
    opened = book["accounts"].opened_on
    book["accounts"] = book["accounts"].assign(
        cohort=opened.str[:7], cohort_year=opened.str[:4], all="all"
    )
    return book


def bands_of(run, attribute, mart="portfolio"):
    rows = run.mart(mart)
    return rows[rows.attribute == attribute].sort_values("band_order").set_index("band")


def assert_figures(run, book, attribute, default_days):
    accounts, months = book["accounts"].set_index("account_id"), months_of(book)
    bands = bands_of(run, attribute)
    assert bands.accounts.sum() == len(accounts)
    for band, row in bands.iterrows():
        own = months.account_id.isin(accounts.index[members(band, accounts[attribute])])
        expected = figures(months[own], default_days)
        assert row[list(expected)].to_dict() == pytest.approx(expected, rel=1e-6, abs=1e-6), band
    return bands


@pytest.mark.parametrize("attribute", ["all", "grade", "age", "product", "cohort", "cohort_year"])
def test_a_band_has_the_figures_of_the_accounts_that_its_label_names(small, book, attribute):
    assert_figures(small, book, attribute, DEFAULT_DAYS)


@pytest.mark.parametrize("attribute", ["grade", "annual_rate"])
def test_real_loans_have_the_yield_the_losses_and_the_irr_of_their_cash(personal_loans, attribute):
    book = read_book(reference_book("personal_loans"))
    bands = assert_figures(personal_loans, book, attribute, 90)
    accounts = book["accounts"].set_index("account_id")
    lost = months_of(book).groupby("account_id").net_loss.sum()
    for band, row in bands.iterrows():
        own = accounts[members(band, accounts[attribute])]
        assert row.lent == own.amount.sum()
        assert row.loss_rate == pytest.approx(lost[own.index].sum() / own.amount.sum())
    assert bands.eval("accounts * share_covered").sum() == pytest.approx(8247)


@pytest.mark.parametrize(
    "name", ["small", "worked_example", "example", "auto_loans", "credit_cards", "taiwan_cards"]
)
def test_every_attributes_bands_add_up_to_all_and_to_the_accounts(request, name):
    run = request.getfixturevalue(name)
    summary, portfolio = run.mart("account_summary"), run.mart("portfolio")
    expected = {"accounts": len(summary), **summary[AMOUNTS].sum(min_count=1)}
    totals = portfolio.groupby("attribute")[list(expected)].sum(min_count=1)
    attributes = summary.columns[summary.columns.get_loc("contract_source") + 1 :]
    assert set(totals.index) == {"all", "product", "cohort", "cohort_year", *attributes}
    for attribute, found in totals.iterrows():
        assert found.to_dict() == pytest.approx(expected, nan_ok=True), attribute
    places = portfolio.groupby("attribute").band_order
    assert every(places.apply(lambda each: sorted(each) == list(range(1, len(each) + 1))))


def test_an_account_keeps_its_attributes_but_not_the_protected_ones(small, book):
    found = small.mart("account_summary").set_index("account_id")
    given = book["accounts"].set_index("account_id").loc[found.index]
    columns = ["customer_id", "product", "grade", "age", "credit_limit", "amount"]
    pd.testing.assert_frame_equal(found[columns], given[columns])
    assert found.cohort.dt.strftime("%Y-%m").equals(given.cohort)
    assert "sex" in given
    assert "sex" not in {*found.columns, *small.mart("portfolio").attribute}


def test_an_account_has_its_last_statements_status_and_balance_and_its_value(small, book):
    found = small.mart("account_summary").set_index("account_id")
    last = months_of(book).query("is_last").set_index("account_id").loc[found.index]
    cases = [last.written_off > 0, last.balance == 0, last.days_past_due >= DEFAULT_DAYS]
    expected = np.select(cases, ["written_off", "paid", "default"], "open")
    assert set(expected) == {"written_off", "paid", "default", "open"}
    assert found.status.tolist() == expected.tolist()
    assert found.balance.tolist() == last.balance.tolist()
    values = small.mart("account_values").set_index("account_id")
    assert found.realised_value[values.index].equals(values.realised_value)


def test_vintages_count_the_accounts_that_have_had_each_month(small, book):
    accounts = book["accounts"].set_index("account_id")
    accounts["opened"] = month_number(accounts.opened_on)
    accounts["lent"] = small.mart("account_summary").set_index("account_id").lent
    months = months_of(book)
    months["on_book"] = months["at"] - months.account_id.map(accounts.opened) + 1
    expected = {}
    for month in range(1, months["at"].max() - accounts.opened.min() + 2):
        so_far = months[months.on_book <= month].groupby("account_id")
        old = accounts[accounts.opened + month - 1 <= months["at"].max()].assign(
            loss=so_far.net_loss.sum(), bad=so_far.days_past_due.max() >= DEFAULT_DAYS
        )
        both = pd.concat([old, old.assign(cohort_year="all")])
        for key, own in both.groupby(["grade", "cohort_year"]):
            figures = [len(own), own.bad.mean(), own.loss.sum() / own.lent.sum()]
            expected[*key, month] = pytest.approx(figures)
    found = bands_of(small, "grade", "portfolio_vintages")
    found = found.set_index(["cohort_year", "month_on_book"], append=True)
    assert found[["accounts", "default_rate", "loss_rate"]].T.to_dict("list") == expected


@pytest.mark.parametrize(("period", "length"), [("all", 99), ("last_12_months", 12)])
def test_roll_rates_by_grade_count_each_move(small, book, period, length):
    months = months_of(book).merge(book["accounts"][["account_id", "grade", "product"]])
    cases = [months.written_off > 0, months.balance <= 0, months.days_past_due == 30]
    months["from_bucket"] = np.select(cases, ["written_off", "no_balance", "30-59"], "current")
    months["to_bucket"] = months.groupby("account_id").from_bucket.shift(-1, fill_value="closed")
    left = months["at"].max() - months["at"]
    moves = months[left.between(1, length) & (months.from_bucket != "written_off")]
    key = ["grade", "product", "from_bucket", "to_bucket"]
    counts = moves.groupby(key).size()
    found = bands_of(small, "grade", "portfolio_roll_rates").query("period == @period")
    found = found.set_index(key[1:], append=True)
    assert found.accounts.to_dict() == counts.to_dict()
    shares = counts / counts.groupby(key[:3]).transform("sum")
    assert found.roll_rate.to_dict() == pytest.approx(shares.to_dict())
    assert found.balance.to_dict() == pytest.approx(moves.groupby(key).balance.sum().to_dict())


def test_what_a_real_book_cannot_show_is_null(taiwan_cards, credit_cards, auto_loans):
    def unknown(run):
        return set(
            bands_of(run, "all")
            .drop(columns=["lower_bound", "upper_bound"])
            .isna()
            .any()
            .loc[lambda is_null: is_null]
            .index
        )

    losses = {"written_off", "recovered", "loss_rate", "annual_loss_rate"}
    earnings = {"revenue", "profit", "yield", "irr", "realised_value", "share_covered"}
    values = {"realised_value", "lifetime_value", "lifetime_value_per_unit"}
    assert unknown(credit_cards) == losses | values | {"profit", "irr"}
    assert unknown(taiwan_cards) == losses | values | earnings
    assert unknown(auto_loans) == values | {"share_covered"}
    assert bands_of(taiwan_cards, "cohort").index.tolist() == ["(missing)"]


LOANS = 210
PROVISIONS = "What should I provide for, and whom should I watch?"
TAKEN = {
    "status": "attribute_attribute_status",
    "all": "attribute_all",
    "cohort": "attribute_cohort",
}
ODD = ['it\'s "x" `y`; -- {{ z }}, 100%', "Pay (€)", "select", "attribute_status"]
RENAMED = TAKEN | {"pay (€)": "attribute_pay (€)", "${env:HOME}": "$ {env:HOME}"}


def odd_book():
    """Loans of 1,000 that pay 1% a month and are repaid in their fourth. The last is first seen in
    its third, the one before is lost from sight, and the one before that has no statements."""
    random, number = np.random.default_rng(0), np.arange(LOANS)
    accounts = pd.DataFrame(
        {
            "account_id": [f"L{each:03}" for each in number],
            "opened_on": "2024-01-15",
            "amount": 1000,
            "term_months": 3,
            "sub_grade": [f"{'ABCDEFG'[each % 35 // 5]}{each % 5 + 1}" for each in number],
            "risk_grade": number % 35 + 1,
            "employer": np.where(number < 60, number % 3, number).astype(str).astype(object)
            + " Ltd",
            "note": np.resize(["(missing)", None, "all", "(other)", 'it\'s \\ "so"'], LOANS),
            "moved_on": [f"{1980 + each % 3}-05-{13 + each % 15}" for each in number],
            **{
                f"size_{digits + 5}": random.lognormal(0, 1, LOANS) * 10.0**digits
                for digits in (-4, 0, 8)
            },
            "change": random.normal(0, 30, LOANS).round(),
            **{
                name: [f"{at} {each % 2} '" for each in number]
                for at, name in enumerate([*ODD, *RENAMED])
            },
        }
    )
    months = pd.DataFrame(
        {
            "month": ["2024-01", "2024-02", "2024-03", "2024-04"],
            "balance": [1000, 1000, 1000, 0],
            "purchases": [1000, 0, 0, 0],
            "payments": [0, 10, 10, 1010],
            "interest": [0, 10, 10, 10],
            "written_off": 0,
            "days_past_due": 0,
        }
    )
    statements = (
        accounts[["account_id"]]
        .merge(months, how="cross")
        .query(
            "account_id != 'L207' and not (account_id == 'L208' and month > '2024-02')"
            " and not (account_id == 'L209' and month < '2024-03')"
        )
    )
    return {"accounts": accounts, "statements": statements}


@pytest.fixture(scope="module")
def odd(build):
    return build("odd_portfolio", odd_book(), command="run --selector portfolio", hurdle_rate=0)


def test_a_name_that_is_taken_or_holds_quotes_is_a_column_and_an_attribute(odd):
    summary, given = odd.mart("account_summary"), odd_book()["accounts"]
    for name, shown in ({each: each for each in ODD} | RENAMED).items():
        assert summary[shown].equals(given[name]), name
        assert bands_of(odd, shown).index.tolist() == sorted(set(given[name]))
    assert set(summary.status) == {"paid", "unknown"}


def test_a_grade_stays_whole_and_only_a_crowd_of_categories_is_pooled(odd):
    given = odd_book()["accounts"]
    assert bands_of(odd, "sub_grade").index.tolist() == sorted(set(given.sub_grade))
    assert bands_of(odd, "risk_grade").index.tolist() == [str(each) for each in range(1, 36)]
    employers = {"0 Ltd": 20, "1 Ltd": 20, "2 Ltd": 20, "(other)": 150}
    assert list(bands_of(odd, "employer").accounts.items()) == list(employers.items())
    assert bands_of(odd, "moved_on").index.tolist() == ["1980", "1981", "1982"]
    notes = ['"(missing)"', '"(other)"', "all", 'it\'s \\ "so"', "(missing)"]
    assert list(bands_of(odd, "note").accounts.items()) == [(each, 42) for each in notes]


@pytest.mark.parametrize("attribute", ["size_1", "size_5", "size_13", "change"])
def test_numbers_of_any_size_get_a_few_round_bands_in_order(odd, attribute):
    bands, values = bands_of(odd, attribute), odd_book()["accounts"][attribute]
    assert bands.accounts.tolist() == [members(band, values).sum() for band in bands.index]
    assert 5 <= len(bands) <= 6
    edges = bands.lower_bound.tolist()[1:]
    assert edges == sorted(edges) == bands.upper_bound.tolist()[:-1]
    assert edges == [float(f"{edge:.2g}") for edge in edges]


def test_loans_at_one_percent_a_month_return_that_however_much_of_them_is_seen(odd):
    bands = bands_of(odd, "risk_grade")
    assert bands["yield"].tolist() == pytest.approx([0.12] * 35)
    assert bands.irr.tolist() == pytest.approx([1.01**12 - 1] * 35, abs=1e-7)
    last = odd.mart("account_summary").set_index("account_id").loc["L207":]
    assert last.status.tolist() == ["unknown", "unknown", "paid"]
    expected = {
        "balance": [None, None, 0],
        "profit": [None, 10, 20],
        "realised_value": [None, 10, None],
    }
    assert last[list(expected)].replace(np.nan, None).to_dict("list") == expected
    vintages = bands_of(odd, "all", "portfolio_vintages").query("cohort_year == 'all'")
    assert vintages.sort_values("month_on_book").accounts.tolist() == [208, 208, 207, 207]


def test_the_selector_fits_no_scorecard_and_answers_only_what_it_built(odd):
    assert "payback__portfolio " in odd.output
    fits = set(re.findall(r"int_payback__(\w+)_fit ", odd.output))
    assert fits == {
        "attribute",
        "value",
        "outlook",
    }
    asked = re.findall(r"Payback: ([^?\n]*\?)", odd.output)
    assert asked == ["Is my data sound?", "Where did I make money?", PROVISIONS]
