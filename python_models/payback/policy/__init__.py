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
    accounts that followed the earlier dates: all that count as evidence, or else the latest.
    """
    rules = {date: _rules(accounts, given) for date, accounts in recent.items() if len(accounts)}
    years = {str(date): own for date, own in tested.groupby("known_at") if date in rules}
    fitted = {date: Artifacts() for date in recent}
    is_advised = False
    if "now" in rules and years:
        shown = [date for date, own in years.items() if own["is_evidence"].all()]
        dates = shown or [max(years)]
        rows = {
            name: weigh_rule([(rules[date][name], years[date]) for date in dates])
            for name in rules["now"]
        }
        tests = {
            "tested_at": dates[-1],
            "tested_dates": ", ".join(dates),
            "is_evidence": bool(shown),
        }
        for name, row in rows.items():
            fitted["now"].add("evidence", [{**row, **tests}], policy=name)
        best = rows["recommended"]
        has_gained = (best["gain_in_money_lower"] or 0) > 0
        has_gained &= best["dates_gained"] > best["dates_lost"]
        is_useful = _turns_some_away(rules["now"]["recommended"], recent["now"])
        is_advised = bool(shown) and has_gained and is_useful
    for date, own in rules.items():
        for name, rule in own.items():
            is_own = date == "now" and name == "recommended"
            flags = {"is_advised": is_own and is_advised}
            flags["is_adopted"] = is_own and (is_advised or given["adopt"])
            fitted[date].add("rules", [{**rule, **flags}], policy=name)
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
        "product": "all",
        "lowest_loss_rate": (loss / lent).min(),
        "monthly_hurdle": accounts["monthly_hurdle"].max(),
    }
    return {name: asdict(each) | asdict(rule) | shared for name, (each, rule) in chosen.items()}


def _turns_some_away(rule: Row, accounts: pd.DataFrame) -> bool:
    is_useful = rule["finding"] in ("free", "bound")
    return is_useful and not accepts(rule, *accounts[_FIGURES].to_numpy(float).T).all()
