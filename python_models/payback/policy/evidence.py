"""What a rule earned on later accounts, beside today's policy with the same money to lend."""

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.policy.resampling import bounds, draw_groups, ratio
from payback.policy.rule import accepts
from payback.warehouse import Row


def weigh_rule(rule: Row, accounts: pd.DataFrame) -> Row:
    """A row of `evidence`, from one date's rows of `int_payback__backtest_accounts`.

    The rival is today's policy cut back to the budget, so money that the rule leaves unlent counts
    against it. A ceiling or a floor may forbid lending it, and the rival then has what was lent.
    """
    accounts = accounts.sort_values(["account_group", "lent", "realised_value"])
    expected = accounts[["expected_lent", "expected_value", "expected_loss"]]
    is_taken = accepts(rule, *expected.to_numpy(float, na_value=np.nan).T)
    lent, value = accounts[["lent", "realised_value"]].to_numpy(float).T
    groups, group = np.unique(accounts["account_group"], return_inverse=True)
    amounts = (lent * is_taken, lent, value * is_taken, value)
    totals = np.column_stack([np.bincount(group, each) for each in amounts])
    is_forbidden = rule["loss_weight"] > 0 or (rule["min_value_per_unit"] or 0) > 0
    least_share = 0 if is_forbidden else rule["budget_share"]

    def compare(sums: Floats) -> tuple[Floats, Floats, Floats]:
        share = ratio(sums[:, 0], sums[:, 1])
        rival = np.fmax(share, least_share) * sums[:, 3]
        return share, ratio(sums[:, 2], rival), sums[:, 2] - rival

    share, gain, lead = (float(each[0]) for each in compare(totals.sum(axis=0, keepdims=True)))
    _, gains, leads = compare(draw_groups(len(groups)) @ totals)
    return {
        "lent_share": share,
        "gain": gain,
        **bounds("gain", gains if np.isfinite(gain) else gains[:0]),
        "gain_in_money": round(lead, 6) + 0.0,
        **bounds("gain_in_money", leads),
    }
