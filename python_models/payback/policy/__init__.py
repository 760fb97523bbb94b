"""The lending policy: its rule, the evidence for it, and what holds until there is some."""

from dataclasses import asdict, replace
from typing import Any

import pandas as pd

from payback.policy.evidence import weigh_rule
from payback.policy.rule import FRONTIER, Limits, accepts, choose_rule, keep_within
from payback.warehouse import Artifacts, Row

_FIGURES = ["lent", "expected_value", "expected_loss"]


def fit_policies(
    recent: dict[str, pd.DataFrame], tested: pd.DataFrame, given: dict[str, Any]
) -> dict[str, Artifacts]:
    """Each date's `rules`, from its last year of accounts. `now` also has the `evidence`, from the
    accounts that followed an earlier date: the latest that counts as evidence, or else the latest.
    """
    rules = {date: _rules(accounts, given) for date, accounts in recent.items() if len(accounts)}
    tests = [
        (bool(own["is_evidence"].all()), str(date)) for date, own in tested.groupby("known_at")
    ]
    fitted = {date: Artifacts() for date in recent}
    is_advised = False
    if "now" in rules and (tests := [each for each in tests if each[1] in rules]):
        is_evidence, date = max(tests)
        accounts = tested[tested["known_at"] == date]
        rows = {name: weigh_rule(rule, accounts) for name, rule in rules[date].items()}
        for name, row in rows.items():
            fitted["now"].add(
                "evidence", [row], policy=name, tested_at=date, is_evidence=is_evidence
            )
        has_gained = is_evidence and (rows["recommended"]["gain_in_money_lower"] or 0) > 0
        is_advised = has_gained and _turns_some_away(rules["now"]["recommended"], recent["now"])
    for date, own in rules.items():
        for name, rule in own.items():
            is_own = date == "now" and name == "recommended"
            flags = {"is_advised": is_own and is_advised}
            flags["is_adopted"] = is_own and (is_advised or given["adopt"])
            fitted[date].add("rules", [rule | flags], policy=name)
    return fitted


def _rules(accounts: pd.DataFrame, given: dict[str, Any]) -> dict[str, Row]:
    """The recommended rule, one for each budget of the frontier, and the lender's `limits`."""
    named = {name: value for name, value in given.items() if name != "adopt"}
    limits, own = Limits(**named), Limits(**{"min_value_per_unit": None} | named)
    lent, value, loss = accounts.sort_values(_FIGURES)[_FIGURES].to_numpy(float).T
    policies = {"recommended": limits}
    policies |= {f"budget {share}": replace(limits, budget_share=share) for share in FRONTIER}
    chosen = {name: (each, choose_rule(lent, value, loss, each)) for name, each in policies.items()}
    weight = chosen["recommended"][1].loss_weight
    chosen["limits"] = own, keep_within(lent, value, loss, own, weight)
    shared = {
        "lowest_loss_rate": (loss / lent).min(),
        "monthly_hurdle": accounts["monthly_hurdle"].max(),
    }
    return {name: asdict(each) | asdict(rule) | shared for name, (each, rule) in chosen.items()}


def _turns_some_away(rule: Row, accounts: pd.DataFrame) -> bool:
    is_useful = rule["finding"] in ("free", "bound")
    return is_useful and not accepts(rule, *accounts[_FIGURES].to_numpy(float).T).all()
