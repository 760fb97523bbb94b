"""The simulated book is a sound ledger, looks like a lender's, and follows its stated effects."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from lifelines import CoxPHFitter

from support.conditions import every

MONTHS = pd.period_range("2019-01", "2024-12", freq="M")


@pytest.fixture(scope="module")
def statements(example):
    rows = example.model("int_payback__example_statements")
    amounts = rows.columns.drop(["account_id", "month", "days_past_due", "block_code"])
    rows[amounts] = (rows[amounts] * 100).round().astype("int64")
    return rows


@pytest.fixture(scope="module")
def accounts(example):
    return example.model("int_payback__example_accounts").set_index("account_id")


@pytest.fixture(scope="module")
def cards(statements):
    rows = statements[statements.account_id.str.startswith("card")]
    return rows.assign(age=rows.groupby("account_id").cumcount() + 1)


def true_effects(example, outcome, holders):
    """The stated effects on an outcome, and each holder's dummy for each of them."""
    levels = holders.assign(
        intercept="all",
        term_months=holders.term_months.astype(str),
        age=np.select([holders.age < 30, holders.age >= 50], ["under_30", "50_and_over"], ""),
        years_at_home=np.where(holders.years_at_home.fillna(99) < 3, "under_3", ""),
    )
    effects = example.model("int_payback__example_effects").set_index(["driver", "level"])[outcome]
    effects = effects[effects != 0].drop("unemployment", errors="ignore")
    dummies = {
        f"{driver}={level}": levels[driver] if level == "each" else levels[driver] == level
        for driver, level in effects.index
    }
    return pd.Series(effects.to_numpy(), list(dummies)), pd.DataFrame(dummies).astype(float)


def test_every_statement_rolls_forward_to_the_cent(statements):
    rows = statements
    opening = rows.groupby("account_id").balance.shift(fill_value=0)
    moved = rows.purchases + rows.interest + rows.fees - rows.payments - rows.written_off
    assert every(opening + moved == rows.balance)
    assert every(rows.select_dtypes("number") >= 0)
    assert every(rows.cash_advances <= rows.purchases)


def test_statements_have_no_gaps_and_never_stop_while_money_is_owed(statements):
    month = statements.month.dt.year * 12 + statements.month.dt.month
    assert set(month.groupby(statements.account_id).diff().dropna()) == {1}
    last = statements.groupby("account_id").tail(1)
    assert set(last[last.balance > 0].month) == {MONTHS[-1].start_time}


def test_the_book_has_arrears_cures_write_offs_and_recoveries(cards):
    before = cards.groupby("account_id").days_past_due.shift(fill_value=0)
    assert ((before > 0) & (cards.days_past_due == 0)).sum() > 1000
    assert set(cards[cards.written_off > 0].days_past_due) == {195}
    assert 0.05 < cards.recovered.sum() / cards.written_off.sum() < 0.3
    assert 0 < cards.cash_advances.sum() < 0.1 * cards.purchases.sum()


def test_no_analysis_is_skipped_and_no_input_is_in_doubt(example):
    assert set(example.mart("analyses").status) == {"ran"}
    # Its inputs' only warning is of the fees that cards pay before they are first used.
    warnings = example.query(
        "from input_problems where severity != 'note' and input != 'backtests'"
    )
    unused = example.query("select before_first_use from reconciliation where measure = 'profit'")
    assert warnings[["problem", "amount_at_stake"]].to_numpy().tolist() == [
        ["profit_before_first_use", abs(unused.iloc[0, 0])]
    ]


@pytest.mark.parametrize("product", ["revolving", "instalment"])
def test_lending_goes_on_to_the_last_month_and_applications_follow_it(example, accounts, product):
    opened = accounts[accounts["product"] == product]
    assert set(opened.opened_on.dt.to_period("M")) == set(MONTHS)
    applications = example.model("stg_payback__applications", f"product = '{product}'")
    assert len(applications) > 200
    assert set(applications.applied_month) == {2025 * 12 + 1}
    assert set(applications.customer_id).isdisjoint(opened.customer_id)


@pytest.mark.parametrize("prefix", ["card", "loan"])
def test_arrears_and_recent_slips_foretell_default(statements, prefix):
    rows = statements[statements.account_id.str.startswith(prefix)]
    days = rows.groupby("account_id").days_past_due
    rows = rows.assign(
        slipped=sum(days.shift(back) > 0 for back in range(1, 7)) > 0,
        defaults=sum(days.shift(-ahead) >= 90 for ahead in range(1, 7)) > 0,
    )[(rows.month <= MONTHS[-7].start_time) & (rows.days_past_due < 90) & (rows.balance > 0)]
    by_state = rows.groupby("days_past_due").defaults.mean()
    assert by_state.index.tolist() == [0, 15, 45, 75]
    assert every(by_state.diff().dropna() > 0.1)
    assert by_state[75] < 0.98
    by_conduct = rows[rows.days_past_due == 0].groupby("slipped").defaults.mean()
    assert by_conduct[True] > 3 * by_conduct[False]


def test_every_card_is_first_covered_in_the_month_that_was_drawn_for_it(example):
    drawn = example.model("int_payback__example_cards", "first_purchase > 0")
    drawn.index = "customer-" + drawn.customer.astype(str)
    found = example.mart("customer_outcomes").set_index("customer_id").loc[drawn.index]
    is_seen = drawn.payback_month <= found.cohort_months.clip(upper=30)
    assert every(found.time_to_profit.fillna(0) == drawn.payback_month.where(is_seen, 0))


def test_cards_drift_towards_being_covered(example):
    by_return = example.query("""
        select avg((coalesce(time_to_profit, 99) <= 24)::integer) as covered
        from customer_months join customer_outcomes using (customer_id)
        where month_on_book = 18 and coalesce(time_to_profit, 99) > 18 and cohort_months >= 24
            and cumulative_return > 0
        group by least(floor(5 * cumulative_return), 3)
        order by least(floor(5 * cumulative_return), 3)
    """).covered
    assert every(by_return.diff().dropna() > 0)
    assert by_return.iloc[0] < 0.1
    assert by_return.iloc[-1] > 0.7


def test_some_kinds_of_card_lose_money_when_funds_cost_12_percent(accounts, cards):
    funding = 1.12 ** (1 / 12) - 1
    earned = cards.eval("interest + fees + commission - costs - written_off + recovered")
    earned -= funding * cards.groupby("account_id").balance.shift(fill_value=0)
    discounted = (earned / (1 + funding) ** (cards.age - 1))[cards.age <= 30]
    old = accounts.assign(value=discounted.groupby(cards.account_id).sum() / 100)
    old = old[old.opened_on <= MONTHS[-30].end_time].dropna(subset="value")
    kinds = old.groupby(["stratum", "contract"]).value.agg(["mean", "sem"])
    assert old.value.mean() > 3 * old.value.sem()
    assert (kinds["mean"] < -3 * kinds["sem"]).any()


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("age >= 50", "contract == 'pensioner'"),
        ("age >= 50", "years_at_home >= 10"),
        ("stratum == 'high'", "credit_limit >= 3000"),
        ("contract == 'temporary'", "annual_rate > 0.28"),
        ("sex == 'female'", "first_product == 'clothing'"),
    ],
)
def test_attributes_go_together(accounts, one, other):
    holders = accounts[accounts["product"] == "revolving"]
    holders = holders.astype({"age": float, "years_at_home": float, "credit_limit": float})
    assert holders.eval(one).corr(holders.eval(other)) > 0.1


def test_some_customers_pay_back_and_some_never_do(example):
    outcomes = example.mart("customer_outcomes")
    old = outcomes.outcome[outcomes.cohort_months.fillna(0) >= 30]
    assert len(outcomes) == 35530
    assert 0.4 < old.eq("profitable").mean() < 0.65
    assert 0.01 < outcomes.outcome.eq("never_used").mean() < 0.03
    assert 0.03 < outcomes.is_defaulter.dropna().mean() < 0.09
    assert outcomes.covered_by.value_counts(normalize=True).min() > 0.2


def test_time_to_profit_follows_the_stated_hazard(example, accounts):
    customers = example.mart("customer_outcomes").query("outcome != 'never_used'")
    customers = customers.join(accounts.drop(columns="customer_id"), on="first_account_id")
    months = customers.loc[customers.index.repeat(customers.months_at_risk.astype(int))]
    months = months.assign(month_on_book=months.groupby("customer_id").cumcount() + 1)
    truth, design = true_effects(example, "payback", months.reset_index(drop=True))
    covered = months.month_on_book == months.time_to_profit.fillna(0)
    fit = sm.Logit(covered.to_numpy(float), design).fit(disp=False, start_params=truth)
    assert every((fit.params - truth).abs() < 3.5 * fit.bse), fit.params - truth


@pytest.mark.parametrize(
    ("outcome", "among", "label"),
    [("transactor", "true", "is_transactor"), ("card_default", "not is_transactor", "is_bad")],
)
def test_card_labels_follow_the_stated_odds(example, accounts, outcome, among, label):
    labels = example.query(f"""
        select account_id, {label} as label from card_labels where {label} is not null and {among}
    """)
    truth, design = true_effects(example, outcome, labels.join(accounts, on="account_id"))
    fit = sm.Logit(labels.label.to_numpy(float), design).fit(disp=False, start_params=truth)
    assert every((fit.params - truth).abs() < 3.5 * fit.bse), fit.params - truth


def test_a_settled_cards_balance_follows_its_limit_and_the_stated_use(example, accounts, cards):
    transactors = example.query("""
        select account_id, time_to_profit + 12 as age
        from card_labels join customer_outcomes using (customer_id)
        where is_transactor and time_to_profit is not null
    """)
    settled = cards.merge(transactors).query("balance > 0")[["account_id", "balance"]]
    settled = settled.join(accounts, on="account_id")
    use = np.log(settled.balance / 100 / settled.credit_limit).astype(float)
    truth, design = true_effects(example, "card_use", settled)
    fit = sm.OLS(use, design).fit()
    # The noise averages 1, so its logarithm lowers the intercept.
    is_found = (fit.params - truth).abs() < 3.5 * fit.bse
    assert every(is_found.drop("intercept=all")), fit.params - truth


def test_loan_defaults_follow_the_card_behaviour_before_them(example, accounts, statements):
    loans = accounts[accounts["product"] == "instalment"].reset_index().set_index("customer_id")
    rows = statements.join(accounts[["customer_id", "product"]], on="account_id")
    rows = rows.join(loans.opened_on, on="customer_id", how="inner")
    rows["age"] = (rows.month.dt.year - rows.opened_on.dt.year) * 12 + 1
    rows["age"] += rows.month.dt.month - rows.opened_on.dt.month
    year = rows[rows.age.between(-11, 0)].groupby("customer_id")
    life = rows[(rows["product"] == "instalment") & (rows.days_past_due <= 105)]
    life = life.groupby("customer_id")
    loans = loans.assign(
        card_overdue=year.days_past_due.max().gt(0).map({True: "yes"}),
        card_cash=year.cash_advances.sum().gt(0).map({True: "yes"}),
        card_interest=year.interest.sum().eq(0).map({True: "none"}),
    )
    truth, design = true_effects(example, "loan_default", loans)
    design = design.assign(months=life.age.max(), defaulted=life.days_past_due.max() >= 90)
    assert design.defaulted.sum() > 500
    fit = CoxPHFitter().fit(design.drop(columns="intercept=all"), "months", "defaulted")
    errors = fit.params_ - truth.drop("intercept=all")
    assert every(errors.abs() < 3.5 * fit.standard_errors_), errors


def test_the_value_model_finds_what_unemployment_does_to_the_loans(example):
    factors = example.mart("value_factors").query("kind == 'driver' and event == 'default'")
    effects = np.log(factors.groupby("product")["factor"].prod())
    assert effects.to_dict() == pytest.approx({"instalment": 0.12, "revolving": 0}, abs=0.06)
