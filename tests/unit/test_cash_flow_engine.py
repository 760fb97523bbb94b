"""The engine's SQL, run on DuckDB without dbt."""

import numpy as np
import pandas as pd
import pytest

from support.macros import MACROS, query
from support.projection import project_by_loop

NOTHING = dict.fromkeys(
    """starting_balance starting_default purchases interest fees commission costs default_interest
    collection_cost_share recovery_share months_to_write_off months_to_recovery""".split(),  # noqa: SIM905
    0.0,
)


def project(months):
    in_order = months.groupby("account")["balance"]
    months = months.assign(brought_in=in_order.shift().fillna(months["starting_balance"]))
    kept = ["account", "starting_default", *MACROS.workout_terms()]
    return query(
        f"""with surviving as ({MACROS.with_survival("months", ["account"])}),
        flows as ({MACROS.flows_to_default("surviving", kept)}),
        projected as ({MACROS.with_workouts("flows", ["account"], old_default="starting_default")})
        select * from projected order by account, step""",
        months=months,
    )


def test_a_two_month_loan_worked_by_hand():
    # 1,000 is lent. In month 2 a tenth default and a fifth pay off, and the rest owe 500. A default
    # waits a month on average, with 80% written off, of which a quarter comes back at once.
    terms = {"account": 1, "steps": 3, "starting_open": 1, "write_off_share": 0.8}
    months = pd.DataFrame(
        NOTHING
        | terms
        | {
            "step": [1, 2, 3],
            "purchases": [1000, 0, 0],
            "balance": [1000, 500, 0],
            "interest": [0, 20, 10],
            "exposure": [0, 1000, 500],
            "default_chance": [0, 0.1, 0],
            "closing_chance": [0, 0.2, 0],
            "months_to_write_off": 1,
            "recovery_share": 0.25,
        }
    )
    expected = {
        "still_open": [1, 1, 0.7],
        "interest": [0, 0.9 * 20, 0.7 * 10],
        "payments": [0, 0.9 * 520 + 0.2 * 500 + 0.2 * 50, 0.7 * 510 + 0.2 * 50],
        "written_off": [0, 40, 40],
        "recovered": [0, 10, 10],
        "closing_balance": [1000, 0.7 * 500 + 50, 0],
    }
    found = project(months)
    for column, figures in expected.items():
        assert list(found[column]) == pytest.approx(figures, abs=1e-9), column


@pytest.mark.parametrize("seed", range(3))
def test_any_account_matches_a_plain_loop_and_rolls_forward(seed):
    random = np.random.default_rng(seed)
    accounts = []
    for number, steps in enumerate([1, 2, 40, 612, *random.integers(3, 80, 8)]):
        flows = ["balance", "purchases", "interest", "fees", "commission", "costs", "exposure"]
        shares = ["starting_open", "write_off_share", "recovery_share", "collection_cost_share"]
        months = {name: random.uniform(0, 1000, steps) for name in flows}
        months |= {name: random.uniform() for name in shares}
        months |= {
            name: random.uniform(0, 0.02, steps) for name in ("default_chance", "closing_chance")
        }
        months |= {name: random.choice([0, 0.25, 3, 40]) for name in NOTHING if "months" in name}
        # Some start as open accounts do, with a balance or already in default.
        months |= {name: random.choice([0, 700.0]) for name in NOTHING if "starting" in name}
        months |= {"default_interest": -5.0, "step": np.arange(1, steps + 1), "steps": steps}
        accounts.append(pd.DataFrame(months).assign(account=number))

    found = project(pd.concat(accounts, ignore_index=True))
    expected = pd.concat(map(project_by_loop, accounts), ignore_index=True)
    pd.testing.assert_frame_equal(found[expected.columns], expected, rtol=1e-9, atol=1e-8)
    carried = found.groupby("account")["closing_balance"].shift().dropna()
    assert list(found["opening_balance"][carried.index]) == pytest.approx(list(carried), abs=1e-8)


def test_an_account_that_is_sure_to_default_leaves_nothing_behind():
    terms = {"account": 1, "steps": 30, "starting_open": 1, "starting_balance": 100, "balance": 100}
    risks = {"default_chance": 1, "closing_chance": 0, "exposure": 100, "write_off_share": 1}
    found = project(pd.DataFrame(NOTHING | terms | risks | {"step": range(1, 31)}))
    assert list(found["written_off"]) == pytest.approx([100] + [0] * 29, abs=1e-9)


# Unequal, equal, and as close as they can be on either side of being taken as equal.
WAITS = [(0, 0), (0, 3), (3, 0), (2, 1), (0.25, 40), (3, 3), (3, 3 + 5e-9), (3, 3 + 2e-8)]


@pytest.mark.parametrize(("to_write_off", "to_recovery"), WAITS)
def test_recoveries_follow_the_loop_however_close_the_two_waits_are(to_write_off, to_recovery):
    terms = {"account": 1, "steps": 30, "starting_open": 1, "starting_balance": 100, "balance": 100}
    risks = {"default_chance": 0.05, "closing_chance": 0, "exposure": 100, "write_off_share": 1}
    waits = {"months_to_write_off": to_write_off, "months_to_recovery": to_recovery}
    months = pd.DataFrame(
        NOTHING | terms | risks | waits | {"recovery_share": 0.5, "step": range(1, 31)}
    )
    expected = project_by_loop(months)["recovered"]
    assert list(project(months)["recovered"]) == pytest.approx(list(expected), rel=1e-6)


def random_applicants(seed):
    """Loans and cards under each pair of waits, and the curves of their value model."""
    random = np.random.default_rng(seed)
    model, count = {"known_at": "now", "population": "all"}, 6 * len(WAITS)
    shares = ["revolving", "transacting"]
    shares = [f"{name}_{when}" for name in shares for when in ("brought_in", "carried_on")]
    curves = {name: random.uniform(0, 0.02, 620) for name in ("default_hazard", "closing_hazard")}
    curves |= dict.fromkeys([*shares, "purchases_per_limit"], 0.2) | {
        "month_on_book": range(1, 621)
    }

    terms = {name: random.uniform(0, 0.01, count) for name in MACROS.value_assumptions()}
    terms |= {f"{rate}_effect": random.normal(0, 0.5, count) for rate in MACROS.value_rates()}
    for name in ("use_share", "write_off_share", "recovery_share", "annual_rate"):
        terms[name] = random.uniform(0.1, 1, count)
    terms["months_to_write_off"], terms["months_to_recovery"] = np.tile(WAITS, (6, 1)).T
    terms |= {"amount": 1000, "credit_limit": 1000, "interest_ratio": 1, "exposure_ratio": 1}
    terms = pd.DataFrame(terms | model).assign(
        member_id=range(count),
        product=np.repeat(["instalment", "revolving"], count // 2),
        term_months=random.choice([1, 12, 36, 600], count),
        monthly_hurdle=random.choice([-0.001, 0, 0.01], count),
    )
    waits = terms["months_to_write_off"] + terms["months_to_recovery"]
    terms["last_month"] = terms["term_months"] + 1
    terms["steps"] = terms["last_month"] + np.ceil(2 * waits).clip(upper=12).astype(int)
    terms["months_seen"] = random.integers(1, terms["steps"] + 1)
    return {"terms": terms, "curves": pd.DataFrame(curves | model)}


@pytest.mark.parametrize("seed", range(3))
def test_values_in_closed_form_are_the_sums_of_the_months(seed):
    tables = random_applicants(seed)
    terms = tables["terms"]

    def run(macro, **options):
        sql = macro("terms", "curves", **options)
        return query(sql, **tables).set_index("member_id").sort_index()

    months = run(MACROS.project_applicants).sort_values("step", kind="stable")
    is_card, step = months["product"] == "revolving", months["step"]
    in_horizon, worth = step <= months["last_month"], months.eval("value_added * discount")
    at_par = months["prepaid"].where(is_card & (step == months["last_month"]), 0)
    balances = ((months["closing_balance"] + at_par) * in_horizon).groupby(level=0).sum()
    expected = {
        "lent": (balances / terms["last_month"]).where(
            terms["product"] == "revolving", terms["amount"] * terms["use_share"]
        ),
        "expected_value": worth.groupby(level=0).sum(),
        "expected_loss": months.eval("(written_off - recovered) * discount").groupby(level=0).sum(),
    }
    found = run(MACROS.sum_values)
    for name, figures in expected.items():
        assert list(found[name]) == pytest.approx(list(figures), rel=1e-7, abs=1e-6), name

    so_far = (worth * (step <= terms["months_seen"][months.index])).groupby(level=0).sum()
    found = run(MACROS.sum_values, until="months_seen")["expected_value"]
    assert list(found) == pytest.approx(list(so_far), rel=1e-7, abs=1e-6)

    cash = months.eval("payments + recovered + commission - costs - purchases") - at_par
    is_back = (cash * months["discount"]).groupby(level=0).cumsum() >= 0
    paybacks = step[is_back & (in_horizon | ~is_card)].groupby(level=0).min()
    assert 0 < len(paybacks) < len(terms)
    assert run(MACROS.payback_months)["payback_month"].to_dict() == paybacks.to_dict()
