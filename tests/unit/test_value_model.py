"""The value model's fits, against statsmodels, arithmetic by hand and simulated truths."""

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression

from payback.value import CannotValueError, fit_value_model, leaving, rates
from payback.value.book import Book
from payback.value.design import build_design
from payback.value.poisson import Spells
from payback.value.rates import fit_amount
from payback.value.workouts import complete_workouts

CELLS = pd.DataFrame(
    [
        (0, "income", "missing", None),
        (1, "income", "range", None),
        (2, "income", "range", 10),
        (3, "income", "range", 20),
        (4, "home", "value", None),
        (5, "home", "value", None),
        (6, "home", "unseen", None),
    ],
    columns=["cell_id", "attribute", "rule", "lower_bound"],
).assign(is_candidate=True, is_derived=False)


def spells_with_late_entry(seed, accounts, effects, hazard=0.03, months=12):
    random = np.random.default_rng(seed)
    x = random.normal(size=(accounts, len(effects)))
    entry = random.integers(0, 4, accounts)
    ends = entry + random.geometric(np.minimum(hazard * np.exp(x @ effects), 1))
    seen_to = random.integers(5, months + 1, accounts)
    return Spells(entry, np.minimum(ends, seen_to), months), ends <= seen_to, x


def loan_book(seed=0, loans=3000, hazard=0.01, missed=2, overpayment=0.0):
    """Loans of 24 months, walked month by month. Renters default twice as often."""
    random = np.random.default_rng(seed)
    rows, sound = [], np.zeros((24, 2))
    for number in range(loans):
        amount, rents, age = random.integers(5, 20) * 100.0, number % 2, random.integers(3, 40)
        instalment = amount * 0.01 / (1 - 1.01**-24)
        schedule = [amount]
        for _ in range(24):
            schedule.append(schedule[-1] * 1.01 - instalment)
        defaults = 3 + random.geometric(hazard * (1 + rents))
        leaves = min(defaults, age, 25)
        owed = [schedule[paid] * (1 - overpayment) ** paid for paid in range(leaves - 1)]
        exposure = schedule[leaves - 2 - missed] if leaves == defaults else 0
        earning = owed[:-1] if exposure else owed
        if not exposure:
            sound[: len(owed)] += np.column_stack([schedule[: len(owed)], owed])
        rows.append(
            {
                "account_id": f"{number:05}",
                "cell_ids": [1 + number % 3, 4 + rents],
                "exit_month": leaves,
                "age_months": age,
                "outcome": "defaulted" if exposure else "closed" if leaves == 25 else "open",
                "workout_months": age - leaves if exposure else None,
                "amount": amount,
                "revolving": sum(earning) + exposure,
                "interest": 0.01 * sum(earning),
                "fees": 0.02 * amount,
                "costs": 7 + 1.5 * len(earning),
                "exposure": exposure,
                "bearing": sum(earning),
                **{f"scheduled_{each}": schedule[max(leaves - 2 - each, 0)] for each in range(13)},
            }
        )
    accounts = pd.DataFrame(rows).assign(
        product="instalment", entry_month=0, term_months=24, annual_rate=0.12, use_share=1
    )
    accounts = accounts.assign(credit_limit=np.nan, transacting=0, purchases=0, commission=0)
    lost = {"stage": "workout", "month_number": 0, "written_off": 0.8 * accounts["exposure"].sum()}
    accounts = accounts.assign(failed_at_maturity=np.nan, drawn_later=0, drawing_delay=0)
    accounts = accounts.assign(
        date_month=2024 * 12,
        collateral_value=np.nan,
        still_in_default=0,
        lost=0.8 * accounts["exposure"],
    )
    performing = pd.DataFrame(sound, columns=["scheduled", "really_owed"])
    performing = performing.assign(stage="performing", month_number=range(2, 26))
    months = pd.concat([pd.DataFrame([lost]), performing]).fillna(0)
    return accounts, months.assign(recovered=0, accrued=0, costs=0, in_default=0)


def test_a_number_enters_as_its_mid_rank_and_an_unseen_value_as_the_average():
    design = build_design(CELLS, pd.Series([[1, 4], [1, 4], [2, 4], [3, 5]]))
    home = dict(zip(design.cell_ids, design.effects(np.array([0, 1, 0])), strict=True))
    income = dict(zip(design.cell_ids, design.effects(np.array([0, 0, 1])), strict=True))
    assert [home[cell] for cell in (4, 5, 6)] == [-0.25, 0.75, 0]
    mid_ranks = np.array([0.5, 0.25, 0.625, 0.875])
    assert [income[cell] for cell in range(4)] == pytest.approx((mid_ranks - 0.5) * 12**0.5)


@pytest.mark.parametrize("unit", [1, 1e6])
def test_an_amount_follows_its_curve_and_effects_in_any_currency(unit):
    spells, _, x = spells_with_late_entry(2, 2000, [0, 0])
    random, curve = np.random.default_rng(3), np.linspace(0.2, 0.6, 12)
    size, months = random.uniform(1, 5, len(x)) * unit, np.arange(1, 13)
    is_open = (spells.entry[:, None] < months) & (months <= spells.exit[:, None])
    habits = size * np.exp(x @ [0.3, 0]) * random.gamma(8, 1 / 8, len(x))
    amounts = np.outer(habits, curve) * is_open
    found = fit_amount(spells, amounts.sum(axis=1), amounts.sum(axis=0), x, size)
    assert found.by_month == pytest.approx(curve, rel=0.06)
    assert found.coefficients == pytest.approx([0.3, 0], abs=0.03)


def test_running_workouts_are_completed_from_older_ones_and_cures_lose_nothing():
    # Twenty defaults of 100. The ten old ones: six written off in month 1, of which 120 came back
    # in month 3, and four cured. The ten new ones have only just defaulted.
    months = pd.DataFrame(
        {"written_off": [0, 600, 0], "recovered": [0, 0, 120], "in_default": [2000, 0, 0]},
        index=[0, 1, 3],
    ).assign(accrued=0, costs=[40, 0, 10])
    found = complete_workouts(months, np.full(20, 100.0), np.repeat([5.0, 0], 10))
    assert (found.write_off_share, found.recovery_share) == pytest.approx((0.6, 0.2))
    assert (found.months_to_write_off, found.months_to_recovery) == pytest.approx((1, 2))
    assert found.collection_cost_share == pytest.approx(40 / 2000 + 10 / 1000)


def test_a_debt_still_in_default_when_the_evidence_ends_is_lost_with_its_interest():
    months = pd.DataFrame({"written_off": [0, 300], "in_default": [1020, 740], "accrued": [20, 20]})
    found = complete_workouts(months.assign(recovered=0, costs=0), np.full(10, 100.0), np.ones(10))
    assert (found.accrued_share, found.write_off_share) == pytest.approx((0.04, 1))


@pytest.mark.parametrize(("missed", "overpayment"), [(2, 0), (0, 0.01)])
def test_a_loan_model_finds_how_its_book_was_made(missed, overpayment):
    model = fit_value_model(*loan_book(missed=missed, overpayment=overpayment), CELLS)
    truth = {
        "missed_instalments": missed,
        "overpayment_rate": overpayment,
        "exposure_ratio": 1,
        "interest_ratio": 1,
        "unpaid_interest_share": 0,
        "write_off_share": 0.8,
        "fees_per_purchase": 0.02,
        "fees_per_month": 0,
        "costs_at_opening": 7,
        "costs_per_month": 1.5,
        "costs_per_balance": 0,
    }
    assert {name: model.assumptions[name] for name in truth} == pytest.approx(truth, abs=1e-6)
    effect = model.effects.query("rate == 'default'").set_index("cell_id")["effect"]
    hazard = model.months["default_hazard"][5:20].mean()
    assert hazard * np.exp(effect[[4, 5]].to_numpy()) == pytest.approx([0.01, 0.02], rel=0.2)


def test_a_merchants_commission_goes_to_the_loans_at_no_interest():
    accounts, months = loan_book(loans=500)
    is_free = accounts.index % 4 == 0
    accounts.loc[is_free, ["annual_rate", "interest"]] = 0
    accounts["commission"] = 0.07 * accounts["amount"] * is_free
    found = fit_value_model(accounts, months, CELLS).assumptions
    rates = [found[f"commission_per_{each}"] for each in ("free_purchase", "purchase", "month")]
    assert rates == pytest.approx([0.07, 0, 0], abs=1e-9)


def test_a_books_own_failures_at_maturity_outweigh_the_belief():
    accounts, months = loan_book()
    accounts["failed_at_maturity"] = np.where(accounts.index % 10 == 0, 1.0, 0.0)
    found = fit_value_model(accounts, months, CELLS).assumptions
    assert found["maturity_hazard"] == pytest.approx(0.1, rel=0.1)


def test_the_order_of_the_rows_changes_nothing():
    accounts, months = loan_book(loans=500)
    one = fit_value_model(accounts, months, CELLS)
    other = fit_value_model(accounts.sample(frac=1, random_state=1), months, CELLS[::-1])
    assert one.effects.equals(other.effects)
    assert one.months.equals(other.months)


@pytest.mark.parametrize(("share", "ratio"), [(0.8, 1), (0.2, 4)])
def test_the_loss_follows_an_attribute_only_on_strong_evidence(share, ratio):
    accounts, months = loan_book()
    owns = accounts.index % 2 == 0
    luck = np.random.default_rng(0).uniform(0.5, 1.5, len(accounts))
    accounts["lost"] = accounts["exposure"] * np.where(owns, share, 0.8) * luck
    effects = fit_value_model(accounts, months, CELLS).effects.query("rate == 'loss'")
    effect = effects.set_index("cell_id")["effect"]
    assert np.exp(effect[5] - effect[4]) == pytest.approx(ratio, rel=0.1)
    assert (effect == 0).all() == (ratio == 1)


def test_a_term_has_been_seen_only_as_far_as_loans_of_about_that_term_have_aged():
    accounts, months = loan_book()
    accounts.loc[accounts["age_months"] <= 10, "term_months"] = 60
    found = fit_value_model(accounts, months, CELLS).months.set_index("month_on_book")
    assert list(found["months_seen_of_term"][[12, 24, 30, 36, 60, 76]]) == [25, 25, 25, 10, 10, 0]


def test_the_rival_is_a_ridge_logistic_on_accounts_with_a_whole_year_seen(monkeypatch):
    monkeypatch.setattr(leaving, "likeliest_spread", lambda *_: rates.USUAL_SPREAD)
    accounts, months = loan_book()
    x = build_design(CELLS, accounts["cell_ids"]).rows
    intercept, coefficients = leaving.fit_first_year(Book(accounts, months), x)
    is_old = accounts["age_months"] >= 12
    is_bad = (accounts["outcome"] == "defaulted") & (accounts["exit_month"] <= 12)
    expected = LogisticRegression(C=rates.USUAL_SPREAD**2, tol=1e-10).fit(x[is_old], is_bad[is_old])
    assert [intercept, *coefficients] == pytest.approx(
        [*expected.intercept_, *expected.coef_[0]], abs=1e-4
    )


def test_a_thin_book_gives_every_account_its_own_hazard():
    accounts, months = loan_book(loans=100)
    assert 10 <= (accounts["outcome"] == "defaulted").sum() < 30
    model = fit_value_model(accounts, months, CELLS)
    assert (model.effects.query("rate == 'default'")["effect"] == 0).all()
    assert model.months["default_hazard"].gt(0).all()


@pytest.mark.parametrize(
    ("loans", "change", "reason"),
    [
        (300, {"interest": 0, "fees": 0}, "no interest, fees or commission"),
        (300, {"term_months": np.nan}, "amount and a term"),
        (20, {}, "10 are needed"),
    ],
)
def test_a_book_that_cannot_show_value_says_why(loans, change, reason):
    accounts, months = loan_book(loans=loans)
    with pytest.raises(CannotValueError, match=reason):
        fit_value_model(accounts.assign(**change), months, CELLS)


def test_defaults_without_write_offs_need_a_given_loss():
    accounts, months = loan_book(loans=300)
    with pytest.raises(CannotValueError, match="nothing has been written off"):
        fit_value_model(accounts, months.assign(written_off=0), CELLS)
    model = fit_value_model(accounts, months.assign(written_off=0), CELLS, 0.45)
    assert model.assumptions["write_off_share"] == 0.45
