"""The loan models' statistics, against other libraries, brute force and simulation."""

import numpy as np
import pandas as pd
import pytest
from lifelines import NelsonAalenFitter
from scipy.integrate import solve_ivp
from sklearn.decomposition import PCA
from sklearn.metrics import roc_curve
from statsmodels.duration.hazard_regression import PHReg

from payback.loans.components import find_components
from payback.loans.cox import fit_cox
from payback.loans.cutoffs import choose_cutoff
from payback.loans.groups import cut_groups
from payback.loans.risk_sets import Spells, check_proportionality, concordance, estimate_baseline
from payback.loans.tables import baseline_rows, cumulative_incidence

EFFECTS = np.array([0.7, -0.4])


def simulate(seed, loans=600, late=True):
    """A level hazard of 0.03 a month, censored at 24, some loans first seen late."""
    random = np.random.default_rng(seed)
    design = random.normal(size=(loans, 2))
    month = np.ceil(random.exponential(1 / (0.03 * np.exp(design @ EFFECTS)))).astype(int)
    entry = random.integers(0, 6 if late else 1, loans)
    seen = month > entry
    return design[seen], Spells(entry[seen], month[seen].clip(max=24), month[seen] <= 24)


@pytest.mark.parametrize("late", [False, True])
def test_the_cox_fit_equals_statsmodels(late):
    design, spells = simulate(1, late=late)
    # statsmodels counts a loan as at risk at its entry time, and we only after it.
    expected = PHReg(spells.exit, design, spells.event, spells.entry + 0.5, ties="efron").fit()
    fit = fit_cox(design, spells)
    assert fit.coefficients == pytest.approx(expected.params, abs=1e-6)
    assert fit.standard_errors == pytest.approx(expected.bse, abs=1e-6)


def test_constant_collinear_and_separating_columns_are_named_and_change_nothing():
    design, spells = simulate(2)
    never_fails = ~spells.event & (np.arange(len(design)) % 4 == 0)
    awkward = np.column_stack([design, np.ones(len(design)), design @ [2, -1], never_fails])
    fit = fit_cox(awkward, spells)
    assert fit.notes == {2: "constant", 3: "collinear", 4: "separating"}
    assert fit.coefficients == pytest.approx([*fit_cox(design, spells).coefficients, 0, 0, 0])


def test_columns_that_separate_only_together_lose_one_of_them():
    design, spells = simulate(3, late=False)
    noise = np.random.default_rng(0).normal(size=len(design))
    fit = fit_cox(np.column_stack([design[:, 0], noise, noise + spells.event]), spells)
    assert list(fit.notes.values()) == ["separating"]
    assert 0 not in fit.notes
    assert np.abs(fit.coefficients).max() < 2


@pytest.mark.parametrize("seed", range(6))
def test_a_rare_strong_effect_is_estimated_although_newtons_first_step_overshoots(seed):
    random = np.random.default_rng(seed)
    design = np.column_stack([random.random(2000) < 0.015, random.normal(size=2000)]).astype(float)
    month = np.ceil(random.exponential(1 / (0.002 * np.exp(design @ [3.5, 0.3])))).astype(int)
    spells = Spells(np.zeros(2000, dtype=int), month.clip(max=24), month <= 24)
    model = PHReg(spells.exit, design, spells.event, ties="efron")
    expected = model.fit(start_params=[3.5, 0.3]).params
    fit = fit_cox(design, spells)
    assert fit.notes == {}
    assert fit.coefficients == pytest.approx(expected, abs=1e-4)


def test_a_baseline_without_variables_is_nelson_aalen_with_ties_smoothed():
    _, spells = simulate(4)
    expected = NelsonAalenFitter().fit(spells.exit, spells.event, entry=spells.entry)
    baseline = estimate_baseline(spells, np.empty((len(spells.exit), 0)), np.empty(0))
    assert baseline.hazard.cumsum() == pytest.approx(expected.predict(range(1, 25)).to_numpy())


def test_the_interval_of_a_cumulative_hazard_covers_the_truth():
    loan, errors = np.array([1.5, -1.0]), []
    for seed in range(40):
        design, spells = simulate(seed, loans=300, late=False)
        fit = fit_cox(design, spells)
        baseline = estimate_baseline(spells, design, fit.coefficients)
        error = baseline.log_standard_errors(loan, fit.covariance, np.full(24, True))[11]
        estimate = np.log(baseline.hazard[:12].sum()) + loan @ fit.coefficients
        errors.append((estimate - np.log(0.03 * 12) - loan @ EFFECTS) / error)
    assert abs(np.mean(errors)) < 0.5
    assert 0.7 < np.std(errors) < 1.3


def test_concordance_counts_only_loans_that_were_at_risk_together():
    design, spells = simulate(5, loans=150)
    risk = design[:, 0].round(1)
    pairs = [
        np.sign(risk[i] - risk[j]) / 2 + 0.5
        for i in np.flatnonzero(spells.event)
        for j in range(len(risk))
        if spells.entry[j] < spells.exit[i] < spells.exit[j] + (not spells.event[j])
    ]
    assert concordance(spells, risk)[0] == pytest.approx(np.mean(pairs))


def test_the_standard_error_of_concordance_is_its_spread_over_books():
    results = [
        concordance(spells, design @ EFFECTS) for design, spells in map(simulate, range(100))
    ]
    errors = [np.linalg.norm(influence) for _, influence in results]
    assert np.mean(errors) == pytest.approx(np.std([value for value, _ in results]), rel=0.2)


def test_the_proportionality_check_finds_only_the_effect_that_fades():
    random = np.random.default_rng(6)
    design, months = random.normal(size=(3000, 2)), np.arange(1, 25)
    hazard = 0.02 * np.exp(0.5 * design[:, :1] + (1 - months / 12) * design[:, 1:])
    fails = random.random(hazard.shape) < 1 - np.exp(-hazard)
    exits = np.where(fails.any(axis=1), fails.argmax(axis=1) + 1, 24)
    spells = Spells(np.zeros(3000, dtype=int), exits, fails.any(axis=1))
    columns = {"steady": np.array([0]), "fading": np.array([1])}
    checks = check_proportionality(spells, design, fit_cox(design, spells).coefficients, columns)
    steady, fading = checks.p_value
    assert steady > 0.05
    assert fading < 1e-10


def test_incidence_solves_the_competing_risks_equations_and_never_sums_above_one():
    hazard, competing = np.random.default_rng(7).exponential(0.3, (2, 40))

    def flows(time, state):
        own, other = hazard[int(time)], competing[int(time)]
        return [-(own + other) * state[0], own * state[0]]

    solved = solve_ivp(flows, (0, 6), [1, 0], t_eval=range(1, 7), rtol=1e-9, atol=1e-11).y[1]
    incidence = cumulative_incidence(hazard, competing)
    assert incidence[:6] == pytest.approx(solved, abs=1e-6)
    assert (incidence + cumulative_incidence(competing, hazard) <= 1 + 1e-12).all()


def test_months_that_were_not_observed_borrow_a_hazard_and_say_so():
    # 100 loans are first seen in month 3, and one of them fails in each of months 3 and 4.
    spells = Spells(np.full(100, 2), np.array([3] + [4] * 99), np.arange(100) < 2)
    rows = baseline_rows(estimate_baseline(spells, np.empty((100, 0)), np.empty(0)))
    mean = (1 / 100 + 1 / 99) / 2
    assert list(rows.is_observed) == [False, False, True, True, False]
    assert list(rows.hazard) == pytest.approx([mean, mean, 1 / 100, 1 / 99, mean])


def test_components_equal_scikit_learns_and_leave_out_constant_features():
    random = np.random.default_rng(8)
    mixed = random.normal(size=(400, 3)) @ random.normal(size=(3, 12)) + random.normal(
        size=(400, 12)
    )
    features = pd.DataFrame(mixed * 100 + 5).add_prefix("x")
    reference = PCA(whiten=True)
    expected = reference.fit_transform((features - features.mean()) / features.std())
    kept = reference.explained_variance_ > 1
    components = find_components(features.assign(flat=3.0, dust=random.normal(size=400) * 1e-14))
    assert components.constant == ["flat", "dust"]
    assert components.eigenvalues.to_numpy() == pytest.approx(reference.explained_variance_[kept])
    assert components.apply(features).abs().to_numpy() == pytest.approx(np.abs(expected[:, kept]))


def test_a_large_book_with_the_papers_scores_gets_its_22_groups_of_five_points():
    score = np.r_[np.full(2000, 19), np.arange(20, 120).repeat(500), np.full(2000, 120)]
    loans = pd.DataFrame({"score": score, "linear_predictor": score / 50, "expected_events": 0.1})
    assert list(cut_groups(loans).lowest_score) == [0, *range(20, 121, 5)]


@pytest.mark.parametrize("seed", range(10))
def test_merged_groups_are_thick_enough_and_rise_in_risk(seed):
    random = np.random.default_rng(seed)
    score = random.binomial(random.integers(1, 60), 0.4, random.integers(300, 3000))
    predictor = score / 10 + random.normal(size=len(score))
    loans = pd.DataFrame({"score": score, "linear_predictor": predictor, "expected_events": 0.05})
    groups = cut_groups(loans)
    grouped = loans.groupby(groups.lowest_score.searchsorted(score, "right"))
    assert list(grouped.groups) == list(groups.score_group)
    assert grouped.size().min() >= 5 / 0.05 - 1e-6
    assert grouped.linear_predictor.mean().is_monotonic_increasing
    assert (groups.last_band - groups.first_band + 1).sum() == 22


def test_the_cutoff_is_the_best_point_of_the_roc_curve():
    design, spells = simulate(9)
    false_alarms, hits, _ = roc_curve(spells.event, design[:, 0])
    flagged = design[:, 0] > choose_cutoff(design[:, 0], spells.event)
    gain = flagged[spells.event].mean() - flagged[~spells.event].mean()
    assert gain == pytest.approx((hits - false_alarms).max())
    assert choose_cutoff(np.zeros(len(design)), spells.event) is None


def test_a_category_whose_loans_all_default_in_various_months_is_kept():
    design, spells = simulate(10, late=False)
    doomed = np.isin(np.arange(len(design)), np.flatnonzero(spells.event)[:40])
    design = np.column_stack([design, doomed])
    fit = fit_cox(design, spells)
    expected = PHReg(spells.exit, design, spells.event, ties="efron").fit()
    assert fit.notes == {}
    assert fit.coefficients == pytest.approx(expected.params, abs=1e-6)


def test_a_category_whose_loans_all_default_before_any_other_separates():
    design, spells = simulate(11, late=False)
    first = spells.event & (spells.exit <= 2)
    assert fit_cox(np.column_stack([design, first]), spells).notes == {2: "separating"}


@pytest.mark.parametrize("late", [False, True])
def test_the_proportionality_check_is_the_score_test_under_efrons_ties(late):
    """Against statsmodels' score and information, on one row for each loan and month."""
    design, spells = simulate(12, loans=300, late=late)
    coefficients = fit_cox(design, spells).coefficients
    loan, month = np.array(
        [
            (at, month)
            for at in range(len(design))
            for month in range(spells.entry[at] + 1, spells.exit[at] + 1)
        ]
    ).T
    is_event = spells.event[loan] & (month == spells.exit[loan])
    drifting = np.column_stack([design[loan], design[loan, 0] * month])
    model = PHReg(month, drifting, is_event, month - 0.5, ties="efron")
    at = np.append(coefficients, 0)
    expected = model.score(at) @ np.linalg.solve(-model.hessian(at), model.score(at))
    found = check_proportionality(spells, design, coefficients, {"first": np.array([0])})
    assert found.chi_square.item() == pytest.approx(expected, rel=1e-5)
