import numpy as np
import pytest
import statsmodels.api as sm
from statsmodels.base.model import LikelihoodModel
from statsmodels.stats.outliers_influence import variance_inflation_factor

from payback.scorecards.baselines import BASELINES, make_baseline
from payback.scorecards.hazard import HazardModel
from payback.scorecards.regression import Columns
from support.hazards import expand, simulate


def fit(is_event, months, exog, baseline="linear", horizon=12):
    shape = make_baseline(baseline, is_event, months, horizon)
    return Columns(exog).fit_hazard(is_event, months, shape)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("baseline", BASELINES)
def test_the_fit_equals_logit_on_the_expanded_table(baseline, seed):
    is_event, months, exog = simulate(seed, customers=3000)
    ours = fit(is_event, months, exog, baseline)
    theirs = sm.Logit(*expand(is_event, months, exog, ours.baseline.basis)).fit(disp=0, tol=1e-12)

    assert np.r_[ours.intercepts, ours.coefficients] == pytest.approx(theirs.params, abs=1e-8)
    assert np.r_[ours.intercept_errors, ours.standard_errors] == pytest.approx(theirs.bse, abs=1e-8)
    assert ours.aic == pytest.approx(theirs.aic, abs=1e-8)


def test_statsmodels_own_optimiser_reaches_the_same_maximum():
    is_event, months, exog = simulate(3)
    basis = make_baseline("log", is_event, months, 12).basis
    model = HazardModel(is_event, months, exog, basis)
    generic = LikelihoodModel.fit(model, start_params=model.start(), disp=0)
    assert model.fit().params == pytest.approx(generic.params, abs=1e-7)


def test_the_papers_baselines_are_the_plain_functions_of_the_month():
    is_event, months, _ = simulate(0)
    basis = {name: make_baseline(name, is_event, months, 12).basis for name in BASELINES}
    assert basis["cubic"][4].tolist() == [1, 5, 25, 125]
    assert basis["log"][4].tolist() == [1, np.log(5)]
    assert basis["quarterly"][[2, 3, 11]].tolist() == [[1, 0, 0, 0], [1, 1, 0, 0], [1, 0, 0, 1]]
    assert basis["monthly"].shape == (12, 12)


@pytest.mark.parametrize("name", ["quadratic", "monthly", "spline"])
def test_a_baselines_vif_is_that_of_its_columns_on_the_expanded_table(name):
    is_event, months, exog = simulate(1)
    baseline = make_baseline(name, is_event, months, 12)
    _, table = expand(is_event, months, exog[:, :0], baseline.basis)
    vifs = [variance_inflation_factor(table, column) for column in range(1, table.shape[1])]
    assert baseline.max_vif == pytest.approx(max(vifs))
    assert (name != "spline") == (max(vifs) > 1 + 1e-9)


def test_a_month_without_events_has_hazard_zero_and_one_with_only_events_hazard_one():
    months = np.array([2] * 10 + [3] * 20 + [4] * 70)
    is_event = np.array([True] * 10 + [False] * 20 + [True] * 70)
    found = fit(is_event, months, np.empty((100, 0)), "monthly", horizon=4)
    odds = found.baseline.odds(found.intercepts)
    assert (odds / (1 + odds)).tolist() == [0, pytest.approx(10 / 100), 0, 1]


def test_awkward_columns_are_named_and_the_fit_stays_finite():
    is_event, months, exog = simulate(4)
    never = ~is_event & (np.arange(len(months)) % 5 == 0)
    awkward = np.column_stack([exog, np.ones(len(months)), 1 - exog[:, 0], never])
    found = fit(is_event, months, awkward)

    assert found.notes == {3: "constant", 4: "collinear", 5: "separating"}
    assert found.coefficients[3:5].tolist() == [0, 0]
    assert -8 < found.coefficients[5] < -2
    assert found.coefficients[0] == pytest.approx(0.8, abs=0.25)


@pytest.mark.parametrize("baseline", BASELINES)
def test_a_book_whose_events_all_fall_in_the_last_month_is_still_fitted(baseline):
    random = np.random.default_rng(5)
    exog = (random.random((400, 1)) < 0.5).astype(float)
    is_event = random.random(400) < 0.3 + 0.3 * exog[:, 0]
    found = fit(is_event, np.full(400, 12), exog, baseline)
    assert np.isfinite(found.baseline.odds(found.intercepts)).all()
    assert 0.4 < found.coefficients[0] < 2


def test_a_short_horizon_drops_the_powers_that_it_cannot_tell_apart():
    is_event, months, _ = simulate(6, horizon=2)
    assert make_baseline("cubic", is_event, months, 2).terms == ["intercept", "month"]


def test_logistic_and_least_squares_fits_equal_statsmodels():
    is_event, months, exog = simulate(7)
    design = sm.add_constant(exog)
    pairs = [
        (Columns(exog).fit_logistic(is_event), sm.Logit(is_event, design).fit(disp=0)),
        (Columns(exog).fit_least_squares(months * 1.0), sm.OLS(months, design).fit(cov_type="HC1")),
    ]
    for ours, theirs in pairs:
        assert np.r_[ours.intercepts, ours.coefficients] == pytest.approx(theirs.params, abs=1e-8)
        assert ours.standard_errors == pytest.approx(theirs.bse[1:], abs=1e-8)
        assert ours.vifs[0] == pytest.approx(variance_inflation_factor(design, 1))
