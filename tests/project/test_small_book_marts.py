"""Four marts of the small book, worked out again from its files and its customer-level marts."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.stats import chi2

from support.books import read_book
from support.small_book import GRADES

LOAN_MODELS = [
    (risk, model)
    for risk in ("default", "prepayment")
    for model in ("application", "card_behaviour")
]
EVENTS = {"default": "defaulted", "prepayment": "prepaid"}


@pytest.fixture(scope="module")
def book(small):
    return read_book(small.warehouse.with_name("book"))


def fit_on_evidence(grades, is_good):
    """Paper 3's model: a logistic regression on the grade's weight of evidence."""
    counts = pd.crosstab(grades, is_good, normalize="columns")
    evidence = grades.map(np.log(counts[True] / counts[False])).rename("grade")
    design = evidence.to_frame().assign(**{"(intercept)": 1.0})
    return sm.Logit(is_good.astype(float), design).fit(disp=0, tol=1e-12)


@pytest.mark.parametrize("scorecard", ["card_good", "transactor", "revolver_good"])
def test_card_coefficients_equal_logit_on_weights_of_evidence(small, book, scorecard):
    cards = small.query("from card_labels where sample = 'train'")
    cards = cards.merge(book["accounts"][["account_id", "grade"]])
    cards["target"] = cards.is_transactor if scorecard == "transactor" else ~cards.is_bad
    if scorecard == "revolver_good":
        cards = cards[~cards.is_transactor]
    whole = fit_on_evidence(cards.grade, cards.target)
    others = [cards[cards.fold != fold] for fold in range(1, 11)]
    folds = pd.DataFrame(fit_on_evidence(each.grade, each.target).params for each in others)

    found = small.mart("card_coefficients").query("scorecard == @scorecard").set_index("attribute")
    assert found.coefficient.to_dict() == pytest.approx(whole.params.to_dict())
    assert found.standard_error.to_dict() == pytest.approx(whole.bse.to_dict())
    assert np.log(found.p_value).to_dict() == pytest.approx(np.log(whole.pvalues).to_dict())
    # The folds are fitted to about three decimals.
    assert found.fold_mean.to_dict() == pytest.approx(folds.mean().to_dict(), abs=1e-3)
    assert found.fold_deviation.to_dict() == pytest.approx(folds.std().to_dict(), abs=1e-3)
    assert found.folds_selected.tolist() == [10, 10]


def scored_loans(small, book, risk, model):
    loans = small.query(f"""
        select *, outcome = '{EVENTS[risk]}' as is_event
        from loan_scores join loan_outcomes using (account_id)
        where risk = '{risk}' and model = '{model}'
    """)
    # So the fits saw each earlier loan to its end, as loan_outcomes does.
    assert "loans_followed_past_split" in set(small.mart("input_problems").problem)
    return loans.merge(book["accounts"][["account_id", "grade"]])


@pytest.mark.parametrize(("risk", "model"), LOAN_MODELS)
def test_loan_groups_sum_up_the_loans_between_their_scores(small, book, risk, model):
    loans = scored_loans(small, book, risk, model)
    found = small.mart("loan_groups").query("risk == @risk and model == @model")
    assert found.score_group.tolist() == list(range(1, max(len(found), 2) + 1))
    points = small.mart("loan_points").query("risk == @risk and model == @model")
    most = points.groupby("variable").points.max().sum()
    assert [*found.lowest_score, most + 1] == [0, *(found.highest_score + 1)]
    assert [*found.first_band, 23] == [1, *(found.last_band + 1)]
    assert found.is_merged.tolist() == (found.first_band < found.last_band).tolist()

    loans["group"] = pd.cut(loans.score, [-1, *found.highest_score], labels=False) + 1
    assert loans.score_group.tolist() == loans.group.tolist()
    earlier, later = (
        loans[loans["sample"] == sample].groupby("group") for sample in ("train", "holdout")
    )
    expected = {
        "loans": earlier.size(),
        "events": earlier.is_event.sum(),
        "mean_linear_predictor": earlier.linear_predictor.mean(),
        "later_loans": later.size(),
        "later_mean_linear_predictor": later.linear_predictor.mean(),
        "shift": [(later.linear_predictor.mean() - earlier.linear_predictor.mean()).mean()]
        * len(found),
    }
    for name, values in expected.items():
        assert found[name].tolist() == pytest.approx(list(values), abs=1e-8), name
    assert found.mean_linear_predictor.is_monotonic_increasing


@pytest.mark.parametrize(("risk", "model"), LOAN_MODELS)
def test_proportionality_is_the_score_test_of_an_effect_times_the_month(small, book, risk, model):
    loans = scored_loans(small, book, risk, model).query("sample == 'train'")
    terms = small.query(f"""
        from loan_coefficients where risk = '{risk}' and model = '{model}' and method = 'cox'
    """)
    grades = terms.query("variable == 'grade'").set_index("term").coefficient
    variables = {
        "grade": np.column_stack(
            [loans.grade.isin(each.split(", ")) * 1.0 for each in grades.index]
        )
    }
    if others := set(terms.variable) - {"grade"}:
        # The rest of the predictor is the one other variable, in a unit that the test ignores.
        (name,) = others
        shrinkage = small.mart("loan_models").query("risk == @risk and model == @model").shrinkage
        unshrunk = loans.linear_predictor / shrinkage.item()
        variables[name] = (unshrunk - variables["grade"] @ grades).to_numpy()[:, None]

    # One row a loan and month, and one stratum a month, let a covariate change with time.
    rows = np.repeat(np.arange(len(loans)), loans.exit_month)
    month = pd.Series(rows).groupby(rows).cumcount().to_numpy() + 1
    is_event = loans.is_event.to_numpy()[rows] & (month == loans.exit_month.to_numpy()[rows])
    design = np.hstack(list(variables.values()))[rows]

    def cox(columns):
        return sm.PHReg(np.ones(len(rows)), columns, is_event, strata=month, ties="efron")

    fitted = cox(design).fit().params

    def score_statistic(columns):
        steady, at = cox(columns), np.pad(fitted, (0, columns.shape[1] - len(fitted)))
        return steady.score(at) @ np.linalg.solve(-steady.hessian(at), steady.score(at))

    expected = {}
    for name, values in variables.items():
        width = values.shape[1]
        drifting = np.hstack([design, values[rows] * month[:, None]])
        statistic = score_statistic(drifting)
        expected[name] = pytest.approx([statistic, width, chi2.sf(statistic, width)], rel=1e-5)

    found = small.mart("loan_proportionality").query("risk == @risk and model == @model")
    found = found.set_index("variable")[["chi_square", "degrees_of_freedom", "p_value"]]
    assert found.T.to_dict("list") == expected


def assert_bands(found, training, period):
    """`found` is indexed by band; the other two hold each account's band."""
    counts = pd.DataFrame({"training_": training.value_counts(), "": period.value_counts()})
    for prefix, accounts in counts.fillna(0).items():
        assert found[f"{prefix}accounts"].to_dict() == accounts.to_dict()
        shares = (accounts / accounts.sum()).to_dict()
        assert found[f"{prefix}share"].to_dict() == pytest.approx(shares)


@pytest.mark.parametrize("period", ["all", "2021-02", "applications"])
def test_stability_bands_count_each_period_by_grade_and_by_training_decile(small, book, period):
    customers = small.query("""
        select account_id, score, sample, strftime(cohort, '%Y-%m') as cohort
        from customer_scores join customer_outcomes using (customer_id, sample)
        where scorecard = 'default'
    """).merge(book["accounts"][["account_id", "grade"]])
    training = customers.query("sample == 'train'")
    members = customers if period == "all" else customers.query("cohort == @period")
    if period == "applications":
        members = small.query("from application_scores where scorecard = 'default'")
        cards = book["applications"].query("product == 'revolving'")
        members = members.merge(cards[["application_id", "grade"]])
    assert len(members) >= 30
    found = small.mart("stability_bands").query("scorecard == 'default' and period == @period")
    assert set(found.attribute) == {"all", "grade"}

    grades = found.query("attribute == 'grade'").set_index("bin")
    known = members.grade.where(members.grade.isin(GRADES), "(unseen)")
    assert_bands(grades, training.grade, known.mask(members.grade.isna(), "(missing)"))
    kinds = {"(missing)": "missing", "(unseen)": "unseen"}
    assert grades.kind.tolist() == [kinds.get(label, "values") for label in grades.index]

    # Equal scores share the decile of the first of them, and a new score joins the one below it.
    first = training.score.rank(method="min").astype(int) - 1
    deciles = (10 * first // len(training) + 1).groupby(training.score).first()
    placed = members.score.clip(lower=deciles.index.min()).map(deciles.asof)
    scores = found.query("attribute == 'all'").set_index("band")
    assert_bands(scores, training.score.map(deciles), placed)
    assert scores.bin.tolist() == [f"decile {band}" for band in scores.index]
