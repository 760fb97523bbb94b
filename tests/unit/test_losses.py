"""The loss on a default by cover and by time in default, against arithmetic and simulation."""

import numpy as np
import pandas as pd
import pytest

from payback.value.cover import fit_cover
from payback.value.workouts import later_write_offs, months_to_finish


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("share", "floor", "noise"), [(0.8, 0, 0.05), (0.55, 0.1, 0.3)])
def test_the_curve_is_within_five_points_of_the_true_loss_by_cover(seed, share, floor, noise):
    random = np.random.default_rng(seed)

    def losses(cover):
        sold = share * cover * random.lognormal(0, noise, len(cover))
        return np.maximum(1 - sold, floor)

    cover = random.uniform(0.3, 2.5, 600)
    curve = fit_cover(cover, losses(cover), random.uniform(1, 3, 600))
    covers = np.array([0.4, 0.8, 1.2, 1.6, 2.2])
    truth = [losses(np.full(20_000, each)).mean() for each in covers]
    assert curve.loss(covers) == pytest.approx(truth, abs=0.05)


def test_a_book_that_has_seen_only_ample_cover_still_loses_without_it():
    curve = fit_cover(np.linspace(2, 3, 100), np.zeros(100), np.ones(100))
    ample, half = curve.loss(np.array([2.5, 0.5]))
    assert ample < 0.01
    assert half > 0.4


def test_a_debt_that_has_not_cured_early_is_surer_to_be_lost():
    # Of 10,000 defaults of 1, half cure in month 1, and the rest are written off in month 3.
    months = pd.DataFrame({"in_default": [1e4, 5e3, 5e3, 0], "written_off": [0, 0, 0, 5e3]})
    defaults = months.assign(accrued=0, recovered=0, costs=0), np.ones(10_000), np.full(10_000, 3.0)
    found = later_write_offs(*defaults)["loss_multiple"]
    assert list(found) == pytest.approx([1, 2, 2, 2], abs=0.003)
    assert months_to_finish(*defaults) == 3
