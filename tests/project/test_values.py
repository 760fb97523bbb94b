"""Expected and realised value: by hand, against what a book went on to earn, and at a date."""

import numpy as np
import pandas as pd
import pytest

from support import value_book
from support.books import present_values
from support.conditions import every
from support.projection import project_by_loop

DATE, HORIZON, HURDLE = "2021-12", 12, 0.08
MONTHLY_HURDLE = (1 + HURDLE) ** (1 / 12) - 1
OPTIONS = {
    "select": "+payback.answers.value +payback__backtest_calibration",
    "horizon_months": HORIZON,
    "hurdle_rate": HURDLE,
}
FIGURES = [
    "lent",
    "expected_value",
    "value_per_unit",
    "default_probability",
    "expected_loss",
    "payback_month",
]
ODD_APPLICATIONS = {
    "usual": {},
    "long": {"term_months": 30},
    "large": {"amount": 5000},
    "dear": {"annual_rate": 0.5},
    "too long": {"term_months": 60},
    "too large": {"amount": 9e8},
    "too small": {"amount": 10},
    "too dear": {"annual_rate": 14},
    "no rate": {"annual_rate": None},
    "no term": {"term_months": None},
    "new grade": {"grade": "Z"},
    "no product": {"product": None},
}


@pytest.fixture(scope="module")
def book():
    return value_book.make_book()


@pytest.fixture(scope="module")
def run(build, book):
    """Its applications are one loan with one thing changed."""
    usual = {"product": "instalment", "amount": 1000, "term_months": 12, "annual_rate": 0.2}
    usual |= {"grade": "B", "income": 50, "credit_limit": None}
    rows = [usual | change | {"application_id": name} for name, change in ODD_APPLICATIONS.items()]
    given = book | {"applications": pd.DataFrame(rows)}
    return build("values", given, backtest_dates=[DATE], **OPTIONS)


def backtest_values(run):
    rows = run.model("int_payback__values", f"known_at = '{DATE}' and purpose = 'backtest'")
    assert set(rows["product"]) == {"instalment", "revolving"}
    return rows.set_index("account_id").sort_index()[FIGURES]


def errors_by_fifth(run):
    """Each fifth's realised less expected value so far, in standard errors."""
    rows = run.mart("backtest_calibration").query("fifth != 'all' and as_of == as_of.max()")
    gaps = rows["realised_value_per_unit"] - rows["expected_so_far_per_unit"]
    return list(gaps / (rows["realised_upper"] - rows["realised_value_per_unit"]) * 1.96)


def test_realised_value_is_the_present_value_of_the_cash_with_the_rest_at_par(run, book):
    statements = book["statements"]
    expected = present_values(statements, HURDLE)
    found = run.model("payback__account_values").set_index("account_id")["realised_value"]
    opened = book["accounts"].set_index("account_id")["opened_on"]
    whole = expected.index[opened[expected.index] >= "2020-01-01"]
    late = statements.query("month == '2020-01-01'")["account_id"]
    assert list(found[whole]) == pytest.approx(list(expected[whole]), abs=0.02)
    assert set(found.index[found.isna()]) >= set(late[list(opened[late] < "2019-12-01")])
    assert set(found[opened.index.difference(expected.index)].dropna()) == {0}


def loan_months(terms, month):
    rate, term = terms.annual_rate / 12, int(terms.term_months)
    schedule = [terms.amount]
    for _ in range(term):
        schedule.append(schedule[-1] * (1 + rate) - terms.amount * rate / (1 - (1 + rate) ** -term))
    schedule = np.array(schedule)
    balance = schedule[np.minimum(month - 1, term)] * (1 - terms.overpayment_rate) ** (month - 1)
    owed = np.append(0, balance[:-1])
    missed = schedule[np.clip(month - 2 - terms.missed_instalments, 0, term)]
    return balance, owed, owed, terms.amount * (month == 1), missed * (month > 1)


def card_months(terms, month, curves):
    def amount(name, at):
        by_month = curves[name].to_numpy()[np.minimum(at, len(curves)) - 1]
        return terms.credit_limit * by_month * np.exp(terms[f"{name}_effect"])

    balance = amount("revolving", month + 1) + amount("transacting", month + 1)
    owed = np.append(0, balance[:-1])
    return balance, owed, amount("revolving", month) * (month > 1), amount("purchases", month), owed


@pytest.mark.parametrize("account", ["0002", "0010", "0001", "0005"])
def test_an_expected_value_is_the_present_value_of_its_months_worked_one_by_one(run, account):
    where = f"known_at = 'now' and account_id = '{account}'"
    terms = run.model("int_payback__value_terms", where).iloc[0]
    (model,) = (
        run.model("int_payback__value_models", "known_at = 'now'")
        .query("population == @terms.population")
        .to_dict("records")
    )
    limit = run.model("int_payback__accounts", f"account_id = '{account}'")["credit_limit"][0]
    assert terms["repayment"] == "level"
    given = terms["member_id product amount term_months annual_rate".split()].to_dict()  # noqa: SIM905
    terms = pd.Series(model | given | {"credit_limit": limit})
    fit = run.model("int_payback__value_fit", "known_at = 'now'")
    cells = run.model("int_payback__member_cells", f"member_id = {terms.member_id}")["cell_id"]
    curves, effects, calendar = (
        pd.DataFrame(list(fit[table].dropna())).query(f"population == '{terms.population}'")
        for table in ("value_months", "value_effects", "value_calendar")
    )
    curves = curves.sort_values("month_on_book")
    own = effects[effects["cell_id"].isin(cells)].groupby("rate")["effect"].sum()
    for rate in ("default", "closing", "revolving", "transacting", "purchases", "loss", "costs"):
        terms[f"{rate}_effect"] = own.get(rate, 0)

    is_loan = terms["product"] == "instalment"
    last = int(terms.term_months + 1 if is_loan else HORIZON)
    workout = min(np.ceil(2 * (terms.months_to_write_off + terms.months_to_recovery)), 12)
    month = np.arange(1, last + int(workout) + 1)
    balance, owed, bearing, drawn, exposure = (
        loan_months(terms, month) if is_loan else card_months(terms, month, curves)
    )
    hazards = curves.iloc[np.minimum(month, len(curves)) - 1]
    today, say = calendar.sort_values("month_index").iloc[-1], hazards["attributes_say"].to_numpy()
    times = today.default_level * 0.5 ** (month / terms.memory_months)
    defaults = hazards["default_hazard"].to_numpy() * np.exp(say * terms.default_effect + times)
    defaults *= month <= last
    times = today.closing_level * 0.5 ** (month / terms.closing_memory_months)
    closes = hazards["closing_hazard"].to_numpy() * np.exp(terms.closing_effect + times)
    if is_loan:
        closes *= np.exp(terms.closing_trend * ((month - 1) / terms.term_months - 0.5))
    assert terms.loss_effect == terms.costs_effect == 0
    exposure = exposure * terms.exposure_ratio
    months = pd.DataFrame({"step": month, **terms.filter(regex="_share$|^months_to")}).assign(
        starting_open=terms.use_share,
        starting_balance=0,
        starting_default=0,
        default_chance=defaults,
        closing_chance=np.where(month < last, closes, 1 - defaults),
        balance=balance,
        purchases=drawn,
        interest=bearing * terms.annual_rate / 12 * terms.interest_ratio,
        exposure=exposure * (1 + terms.accrued_share),
        default_interest=exposure * (terms.accrued_share - terms.unpaid_interest_share),
        **{
            name: np.where(month == 1, terms[f"{name}_at_opening"], terms[f"{name}_per_month"])
            + terms[f"{name}_per_balance"] * owed
            + terms[f"{name}_per_purchase"] * drawn
            for name in ("fees", "commission", "costs")
        },
    )
    flows, discount = project_by_loop(months), (1 + MONTHLY_HURDLE) ** (1.0 - month)
    cash = flows.eval("payments + recovered + commission - costs - purchases") * discount

    found = run.model("payback__account_values", f"account_id = '{account}'").iloc[0]
    assert found.expected_value == pytest.approx(cash.sum(), abs=1e-6)
    assert found.default_probability == pytest.approx(flows["defaulting"].sum())
    assert found.expected_loss == pytest.approx(flows.eval("written_off - recovered") @ discount)
    if is_loan:
        paid_back = month[cash.cumsum() >= 0]
        assert found.lent == terms.amount
        assert list(paid_back[:1]) == list(pd.Series([found.payback_month]).dropna())
    else:
        still_owed = flows["still_open"][last - 1] * (1 - defaults[last - 1]) * balance[last - 1]
        assert found.lent == pytest.approx(
            (flows["closing_balance"][:last].sum() + still_owed) / last
        )


def test_the_model_finds_how_the_books_defaults_were_worked_out(run, book):
    # Four defaults in five are written off. The fifth cures, and may default again.
    statements = book["statements"].merge(book["accounts"][["account_id", "product"]])
    defaults = statements.query("days_past_due == 90").drop_duplicates("account_id")
    finished = defaults.query("month < '2023-01'").set_index("account_id")
    finished = finished.assign(lost=statements.groupby("account_id")["written_off"].sum())
    shares = finished.groupby("product")[["lost", "balance"]].sum().eval("lost / balance")

    found = run.model("payback__value_assumptions")
    assert list(found["product"]) == ["instalment", "revolving"]
    assert list(found["write_off_share"]) == pytest.approx(list(shares), abs=0.05)
    assert list(found["recovery_share"]) == pytest.approx([0.3, 0.3], abs=0.03)
    assert list(found["interest_ratio"]) == pytest.approx([1, 1], abs=0.03)
    assert list(found["use_share"]) == pytest.approx([1, 0.9], abs=0.03)
    assert list(found["hurdle_rate"]) == pytest.approx([HURDLE, HURDLE])


def test_the_next_years_accounts_earn_what_was_expected_of_each_fifth(run):
    assert errors_by_fifth(run) == pytest.approx([0] * 5, abs=3)


def test_a_backtests_values_are_those_of_a_run_at_its_date(build, run, book):
    expected = backtest_values(run)
    applied = book["accounts"][book["accounts"]["account_id"].isin(expected.index)]
    applied = applied.rename(columns={"account_id": "application_id", "opened_on": "applied_on"})
    given = book | {"applications": applied}
    then = build("values_as_of", given, as_of=DATE, backtest_dates=[], **OPTIONS)
    found = then.model("int_payback__values", "purpose = 'application'").set_index("application_id")
    pd.testing.assert_frame_equal(
        found.sort_index()[FIGURES], expected, check_names=False, rtol=1e-9
    )


def test_no_statement_after_the_date_touches_a_backtests_values(build, run, book):
    statements = book["statements"].copy()
    is_later = statements["month"] > f"{DATE}-01"
    money = ["balance", "purchases", "payments", "interest", "written_off", "recovered"]
    statements.loc[is_later, money] *= 3
    statements.loc[is_later, "days_past_due"] += 90
    statements = statements[~is_later | (statements["account_id"].astype(int) % 7 > 0)]
    changed = build(
        "values_changed", book | {"statements": statements}, backtest_dates=[DATE], **OPTIONS
    )
    pd.testing.assert_frame_equal(backtest_values(changed), backtest_values(run), rtol=1e-9)


@pytest.mark.parametrize(
    ("application", "warning"),
    [
        ("long", "its term is outside the 12 to 18"),
        ("long", "of such a term to month 0"),
        ("large", "its amount is outside the 500 to 2900"),
        ("dear", "its rate is outside the 0.12 to 0.29"),
        ("no rate", "valued at the usual rate"),
        ("new grade", "grade is unseen in training"),
    ],
)
def test_an_unusual_applicant_is_warned_of(run, application, warning):
    found = run.model("payback__application_values").set_index("application_id")
    assert warning in found["warnings"][application]
    assert pd.isna(found["warnings"]["usual"])
    assert pd.notna(found["expected_value"][application])


@pytest.mark.parametrize(
    ("application", "column"),
    [
        ("no term", "term_months"),
        ("too long", "term_months"),
        ("too large", "amount"),
        ("too small", "amount"),
        ("too dear", "annual_rate"),
    ],
)
def test_an_application_that_the_model_cannot_judge_is_referred(run, application, column):
    found = run.model("payback__application_values").set_index("application_id").loc[application]
    assert (found["decision"], found["rule_decision"]) == ("refer", "refer")
    assert found.filter(regex="^expected|break_even").count() == 0
    assert f"no value: {column} is" in found["warnings"]


def test_an_applicant_is_worth_nothing_at_a_hurdle_of_its_expected_return(run):
    found = run.model("payback__application_values", "application_id = 'usual'").iloc[0]
    months = run.model("int_payback__cash_flows", "application_id = 'usual'")
    cash = months.eval("payments + recovered + commission - costs - purchases")
    worth = cash @ (1 + found["expected_return"]) ** ((1 - months["step"]) / 12)
    assert worth == pytest.approx(0, abs=0.01)
    assert found["expected_value_lower"] < found["expected_value"] < found["expected_value_upper"]


def test_an_application_with_a_term_and_no_product_is_a_loan(run):
    found = run.model("payback__application_values").set_index("application_id")
    assert found["expected_value"]["no product"] == found["expected_value"]["usual"]


def test_what_changes_a_value_is_among_the_problems(run):
    problems = run.model("int_payback__value_problems").groupby("problem")["affected_rows"].sum()
    assert problems.to_dict() == {"not_valued": 5, "valued_at_usual_rate": 1}


def test_the_examples_cards_earn_what_was_expected_of_each_fifth(example):
    """Over the months that the book has seen of each card, up to the horizon. The bound is that
    which five true figures all keep 95% of the time."""
    assert errors_by_fifth(example) == pytest.approx([0] * 5, abs=2.57)


def test_the_marts_agree_on_each_subjects_value_and_decision(example):
    loans = example.mart("loan_values").merge(example.mart("account_values"), on="account_id")
    assert len(loans) == len(example.mart("loan_values")) > 13_000
    for name in ("expected_value", "default_probability"):
        assert list(loans[f"{name}_x"]) == list(loans[f"{name}_y"])

    decided = example.mart("application_decisions").merge(
        example.mart("application_values").query("product == 'revolving'"), on="application_id"
    )
    assert set(decided["decision"]) == {"accept", "decline"}
    assert list(decided["card_decision"]) == list(decided["decision"])

    scored = example.mart("application_scores").merge(decided, on="application_id")
    assert every(scored["card_decision_x"] == scored["decision"])

    named = example.query("""
        select distinct table_name from duckdb_columns()
        where column_name in ('expected_value', 'decision', 'card_decision')
    """)
    compared = {"loan_values", "account_values", "application_values"}
    compared |= {"application_decisions", "application_scores"}
    # These hold sums, or other terms than those applied for.
    others = {"policies", "policy_frontier", "rate_curves", "application_offers"}
    assert set(named["table_name"]) == compared | others


@pytest.mark.parametrize(
    ("name", "reason"),
    [("credit_cards", "nothing has been written off"), ("taiwan_cards", "no interest, fees")],
)
def test_a_real_card_book_that_hides_income_or_losses_is_not_valued(request, name, reason):
    built = request.getfixturevalue(name)
    assert reason in built.mart("analyses").set_index("analysis")["reason"]["value_cards"]
    assert built.mart("account_values").empty


def test_the_real_loans_earned_what_an_independent_sum_gives(personal_loans):
    totals = personal_loans.model("int_payback__realised_values")[["lent", "realised_value"]].sum()
    assert list(totals) == pytest.approx([230_231_625, 6_942_494.76], abs=0.005)
