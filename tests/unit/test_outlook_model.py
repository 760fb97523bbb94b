"""The outlook model's parts, against simulations and sums by hand."""

import numpy as np
import pandas as pd
import pytest

from payback.outlook.conduct import TRAITS, fit_conduct
from payback.outlook.growth import lend_again
from payback.outlook.levels import measure_losses
from payback.outlook.rolls import Chain, fit_chain


def chain_of(*rolls):
    counts = pd.DataFrame(rolls, columns=["state", "outcome", "accounts"]).assign(weight=1.0)
    return fit_chain(counts, default_days=90)


def test_arrears_that_never_cure_reach_default_on_time():
    chain = chain_of(
        ("current", "current", 9900),
        ("current", "30-59", 100),
        ("30-59", "60-89", 1e9),
        ("60-89", "default", 1e9),
    )
    paths = chain.paths().set_index(["state", "step"])
    assert paths["late_default"]["30-59"][:2].tolist() == pytest.approx([0, 1])
    assert paths["late_default"]["1-29"][:3].tolist() == pytest.approx([0, 0, 1])
    assert paths["new_default"]["current"][:4].tolist() == pytest.approx([0, 0, 1, 1], abs=0.001)
    assert chain.months_missed() == pytest.approx(2)


@pytest.mark.parametrize("seed", range(5))
def test_the_paths_give_the_chains_own_chance_of_default(seed):
    chances = np.random.default_rng(seed).dirichlet([6, 1, 1, 1, 1], size=3)
    chances[0] = [0.9, 0.06, 0.03, 0.01, 0]
    paths = Chain(["current", "1-29", "30-59"], chances).paths()
    whole = np.vstack([chances, np.eye(5)[3:]])
    after = [np.linalg.matrix_power(whole, months) for months in (12, 35, 36)]
    long_run = (after[2][0, 3] - after[1][0, 3]) / after[1][0, :3].sum()
    for start, state in enumerate(["current", "1-29", "30-59"]):
        path = paths[paths["state"] == state][:12]
        hazard = path["late_default"] + path["new_default"] * long_run
        still_open = (1 - hazard - path["late_closing"]).cumprod().shift(fill_value=1)
        assert (still_open * hazard).sum() == pytest.approx(after[0][start, 3], rel=1e-4)


def test_conduct_recovers_a_planted_effect():
    counts = pd.DataFrame(dict.fromkeys(TRAITS, (0, 0))).assign(times_late=[0, 1], has_curve=False)
    counts = counts.assign(expected_1=1e6, expected_2=1e6, expected_3=1e6, expected_later=9e6)
    counts = counts.assign(defaults_soon=[3e4, 12e4], defaults_later=[9e4, 18e4])
    effects = fit_conduct(counts, 0.01, np.ones(36)).set_index(["trait", "band"])
    clean = effects.drop(("times_late", 1)).sum()
    late = effects.drop(("times_late", 0)).sum()
    assert [*np.exp(clean), *np.exp(late)] == pytest.approx([1, 1, 4, 2], rel=0.01)


def test_a_loss_is_measured_on_the_defaults_that_have_ended():
    counts = pd.DataFrame([{"outcome": "default", "accounts": 12, "debt": 1200}])
    totals = {"written_off": 800, "recovered": 80, "months_owed": 2000, "still_owed": 200}
    totals["accrued"] = 600
    assert list(measure_losses(counts, pd.DataFrame([totals])).values()) == [0.5, 0.1, 0.6, 2]
    assert set(measure_losses(counts.assign(accounts=9), pd.DataFrame([totals])).values()) == {None}


def test_receipts_are_lent_again_once_a_shortfall_is_made_good():
    """Each unit lent pays 0.6 in each of the next two months."""
    plan = lend_again(np.array([-20.0, 120, 10, 0]), np.array([-1, 0.6, 0.6, 0]))
    assert plan["shortfall"].tolist() == [20, 0, 0, 0]
    assert plan["new_lending"].tolist() == pytest.approx([0, 100, 70, 102])
