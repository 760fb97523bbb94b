"""Take-up on simulated offers, whose demand and whose way of setting rates are known."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from payback.offers import fit_take_up

SLOPE = -20
FIFTHS = 5


def fit(set_rate, seed=0, size=8000, slope=SLOPE, lacking=False):
    """The lender charges more where `need` is high, and those are also keener to borrow. It is no
    attribute of the value model, so a plain fit would find that take-up rises with the rate."""
    random = np.random.default_rng(seed)
    score, need, income = random.normal(size=(3, size))
    region = random.choice(list("ABCD"), size)
    month = random.integers(0, 24, size)
    known = pd.DataFrame(
        {"score": score, "need": need, "income": income, "region": region, "month": month}
    )
    rate = np.asarray(set_rate(known, random), float)
    fifth = pd.qcut(score, FIFTHS, labels=False)
    odds = slope * (rate - 0.15) + 0.9 * need + 0.1 * fifth
    fields = [
        [
            {"attribute": name, "kind": "number", "number_value": value}
            for name, value in zip(
                ["score", "need", "income", "annual_rate", "monthly_instalment"],
                [*row[:3], own, 99 * own],
                strict=True,
            )
        ]
        + [{"attribute": "region", "kind": "category", "text_value": row[3]}]
        for row, own in zip(known.to_numpy(), rate, strict=True)
    ]
    offers = pd.DataFrame(
        {
            "population": "value_loans",
            "offer_id": np.arange(size),
            "offered_on": pd.Timestamp("2022-01-15") + pd.to_timedelta(30 * month, "D"),
            "offered_month": month,
            "was_taken": random.random(size) < expit(odds),
            "annual_rate": rate,
            "term_months": 36,
            "attributes": fields,
            "cell_ids": [[each] for each in fifth],
        }
    )
    cells = pd.DataFrame({"cell_id": range(FIFTHS), "risk": np.linspace(-1, 1, FIFTHS)})
    cells = cells.assign(
        population="value_loans", attribute="score", is_steady=True, is_lacking=lacking
    )
    return fit_take_up(offers, cells)


def straight(known, _):
    return 0.15 + 0.02 * known["need"] + 0.015 * known["score"] - 0.005 * known["income"]


def in_steps(known, _):
    return 0.03 * np.round(straight(known, _) / 0.03)


def with_special_cases(known, _):
    is_special = (known["region"] == "A") & (known["need"] > 0.3)
    return in_steps(known, _) + 0.03 * is_special + 0.01 * (known["month"] > 14)


def curved(known, _):
    return 0.08 + 0.06 * np.exp(0.4 * known["need"] + 0.2 * known["score"] * known["income"])


def one_rate(known, _):
    return np.full(len(known), 0.15)


CARDS = [straight, in_steps, with_special_cases, curved, one_rate]


def with_a_test(card, share=0.2):
    def set_rate(known, random):
        steps = random.choice([-0.02, 0, 0.02], len(known), p=[share / 2, 1 - share, share / 2])
        return card(known, random) + steps

    return set_rate


@pytest.mark.parametrize("card", CARDS)
@pytest.mark.parametrize("seed", [0, 1])
def test_a_rate_that_the_attributes_set_gives_no_price_and_a_test_to_run(card, seed):
    model = fit(card, seed).table("models").iloc[0]
    assert model["reason"].startswith("the attributes and the date all but set the rate")
    # A share near a half, measured to two points: 1.96² × 0.25 / 0.02² is 2,401.
    assert any(f"half of {size} offers" in model["reason"] for size in ("2,400", "2,500"))
    assert "slope" not in model


@pytest.mark.parametrize("card", CARDS)
def test_a_small_price_test_shows_the_slope_whatever_sets_the_rest(card):
    model = fit(with_a_test(card)).table("models").iloc[0]
    assert model["reason"] is None
    # Where `need` is not seen through the rate, it flattens the mean curve by about a seventh.
    assert abs(model["slope"] - 0.93 * SLOPE) < 2.5 * np.sqrt(model["slope_variance"]) + 1.5


@pytest.mark.parametrize("slope", [0, 15])
def test_take_up_that_does_not_fall_gives_no_price(slope):
    reason = fit(with_a_test(straight), slope=slope).table("models")["reason"].item()
    assert reason.startswith("take-up does not fall")


def test_a_few_offers_or_a_lacking_attribute_give_no_price():
    assert (
        "needs 100 offers" in fit(with_a_test(straight), size=150).table("models")["reason"].item()
    )
    lacking = fit(with_a_test(straight), size=150, lacking=True)
    assert lacking.table("analyses")["reason_skipped"].item().startswith("the offers give no score")


def test_the_bands_hold_every_offer_once_and_keep_within_its_rates():
    bands = fit(with_a_test(one_rate), size=2000).table("bands")
    assert bands["offers"].tolist() == [400] * FIFTHS
    assert bands["to_risk"][:-1].tolist() == bands["from_risk"][1:].tolist()
    assert np.allclose(bands[["lowest_rate", "highest_rate"]], [0.13, 0.17])
