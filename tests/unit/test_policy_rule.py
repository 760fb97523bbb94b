"""The rule against a linear programme, and the backtest's intervals against theory."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

from payback.policy.resampling import resample
from payback.policy.rule import Limits, choose_rule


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
    ).assign(lent=100.0, realised_value=earned.ravel(), kind="ranking", least_share=0.0)
    found = resample(pd.concat([rows.assign(name="value"), rows.assign(name="twin")]))
    half = found.table("rankings").query("ranking == 'twin' and budget_share == 0.5").iloc[0]
    leads = (earned[0] - earned[1]) / 2
    margin = 1.96 * leads.std() * 200**0.5
    assert half["lead_lower"] == pytest.approx(leads.sum() - margin, abs=0.15 * margin)
    assert half["lead_upper"] == pytest.approx(leads.sum() + margin, abs=0.15 * margin)
    assert (half["against_value_lower"], half["against_value_upper"]) == (0, 0)
