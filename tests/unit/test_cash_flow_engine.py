"""The engine's SQL, run on DuckDB without dbt."""

from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest
from jinja2 import Template

from support.projection import project_by_loop
from support.runs import PROJECT

NOTHING = dict.fromkeys(
    """starting_balance starting_default purchases interest fees commission costs default_interest
    collection_cost_share recovery_share months_to_write_off months_to_recovery""".split(),  # noqa: SIM905
    0.0,
)


def project(months):
    payback = SimpleNamespace()
    source = (PROJECT / "macros" / "cash_flows" / "project.sql").read_text()
    vars(payback).update(vars(Template(source).make_module({"payback": payback})))
    with duckdb.connect() as connection:
        connection.register("months", months.sample(frac=1, random_state=0))
        query = payback.project_cash_flows("months", ["account"])
        return connection.sql(f"{query} order by account, step").df()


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

    found = project(pd.concat(accounts))
    expected = pd.concat(map(project_by_loop, accounts), ignore_index=True)
    pd.testing.assert_frame_equal(found[expected.columns], expected, rtol=1e-9, atol=1e-8)
    carried = found.groupby("account")["closing_balance"].shift().dropna()
    assert list(found["opening_balance"][carried.index]) == pytest.approx(list(carried), abs=1e-8)


def test_an_account_that_is_sure_to_default_leaves_nothing_behind():
    terms = {"account": 1, "steps": 30, "starting_open": 1, "starting_balance": 100, "balance": 100}
    risks = {"default_chance": 1, "closing_chance": 0, "exposure": 100, "write_off_share": 1}
    found = project(pd.DataFrame(NOTHING | terms | risks | {"step": range(1, 31)}))
    assert list(found["written_off"]) == pytest.approx([100] + [0] * 29, abs=1e-9)
