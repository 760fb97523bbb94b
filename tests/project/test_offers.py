"""Prices on the example, whose demand is known, and the input `offers`."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from support import small_book
from support.conditions import every


@pytest.fixture(scope="module")
def tried(example):
    """Every rate that was valued for each application, with the true chance that it is taken."""
    terms = example.model("int_payback__offered_values", "input = 'applications'")
    terms = terms.query("change in ('none', 'rate')").rename(columns={"input_id": "application_id"})
    people = example.model("int_payback__example_applicants").set_index("customer")
    person = terms["application_id"].str.extract(r"-(new-)?(\d+)$")
    customer = np.where(person[0].isna(), person[1].astype(int), 1 - person[1].astype(int))
    own = people.loc[customer]
    # The demand of docs/example.md.
    risk = np.where(
        terms["product"] == "instalment", own["loan_default"] + 5.9, own["card_default"] + 2.7
    ).astype(float)
    take = expit(0.3 + 0.3 * risk - (22 - 4 * risk) * (terms["annual_rate"] - 0.24))
    return terms.assign(take=take, earned=take * terms["expected_value"])


@pytest.mark.parametrize("product", ["instalment", "revolving"])
def test_the_prices_earn_nearly_the_most_and_more_than_todays(example, tried, product):
    accepted = example.mart("application_values").query(
        "decision == 'accept' and product == @product"
    )
    own = tried[tried["application_id"].isin(accepted["application_id"])]
    today = own.query("change == 'none'").set_index("application_id")["earned"]
    prices = example.mart("application_offers").query("offer == 'best_price'")
    chosen = own.merge(prices, on=["application_id", "annual_rate"]).drop_duplicates(
        "application_id"
    )
    earned = chosen.set_index("application_id")["earned"].reindex(today.index).fillna(today).sum()
    best = own.groupby("application_id")["earned"].max().sum()
    print(f"{product}: {earned / best:.3f} of the best, and today {today.sum() / best:.3f}")
    assert len(chosen) > 0.9 * len(accepted)
    assert earned >= 0.9 * best
    assert earned > today.sum()
    assert (chosen["take_probability"] - chosen["take"]).abs().mean() < 0.04


def test_riskier_applicants_are_found_to_mind_the_price_less(example):
    slopes = (
        example.model("int_payback__take_up")
        .groupby(["population", "risk_band"])["take_slope"]
        .mean()
    )
    assert slopes["value_cards"].is_monotonic_increasing
    assert slopes["value_cards"][3] == pytest.approx(-22, rel=0.1)


def test_the_rate_card_keeps_within_what_was_offered(example):
    card = example.mart("rate_card")
    assert len(card) == 5 * 3 + 5
    assert every(card["reason"].isna() == card["recommended_rate"].notna())
    priced = card.dropna(subset="recommended_rate")
    assert len(priced) >= 15
    assert every(priced["recommended_rate"].between(priced["lowest_rate"], priced["highest_rate"]))
    assert every(priced["gain"].between(priced["gain_lower"], priced["gain_upper"]))
    assert every(priced["recommended_rate"] > priced["break_even_rate"])


def test_another_rate_never_lowers_the_risk(example):
    members = example.model(
        "int_payback__populations", "input = 'applications' and population like 'value%'"
    )
    terms = members[["member_id", "input_id"]].merge(
        example.model("int_payback__value_terms", "known_at = 'now'")
    )
    asked = terms[terms["offer_kind"].isna()].set_index("input_id")
    changed = terms.dropna(subset="offer_kind").join(asked, on="input_id", rsuffix="_asked")
    dearer = changed.query("offer_kind == 'rate' or term_months < term_months_asked")
    assert set(dearer["offer_kind"]) == {"rate", "term"}
    assert every(dearer["default_multiple"] >= dearer["default_multiple_asked"])


def test_cards_are_priced_with_the_measured_take_up(example):
    curve = example.mart("pricing_curve").query(
        "scenario == 'book' and model == 'with_transactor_score'"
    )
    known = curve.dropna(subset="take_rate")
    yearly = 12 * known["monthly_rate"].astype(float)
    assert every(yearly.between(0.16, 0.33))
    assert np.allclose(known["take_rate"], expit(0.3 - 22 * (yearly - 0.24)), atol=0.05)
    assert known["is_best"].sum() == 1
    assumed = example.mart("pricing_assumptions").query("scenario == 'book'")["assumption"]
    assert not assumed.str.startswith("take").any()


@pytest.fixture(scope="module")
def by_grade(build):
    """Offers as a lender saves them, at a rate that the grade alone sets."""
    book = small_book.make_book()
    random = np.random.default_rng(5)
    offers = (
        book["applications"][2:].sample(3000, replace=True, random_state=1).reset_index(drop=True)
    )
    rate = offers["grade"].map(dict(zip(small_book.GRADES, [14, 18, 22], strict=True)))
    offers = offers.drop(columns=["application_id", "applied_on"], errors="ignore").assign(
        annual_rate=rate,
        **{
            "Offer No": offers.index,
            "Offer Date": pd.to_datetime(book["accounts"]["opened_on"]).max().strftime("%Y-%m-%d"),
            "Taken": np.where(random.random(len(offers)) < 0.9 - rate / 50, "Yes", "No"),
        },
    )
    select = "+payback__rate_card +payback__application_offers"
    settings = small_book.SETTINGS | {"backtest_dates": []}
    return build("offers_by_grade", book | {"offers": offers}, select=select, **settings)


def test_a_rate_that_the_grade_sets_gives_no_price(by_grade):
    card = by_grade.mart("rate_card")
    assert set(card["product"]) == {"instalment", "revolving"}
    assert every(card["current_rate"].between(0.139, 0.221))
    assert every(card["recommended_rate"].isna())
    assert every(card["reason"].str.contains("cannot show demand. Run a price test"))
    offers = by_grade.mart("application_offers")
    assert "best_price" not in set(offers["offer"])
    assert offers["take_probability"].count() == 0
