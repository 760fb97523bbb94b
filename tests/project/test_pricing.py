"""Pricing against paper 3, and labels and scenarios on a small book without purchases."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from support.conditions import every

PLAIN, SCORED = "without_transactor_score", "with_transactor_score"
TABLE_6 = {
    0.02: [0.982, 0.981, 0.980, 0.979, 0.977, 0.975, 0.971, 0.963, 0.940, 0, 0],
    0.03: [0.960, 0.959, 0.957, 0.956, 0.953, 0.950, 0.943, 0.929, 0.839, 0, 0],
    0.04: [0.924, 0.922, 0.919, 0.915, 0.909, 0.898, 0.872, 0, 0, 0, 0],
}
ODD_NAME = "what if: O'Neil's funds"
TAKE = {"take_intercept": 3}
PRICING = {
    "book_rate": 0.02,
    "commission_rate": 0.02,
    "loss_given_default": 0.5,
    ODD_NAME: {"funding_rate": 0.015, "offered_rate": 0.0333, **TAKE},
    "sampled": {"population_bad_rate": 0.04},
    "ruin": {"commission_rate": 0, "funding_rate": 0.5, "monthly_rates": [0.000001, 0.01], **TAKE},
    "no_loss": {"loss_given_default": 0, "monthly_rates": [0.03, 0.5], **TAKE},
}
PAID, UNPAID = (100, 100, 0), (100, 0, 0)
# Each month's (balance, payments, days past due), or None for no statement. The window is four
# months, the book six, and one slip is allowed. The second entry is (is_transactor, is_bad).
CASES = {
    "pays_99_percent": ([(100, 99, 0)] * 6, (True, False)),
    "pays_just_under": ([(100, 98.99, 0)] * 6, (False, False)),
    "one_slip": ([UNPAID, UNPAID, PAID, PAID, UNPAID, UNPAID], (True, False)),
    "two_slips": ([PAID, UNPAID, PAID, UNPAID, PAID, PAID], (False, False)),
    "gaps_are_not_slips": ([PAID, None, None, PAID, PAID, PAID], (True, False)),
    "bad_though_it_pays": ([PAID, PAID, PAID, (100, 100, 90), PAID, PAID], (False, True)),
    "bad_after_the_window": ([PAID] * 4 + [(100, 0, 90)] * 2, (True, False)),
    "late_but_not_bad": ([PAID, (100, 100, 89), *[PAID] * 4], (True, False)),
    "bad_and_stops": ([PAID, (100, 0, 90)], (False, True)),
    "closes": ([PAID, (0, 100, 0)], (True, False)),
    "just_old_enough": ([(0, 0, 0)] * 2 + [PAID] * 4, (True, False)),
    "too_young": ([(0, 0, 0)] * 3 + [PAID, (100, 0, 90), PAID], None),
    "never_used": ([(0, 0, 0)] * 6, None),
    "bad_in_first_month": ([(100, 0, 90), *[PAID] * 5], None),
    "never_billed": ([PAID], None),
    "statements_stop": ([PAID] * 3, None),
}


@pytest.fixture(scope="module")
def small_book(build):
    random = np.random.default_rng(0)
    grades = random.integers(4, size=3000)
    histories = {name: months for name, (months, _) in CASES.items()}
    for number, grade in enumerate(grades):
        is_bad = random.random() < expit(-0.8 * grade)
        revolver = [(1000, 100, 0)] * 3 + [(1000, 100, 90 * is_bad)] * 3
        histories[f"c{number}"] = [PAID] * 6 if random.random() < expit(grade - 2) else revolver
    histories["second_card"] = [None, *[PAID] * 5]
    accounts = pd.DataFrame({"account_id": list(histories), "product": "revolving"})
    accounts["customer_id"] = accounts["account_id"].replace("second_card", "two_slips")
    accounts["grade"] = ["A"] * len(CASES) + ["ABCD"[each] for each in grades] + ["D"]
    statements = pd.DataFrame(
        [
            (name, f"2024-{number:02}-01", *month)
            for name, months in histories.items()
            for number, month in enumerate(months, start=1)
            if month
        ],
        columns=["account_id", "month", "balance", "payments", "days_past_due"],
    )
    return build(
        "cards",
        {"accounts": accounts, "statements": statements},
        select="+payback__card_decisions +payback__pricing_cutoffs +payback__card_label_counts "
        "+payback__customer_scores payback__pricing_assumptions payback__pricing_curve",
        outcome_months=4,
        transactor_slips=1,
        hurdle_rate=1.01**12 - 1,
        pricing=PRICING,
    )


def part(run, mart, scenario, model=None):
    rows = run.mart(mart)
    rows = rows[rows["scenario"] == scenario]
    return rows if model is None else rows[rows["model"] == model]


def test_the_published_profits_and_best_rates(example):
    expected = {PLAIN: [1.813059, 2.121695, 2.074637], SCORED: [0.324701, 0.349519, 0.420849]}
    for model, best in ((PLAIN, 0.03), (SCORED, 0.04)):
        curve = part(example, "pricing_curve", "published_example", model)
        assert list(curve["expected_profit"]) == pytest.approx(expected[model], abs=2e-5)
        assert list(curve.loc[curve["is_best"], "monthly_rate"]) == [best]


def test_the_published_cutoffs(example):
    scored = part(example, "pricing_cutoffs", "published_example", SCORED)
    assert scored["cutoff"].round(3).groupby(scored["monthly_rate"]).agg(list).to_dict() == TABLE_6
    plain = part(example, "pricing_cutoffs", "published_example", PLAIN)
    expected = np.repeat([0.983149, 0.969216, 0.956982], 11)
    assert list(plain["cutoff"]) == pytest.approx(expected, abs=1e-6)
    assert list(plain["cutoff_probability"]) == pytest.approx(expected**12, abs=1e-5)


def test_the_examples_assumptions_are_measured(example):
    found = part(example, "pricing_assumptions", "book").set_index("assumption")
    assert set(found.index[found["source"] != "measured"]) == {"bad_weight", "outcome_months"}
    cards = example.model("int_payback__accounts").query("product == 'revolving'")
    assert found.loc["book_rate", "value"] == pytest.approx(cards["annual_rate"].mean() / 12, 0.02)
    # A real cost of capital of 7 to 8%, with inflation of 2.5 to 5.5%.
    assert 1.07 * 1.025 <= (1 + found.loc["funding_rate", "value"]) ** 12 <= 1.08 * 1.055
    notes = example.mart("pricing_curve").query("scenario == 'book'")["note"]
    assert every(notes.str.contains("measured on the offers|No such rate was offered"))


def test_each_labelling_rule(small_book):
    labels = small_book.mart("card_labels").set_index("account_id")[["is_transactor", "is_bad"]]
    found = {name: tuple(labels.loc[name]) if name in labels.index else None for name in CASES}
    assert found == {name: label for name, (_, label) in CASES.items()}
    left_out = small_book.mart("card_label_counts").query("status != 'labelled'")
    expected = {name: 1 for name, (_, label) in CASES.items() if label is None}
    assert left_out.set_index("status")["accounts"].to_dict() == expected


def test_a_customer_has_the_scores_of_its_first_card(small_book):
    scores = small_book.mart("customer_scores").query("customer_id == 'two_slips'")
    assert list(scores["account_id"]) == ["two_slips"] * 4
    decided = part(small_book, "card_decisions", "book", PLAIN).set_index("account_id")["score"]
    assert decided["second_card"] > decided["two_slips"]


def test_assumptions_say_where_they_came_from(small_book):
    found = part(small_book, "pricing_assumptions", ODD_NAME).set_index("assumption")
    # All but a dozen revolvers owe 1000 and pay 100 a month, 2% of 900 of it interest.
    for assumption, value, source in [
        ("funding_rate", 0.015, "given"),
        ("loss_given_default", 0.5, "given"),
        ("take_intercept", 3, "given"),
        ("take_rate_slope", 10, "default"),
        ("revolver_balance", 900, "measured"),
        ("revolver_repayments", 100, "measured"),
        ("revolver_purchases", 100 - 18, "derived"),
        ("transactor_purchases", 100, "derived"),
    ]:
        assert found.loc[assumption, "value"] == pytest.approx(value, rel=0.005)
        assert found.loc[assumption, "source"] == source


def test_funds_cost_the_hurdle_rate(small_book):
    assert np.allclose(part(small_book, "pricing_terms", "book")["funding_rate"], 0.01)


def test_no_rate_is_best_until_a_take_function_is_given(small_book):
    curve = part(small_book, "pricing_curve", "book")
    assert not curve["is_best"].any()
    assert every(curve[["expected_profit", "take_rate"]].isna())
    assert every(curve["note"].str.contains("give take_intercept"))
    assert 0 < curve["accepted_share"].mean() < 1
    cards = part(small_book, "card_decisions", "book")
    assert every(cards["best_rate"].isna() & cards["pricing_decision"].notna())


@pytest.mark.parametrize("model", [PLAIN, SCORED])
def test_a_books_profits_follow_equations_18_and_20(small_book, model):
    given = part(small_book, "pricing_assumptions", ODD_NAME).set_index("assumption")["value"]
    cards = part(small_book, "card_decisions", ODD_NAME, model)
    prefix = "revolver_" if model == SCORED else ""
    t = cards["transactor_probability"].fillna(0)
    p = expit((cards["score"] - 500) * np.log(2) / 40) ** (1 / 4)
    r, repayments = 0.0333, given[prefix + "repayments"]
    n = (given[prefix + "balance"] * 0.02 / r + repayments) / repayments
    repaid = (1 + r) ** (n - 1) * (p**n + 0.5 * (1 - p**n)) / 1.015**n
    profit = t * given["transactor_purchases"] * (1 / 1.015 - 0.98)
    profit += (1 - t) * given[prefix + "purchases"] * (repaid - 0.98)
    assert np.allclose(cards["expected_profit"], profit, atol=1e-9)
    assert set(cards["pricing_decision"]) == {"accept", "decline"}
    assert every((cards["pricing_decision"] == "accept") == (profit > 0))

    (offered,) = part(small_book, "pricing_curve", ODD_NAME, model).query("is_offered_rate")[
        "expected_profit"
    ]
    assert offered == pytest.approx((profit.clip(0) * (3 - 10 * r - 2 * p).clip(0, 1)).mean())


@pytest.mark.parametrize("scenario", ["book", "sampled"])
def test_the_cutoff_score_is_the_lowest_that_earns(small_book, scenario):
    terms = part(small_book, "pricing_terms", scenario, PLAIN).set_index("monthly_rate").loc[0.02]
    cutoffs = part(small_book, "pricing_cutoffs", scenario, PLAIN).query("monthly_rate == 0.02")
    (score,) = set(cutoffs["cutoff_score"])
    odds = 2 ** ((np.array([score - 1, score]) - 500) / 40) / terms["bad_weight"]
    n = terms["months_to_repay"]
    below, at = 1.02 ** (n - 1) / 1.01**n * (0.5 + 0.5 * (odds / (1 + odds)) ** (n / 4)) - 0.98
    assert below <= 0 < at


@pytest.mark.parametrize("model", [PLAIN, SCORED])
def test_the_prior_correction_gives_applicants_the_populations_bad_rate(small_book, model):
    applicants = small_book.model("int_payback__pricing_applicants")
    rates = {}
    for scenario, rows in applicants[applicants["model"] == model].groupby("scenario"):
        bad = (1 - rows["transactor_probability"]) * (1 - rows["monthly_good"] ** 4)
        rates[scenario] = np.average(bad, weights=rows["weight"])
    assert rates["book"] == pytest.approx(small_book.mart("card_labels")["is_bad"].mean(), rel=0.06)
    assert rates["sampled"] == pytest.approx(0.04, rel=0.06)


@pytest.mark.parametrize(
    ("scenario", "accepts", "cutoff"), [("ruin", "nobody", 1), ("no_loss", "everybody", 0)]
)
def test_rates_at_which_nobody_or_everybody_earns(small_book, scenario, accepts, cutoff):
    curve = part(small_book, "pricing_curve", scenario)
    assert len(curve) == 2 * 3
    assert set(curve["accepts"]) == {accepts}
    assert set(curve["accepted_share"]) == {1 - cutoff}
    assert every(np.isfinite(curve["expected_profit"]))
    assert curve["is_best"].sum() == (0 if accepts == "nobody" else 2)
    cutoffs = part(small_book, "pricing_cutoffs", scenario)
    assert set(zip(cutoffs["accepts"], cutoffs["cutoff"], strict=True)) == {(accepts, cutoff)}
    assert every(cutoffs["cutoff_score"].isna())
    decisions = set(part(small_book, "card_decisions", scenario)["pricing_decision"])
    assert decisions == {"decline" if accepts == "nobody" else "accept"}


def test_every_wrong_pricing_entry_is_named_at_once(build):
    pricing = {
        "funding_rate": 12,
        "fundng_rate": 0.01,
        "book": {"funding_rate": 0.01},
        "dear": {"monthly_rates": [0.02, 0], "commission_rate": "2%", "deeper": {}},
    }
    run = build("wrong_pricing", fails=True, pricing=pricing, transactor_slips=-1)
    for message in [
        "payback_pricing.funding_rate is '12'; it must be a number from 0 to 0.5",
        "payback_pricing.fundng_rate is not an assumption. Use commission_rate, funding_rate",
        "payback_pricing.book cannot name a scenario",
        "payback_pricing.dear.monthly_rates is '[0.02, 0]'; it must be a list of numbers",
        "payback_pricing.dear.commission_rate is '2%'",
        "payback_pricing.dear.deeper is not an assumption",
        "payback_transactor_slips is '-1'",
    ]:
        assert message in run.output


def test_pricing_and_value_share_one_loss_given_default(example):
    valued = example.mart("value_assumptions").set_index("product")["loss_given_default"]
    found = part(example, "pricing_assumptions", "book").set_index("assumption")["value"]
    assert found["loss_given_default"] == pytest.approx(valued["revolving"])
    assert valued["revolving"] != pytest.approx(valued["instalment"], rel=0.05)


def test_a_card_is_priced_at_its_own_rate_on_the_purchases_of_ordinary_months(example):
    accounts = example.model("int_payback__example_accounts").set_index("account_id")
    cards = part(example, "card_decisions", "book", PLAIN).set_index("account_id")
    rates = accounts["annual_rate"].astype(float)[cards.index] / 12
    assert rates.nunique() > 2
    assert np.allclose(cards["monthly_rate"], rates, atol=1e-6)

    given = part(example, "pricing_assumptions", "book").set_index("assumption")["value"]
    n = 1 + given["balance"] * given["book_rate"] / rates / given["repayments"]
    kept = 1 - given["loss_given_default"] * (1 - cards["monthly_good_probability"] ** n)
    repaid = (1 + rates) ** (n - 1) / (1 + given["funding_rate"]) ** n * kept
    expected = given["purchases"] * (given["commission_rate"] - 1 + repaid)
    assert np.allclose(cards["expected_profit"], expected, atol=0.01)

    (purchases,) = example.query("""
        select sum(purchases) / count(distinct account_id) / 11 as monthly
        from card_labels join customer_months using (customer_id)
        where month_on_book between 2 and 12
    """)["monthly"]
    assert given["purchases"] == pytest.approx(purchases)


def test_only_cards_that_were_used_for_a_whole_window_are_compared_with_the_book(example):
    (old_enough,) = example.query("""
        select count(*) as cards from (
            select customer_id from customer_months group by 1 having max(month_on_book) >= 12
        )
    """)["cards"]
    cards = part(example, "card_decisions", "book", SCORED).dropna(subset="realised_profit")
    assert set(cards["account_id"]) == set(example.mart("card_labels")["account_id"])
    found = part(example, "card_profits", "book", SCORED).set_index("pricing_decision")
    assert found.loc["all", "cards"] == len(cards) <= old_enough


def test_expected_profit_stands_beside_what_the_same_cards_earned(example):
    cards = part(example, "card_decisions", "book", SCORED).dropna(subset="realised_profit")
    expected = cards.groupby("pricing_decision")[["expected_profit", "realised_profit"]].mean()
    found = part(example, "card_profits", "book", SCORED).set_index("pricing_decision")
    assert np.allclose(found.loc[expected.index, expected.columns], expected)
    assert found.loc["decline", "realised_upper"] < 0 < found.loc["accept", "realised_lower"]
