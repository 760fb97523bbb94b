"""The projection's stages, against a plain loop and against published figures."""

import numpy as np
import pandas as pd
import pytest

from support.projection import project_by_loop
from support.stages import curves, open_loan, paying_path, run_stages

NOTHING = dict.fromkeys(
    """starting_balance starting_default purchases interest fees commission costs default_interest
    collection_cost_share recovery_share months_to_write_off months_to_recovery""".split(),  # noqa: SIM905
    0.0,
)


def project(months):
    """The flows and workouts of accounts whose chances and balances are given, month by month."""
    months = months.assign(start_id=months["account"])
    stays = (1 - months["default_chance"] - months["closing_chance"]).groupby(months["account"])
    months["still_open"] = months["starting_open"] * stays.transform(
        lambda each: each.cumprod().shift(fill_value=1)
    )
    months["owed"] = months.groupby("account")["balance"].shift().fillna(months["starting_balance"])
    loss = months["loss_rate"] = months["write_off_share"] * (1 - months["recovery_share"])
    months["recovered_part"] = ((months["write_off_share"] - loss) / (1 - loss)).fillna(0)
    starts = months.query("step == 1").rename(columns={"starting_default": "old_default"})
    starts = starts.assign(
        product="instalment", accrued_share=0, loss_rate_today=starts["loss_rate"]
    )
    found = run_stages(["flows", "workouts"], balances=months, starts=starts)
    return found.rename(columns={"start_id": "account"})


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
    # Equal waits are parted by a millionth of a month.
    pd.testing.assert_frame_equal(found[expected.columns], expected, rtol=2e-6, atol=1e-8)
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


def test_the_standard_pool_has_its_published_defaults_and_prepayments():
    """From the Bond Market Association's Standard Formulas (1999): 100 million at 8% for 30 years,
    of which 1% prepays each month, and 1% defaults in all but the last twelve."""
    months = np.arange(1, 361)
    found = run_stages(
        ["chances", "balances", "flows"],
        starts=open_loan(amount=1e8, annual_rate=0.08, term_months=360),
        curves=curves(default_hazard=0.01 * (months <= 348), closing_hazard=0.01),
        outlook_paths=paying_path(360),
    )
    assert found["defaulted"].sum() == pytest.approx(47_576_640, abs=0.5)
    assert found["prepaid"].sum() == pytest.approx(47_527_662, abs=0.5)


def test_early_repayment_grows_with_the_share_of_the_first_term_and_no_further():
    """A loan of four months was extended, and its chance grows sixteenfold over those four."""
    start = open_loan(1000, 0.1, 8, closing_trend=np.log(16), first_term=4)
    hazards = curves(default_hazard=[0.0] * 8, closing_hazard=[0.04] * 8)
    found = run_stages(["chances"], starts=start, curves=hazards, outlook_paths=paying_path(8))
    assert list(found["closing_chance"]) == pytest.approx(
        [0.01, 0.02, 0.04, 0.08, 0.16, 0.16, 0.16, 1]
    )
