"""The rule against a linear programme, and the backtest's intervals against theory."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

from payback.policy import fit_policies
from payback.policy.evidence import weigh_rule
from payback.policy.resampling import resample_rankings
from payback.policy.rule import Limits, choose_rule, keep_within
from payback.value.swing import swings_of


def year_of_loans(seed, loans=3000):
    """Riskier loans pay more, so that a loss ceiling costs value."""
    random = np.random.default_rng(seed)
    lent = random.integers(5, 350, loans) * 100.0
    loss_rate = random.gamma(3, 0.025, loans)
    return lent, lent * (0.25 * loss_rate + random.normal(0.01, 0.03, loans)), lent * loss_rate


def accepted(rule, limits, lent, value, loss):
    floor = -np.inf if limits.min_value_per_unit is None else limits.min_value_per_unit
    return ((value - rule.loss_weight * loss) / lent >= rule.cutoff) & (value / lent >= floor)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("floor", [None, 0, 0.02])
@pytest.mark.parametrize("ceiling", [None, 0.07, 0.04, 0.025])
@pytest.mark.parametrize("budget", [0.3, 0.7, 1])
def test_the_rule_keeps_the_limits_and_earns_what_a_linear_programme_can(
    budget, ceiling, floor, seed
):
    lent, value, loss = year_of_loans(seed)
    limits = Limits(budget, ceiling, floor)
    taken = accepted(choose_rule(lent, value, loss, limits), limits, lent, value, loss)
    is_allowed = np.ones(len(lent)) if floor is None else value / lent >= floor
    best = linprog(
        -value,
        [lent, loss - (ceiling or 1) * lent],
        [budget * lent.sum(), 0],
        bounds=np.column_stack([np.zeros(len(lent)), is_allowed]),
    )
    assert lent[taken].sum() <= budget * lent.sum()
    assert loss[taken].sum() <= (ceiling or 1) * lent[taken].sum()
    assert value[taken].sum() == pytest.approx(-best.fun, rel=0.005)


def test_without_a_binding_limit_the_cut_off_is_zero():
    rule = choose_rule(*year_of_loans(0), Limits())
    assert (rule.loss_weight, rule.cutoff, rule.finding) == (0, 0, "free")


def test_limits_that_nothing_meets_are_named():
    lent, value, loss = year_of_loans(0)
    assert choose_rule(lent, value, loss, Limits(1, 1e-5)).finding == "ceiling_unmet"
    assert choose_rule(lent, value, loss, Limits(1, 1e-5)).cutoff is None
    assert choose_rule(lent, value, loss, Limits(1, None, 0.9)).finding == "floor_unmet"
    assert choose_rule(lent, -loss, loss, Limits()).finding == "all_lose"
    alike = choose_rule(lent, 0.02 * lent, 0.05 * lent, Limits(0.7))
    assert alike.finding == "cannot_rank"
    assert alike.cutoff <= 0.02


def test_an_interval_is_as_wide_as_theory_says_and_rankings_are_paired():
    """Two slices of equal money in 200 groups: the lead is half the difference of their sums."""
    random = np.random.default_rng(1)
    earned = random.normal([[30], [10]], 8, (2, 200))
    rows = pd.DataFrame(
        {"slice": np.repeat([1, 2], 200), "account_group": np.tile(range(200), 2)}
    ).assign(lent=100.0, realised_value=earned.ravel())
    found = resample_rankings(pd.concat([rows.assign(ranking=name) for name in ("value", "twin")]))
    half = found.table("rankings").query("ranking == 'twin' and budget_share == 0.5").iloc[0]
    leads = (earned[0] - earned[1]) / 2
    margin = 1.96 * leads.std() * 200**0.5
    assert half["lead_lower"] == pytest.approx(leads.sum() - margin, abs=0.15 * margin)
    assert half["lead_upper"] == pytest.approx(leads.sum() + margin, abs=0.15 * margin)
    assert (half["against_value_lower"], half["against_value_upper"]) == (0, 0)


@pytest.mark.parametrize("seed", range(3))
def test_a_lenders_budget_is_spent_whole_on_the_best_even_if_some_look_doubtful(seed):
    lent, value, loss = year_of_loans(seed)
    value -= 0.04 * lent
    limits = Limits(0.7, None, None)
    taken = accepted(keep_within(lent, value, loss, limits, 0), limits, lent, value, loss)
    assert 0.7 * lent.sum() - lent.max() <= lent[taken].sum() <= 0.7 * lent.sum()
    assert 0 > (value / lent)[taken].min() > (value / lent)[~taken].max()


def later_loans(earned_by_declined, is_evidence=True):
    """200 loans of 100 that are expected to earn 10 and do, and 200 that are expected to lose 5."""
    loans = pd.DataFrame(
        {"expected_value": [10.0, -5.0] * 200, "realised_value": [10.0, earned_by_declined] * 200}
    )
    return loans.assign(
        known_at="2020-12",
        lent=100.0,
        expected_lent=100.0,
        expected_loss=1.0,
        monthly_hurdle=0.0,
        account_group=loans.index % 100,
        is_evidence=is_evidence,
    )


def test_a_rule_that_leaves_good_money_unlent_shows_a_loss_in_its_ratio_too():
    rule = {"cutoff": 0, "loss_weight": 0, "min_value_per_unit": 0, "budget_share": 1}
    found = weigh_rule([(rule, later_loans(6.0))])
    assert found["lent_share"] == 0.5
    assert found["gain_in_money"] == -1200
    assert found["gain"] == pytest.approx(2000 / 3200)


@pytest.mark.parametrize(
    ("earned_by_declined", "is_evidence", "adopt", "expected"),
    [
        (-5.0, True, False, (True, True)),
        (-5.0, False, False, (False, False)),
        (6.0, True, False, (False, False)),
        (6.0, True, True, (False, True)),
    ],
)
def test_a_rule_is_adopted_on_evidence_or_on_demand(
    earned_by_declined, is_evidence, adopt, expected
):
    loans = later_loans(earned_by_declined, is_evidence)
    fitted = fit_policies({"now": loans, "2020-12": loans}, loans, {"adopt": adopt})
    rule = fitted["now"].table("rules").set_index("policy").loc["recommended"]
    assert (rule["is_advised"], rule["is_adopted"]) == expected


@pytest.mark.parametrize(
    ("earned_by_declined", "is_advised"), [([-5.0, -5.0, 1.0], True), ([1.0, 1.0, -50.0], False)]
)
def test_one_years_luck_does_not_set_a_policy(earned_by_declined, is_advised):
    dates = ["2018-12", "2019-12", "2020-12"]
    years = [
        later_loans(earned).assign(known_at=date)
        for earned, date in zip(earned_by_declined, dates, strict=True)
    ]
    fitted = fit_policies(
        dict.fromkeys(["now", *dates], years[0]), pd.concat(years), {"adopt": False}
    )
    rule, evidence = (
        fitted["now"].table(name).set_index("policy").loc["recommended"]
        for name in ("rules", "evidence")
    )
    # The rule declines 200 loans a year.
    assert evidence["gain_in_money"] == pytest.approx(-200 * np.mean(earned_by_declined))
    assert evidence["gain_in_money_lower"] > 0
    assert rule["is_advised"] == is_advised


def test_the_swing_of_defaults_is_wide_on_a_young_book_and_follows_an_old_ones_moves():
    # Student's t at 97.5% is 4.303 with two degrees of freedom, and 1.984 with a hundred.
    assert swings_of(np.empty(0))["default_swing"] == pytest.approx(np.exp(4.303 * 0.25), rel=1e-3)
    deviation = np.sqrt((2 * 0.25**2 + 98 * 0.1**2) / 100)
    found = swings_of(np.tile([0.1, -0.1], 49))["default_swing"]
    assert found == pytest.approx(np.exp(1.984 * deviation), rel=1e-3)
