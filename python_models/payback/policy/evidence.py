"""What a rule earned on later accounts, beside today's policy with the same money to lend."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.policy.resampling import bounds, draw_groups, ratio
from payback.policy.rule import accepts
from payback.warehouse import Row


def weigh_rule(tests: Sequence[tuple[Row, pd.DataFrame]]) -> Row:
    """A row of `evidence`, from each date's rule and rows of `int_payback__backtest_accounts`. Its
    money is that of the mean year, and an account is in the same group at every date."""
    groups = np.unique(np.concatenate([accounts["account_group"] for _, accounts in tests]))
    # The first replicate is the accounts as they were.
    draws = np.vstack([np.ones(len(groups)), draw_groups(len(groups))])
    years = np.array([_year(rule, accounts, groups, draws) for rule, accounts in tests])
    lent, all_lent, earned, rival = years.mean(axis=0)
    gains, leads = ratio(earned, rival), earned - rival
    yearly_leads = years[:, 2, 0] - years[:, 3, 0]
    return {
        "lent_share": float(ratio(lent, all_lent)[0]),
        "gain": float(gains[0]),
        **bounds("gain", gains[1:] if np.isfinite(gains[0]) else gains[:0]),
        "gain_in_money": round(float(leads[0]), 6) + 0.0,
        **bounds("gain_in_money", leads[1:]),
        "dates_gained": int((yearly_leads > 0.5).sum()),
        "dates_lost": int((yearly_leads < -0.5).sum()),
    }


def _year(rule: Row, accounts: pd.DataFrame, groups: Floats, draws: Floats) -> list[Floats]:
    """In each replicate: what the rule lent, what all were lent, and what it and its rival earned.

    The rival is today's policy cut back to the budget, so money that the rule leaves unlent counts
    against it. A ceiling or a floor may forbid lending it, and the rival then has what was lent.
    """
    accounts = accounts.sort_values(["account_group", "lent", "realised_value"])
    expected = accounts[["expected_lent", "expected_value", "expected_loss"]]
    is_taken = accepts(rule, *expected.to_numpy(float, na_value=np.nan).T)
    lent, value = accounts[["lent", "realised_value"]].to_numpy(float).T
    group = groups.searchsorted(accounts["account_group"])
    amounts = (lent * is_taken, lent, value * is_taken, value)
    own_lent, all_lent, earned, all_earned = (
        draws @ np.bincount(group, each, len(groups)) for each in amounts
    )
    is_forbidden = rule["loss_weight"] > 0 or (rule["min_value_per_unit"] or 0) > 0
    share = np.fmax(ratio(own_lent, all_lent), 0 if is_forbidden else rule["budget_share"])
    return [own_lent, all_lent, earned, share * all_earned]
