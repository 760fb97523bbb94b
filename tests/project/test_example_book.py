"""The simulated book is a sound ledger, looks like a lender's, and follows its stated effects."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from lifelines import CoxPHFitter

from support.conditions import every


@pytest.fixture(scope="module")
def statements(example):
    rows = example.model("int_payback__example_statements")
    amounts = rows.columns.drop(["account_id", "month", "days_past_due", "block_code"])
    rows[amounts] = (rows[amounts] * 100).round().astype("int64")
    return rows


@pytest.fixture(scope="module")
def accounts(example):
    return example.model("int_payback__example_accounts").set_index("account_id")


def true_effects(example, outcome, holders):
    """The stated effects on an outcome, and each holder's dummy for each of them."""
    levels = holders.assign(
        intercept="all",
        term_months=holders.term_months.astype(str),
        age=np.select([holders.age < 30, holders.age >= 50], ["under_30", "50_and_over"], ""),
        years_at_home=np.where(holders.years_at_home.fillna(99) < 3, "under_3", ""),
    )
    effects = example.model("int_payback__example_effects").set_index(["driver", "level"])[outcome]
    effects = effects[effects != 0]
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
    assert set(last[last.balance > 0].month) == {pd.Timestamp("2024-08-01")}


def test_the_book_has_arrears_cures_write_offs_and_recoveries(statements):
    cards = statements[statements.account_id.str.startswith("card")]
    before = cards.groupby("account_id").days_past_due.shift(fill_value=0)
    assert ((before > 0) & (cards.days_past_due == 0)).sum() > 1000
    assert set(cards[cards.written_off > 0].days_past_due) == {180}
    assert 0.05 < cards.recovered.sum() / cards.written_off.sum() < 0.3
    assert 0 < cards.cash_advances.sum() < 0.1 * cards.purchases.sum()


def test_some_customers_pay_back_and_some_never_do(example):
    outcomes = example.mart("customer_outcomes")
    shares = outcomes.outcome.value_counts(normalize=True)
    assert len(outcomes) == 35530
    assert outcomes.cohort.nunique() == 15
    assert outcomes.cohort_months.min() == 30
    assert 0.4 < shares["profitable"] < 0.65
    assert 0.01 < shares["never_used"] < 0.03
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


def test_loan_defaults_follow_the_card_behaviour_before_them(example, accounts, statements):
    loans = accounts[accounts["product"] == "instalment"].reset_index().set_index("customer_id")
    rows = statements.join(accounts[["customer_id", "product"]], on="account_id")
    rows = rows.join(loans.opened_on, on="customer_id", how="inner")
    rows["age"] = (rows.month.dt.year - rows.opened_on.dt.year) * 12 + 1
    rows["age"] += rows.month.dt.month - rows.opened_on.dt.month
    year = rows[rows.age.between(-11, 0)].groupby("customer_id")
    life = rows[(rows["product"] == "instalment") & (rows.days_past_due <= 90)]
    life = life.groupby("customer_id")
    loans = loans.assign(
        card_overdue=year.days_past_due.max().gt(0).map({True: "yes"}),
        card_cash=year.cash_advances.sum().gt(0).map({True: "yes"}),
        card_interest=year.interest.sum().eq(0).map({True: "none"}),
    )
    truth, design = true_effects(example, "loan_default", loans)
    design = design.assign(months=life.age.max(), defaulted=life.days_past_due.max() == 90)
    assert design.defaulted.sum() > 500
    fit = CoxPHFitter().fit(design.drop(columns="intercept=all"), "months", "defaulted")
    errors = fit.params_ - truth.drop("intercept=all")
    assert every(errors.abs() < 3.5 * fit.standard_errors_), errors
