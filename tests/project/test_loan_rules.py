"""The rules of the loan analyses, on part of the example book with awkward cases added."""

import numpy as np
import pandas as pd
import pytest

from support.scoring import card_features

SELECT = "+path:models/studies/loans +int_payback__loan_problems payback__input_problems"
SETTINGS = {"loan_split": "2023-09", "loan_discount_rate": 0.1, "loan_loss_given_default": 0.5}

# Opened in January 2022 with a term of 4: (month on book, balance, days past due, written off).
CASES = {
    "prepays": ([(1, 90, 0, 0), (2, 60, 0, 0), (3, 0, 0, 0)], (0, 3, "prepaid")),
    "clears_at_term": ([(1, 90, 0, 0), (4, 0, 0, 0)], (0, 4, "matured")),
    "overpays": ([(1, 90, 0, 0), (2, -5, 0, 0), (3, 10, 90, 0)], (0, 2, "prepaid")),
    "defaults_then_cures": ([(1, 90, 0, 0), (4, 90, 90, 0), (5, 0, 0, 0)], (0, 4, "defaulted")),
    "written_off_early": ([(1, 90, 0, 0), (2, 0, 30, 90)], (0, 2, "defaulted")),
    "seen_late_then_lost": ([(3, 50, 0, 0), (4, 50, 89, 0)], (2, 4, "open")),
    "drawn_late": ([(1, 0, 0, 0), (2, 90, 0, 0), (5, 0, 0, 0)], (0, 5, "matured")),
    "drawn_before_opening": ([(0, 90, 0, 0), (1, 60, 0, 0)], None),
    "no_statements": ([], None),
}


@pytest.fixture(scope="module")
def book(example):
    accounts = example.model("int_payback__example_accounts")
    loans = example.mart("loan_outcomes").set_index("account_id")
    holders = loans.customer_id[(loans.outcome == "defaulted") | (np.arange(len(loans)) < 1500)]
    accounts = accounts[accounts.customer_id.isin(holders)]
    statements = example.model("int_payback__example_statements")
    statements = statements[statements.account_id.isin(accounts.account_id)]
    outcomes = accounts.account_id.map(loans.outcome)
    accounts = accounts.assign(paid_early=outcomes == "prepaid")

    cases = pd.DataFrame({"account_id": list(CASES), "customer_id": list(CASES)})
    cases = cases.assign(
        opened_on=pd.Timestamp("2022-01-15"),
        product="instalment",
        amount=90,
        term_months=4,
        annual_rate=0.0,
        contract="unheard of",
    )
    rows = [
        (name, pd.Timestamp("2021-12-01") + pd.DateOffset(months=month), *amounts)
        for name, (months, _) in CASES.items()
        for month, *amounts in months
    ]
    months = pd.DataFrame(
        rows, columns=["account_id", "month", "balance", "days_past_due", "written_off"]
    )
    rise = months.balance + months.written_off - months.groupby("account_id").balance.shift()
    months = months.assign(purchases=rise.clip(lower=0), payments=(-rise).clip(lower=0))
    return {
        "accounts": pd.concat([accounts, cases], ignore_index=True),
        "statements": pd.concat([statements, months], ignore_index=True),
    }


def months_before_loan(book):
    """Each card statement, with how many months before its holder's loan it is."""
    accounts = book["accounts"].set_index("account_id")
    cards = book["statements"][book["statements"].account_id.str.startswith("card-")]
    cards = cards.assign(loan=cards.account_id.str.replace("card", "loan"))
    opened = cards.loan.map(accounts.opened_on)
    return cards.assign(
        before=(opened.dt.year - cards.month.dt.year) * 12 + opened.dt.month - cards.month.dt.month
    )


@pytest.fixture(scope="module")
def original(build, book):
    return build("loan_rules", book, select=SELECT, **SETTINGS)


@pytest.fixture(scope="module")
def altered(build, book):
    """Shuffled, with each card changed from its loan's opening month, and more later defaults."""
    statements = book["statements"].copy()
    cards = months_before_loan(book)
    # A card's first purchase is an attribute, and other cells for it would renumber the loans'.
    after = cards[(cards.before <= 0) & cards.account_id.duplicated()].index
    statements.loc[after, ["balance", "purchases", "cash_advances", "minimum_due"]] += 77
    statements.loc[after, ["days_past_due", "block_code"]] = [60, "X"]
    later = (
        book["accounts"].query("product == 'instalment' and opened_on >= '2023-09-01'").account_id
    )
    statements.loc[
        statements.account_id.isin(later[::2]) & (statements.month >= "2024-03"), "days_past_due"
    ] = 90
    shuffled = {"accounts": book["accounts"], "statements": statements}
    shuffled = {name: rows.sample(frac=1, random_state=0) for name, rows in shuffled.items()}
    return build("loan_rules_altered", shuffled, select=SELECT, **SETTINGS)


def test_a_loan_ends_at_its_first_default_or_cleared_balance(original):
    outcomes = original.mart("loan_outcomes").set_index("account_id")[
        ["entry_month", "exit_month", "outcome"]
    ]
    found = {name: tuple(outcomes.loc[name]) if name in outcomes.index else None for name in CASES}
    assert found == {name: expected for name, (_, expected) in CASES.items()}


def test_a_loan_without_statements_is_scored_and_valued_and_its_new_value_flagged(original):
    scores = original.mart("loan_scores").query("account_id == 'no_statements'").set_index("risk")
    assert list(scores.model) == ["application", "application"]
    assert scores.has_neutral_bin["default"]
    value = original.mart("loan_values").set_index("account_id").loc["no_statements"]
    assert value.annual_discount_rate == 0.1
    assert -90 < value.expected_value < 0
    assert original.mart("loan_value_assumptions").loss_given_default.item() == 0.5


def test_the_259_features_equal_pandas(original, book):
    cards = months_before_loan(book)
    previous = cards.groupby("loan")[["balance", "minimum_due"]].shift(fill_value=0)
    cards = cards.join(previous.add_prefix("previous_")).query("1 <= before <= 12")
    cards = cards[cards.groupby("loan").before.transform("size") == 12]
    expected = {}
    for item in [
        "previous_balance",
        "purchases",
        "cash_advances",
        "balance",
        "payments",
        "minimum_due",
        "previous_minimum_due",
    ]:
        months = cards.pivot_table(item, "loan", "before")
        expected |= {f"{item}_{before}": months[before] for before in months}
        for name, method in {
            "mean": "mean",
            "deviation": "std",
            "maximum": "max",
            "minimum": "min",
            "sum": "sum",
        }.items():
            over = {n: months.loc[:, :n].agg(method, axis=1) for n in (3, 6, 12)}
            over |= {"6_less_3": over[6] - over[3], "12_less_6": over[12] - over[6]}
            expected |= {f"{item}_{name}_{window}": value for window, value in over.items()}
    assert len(expected) == 259
    for name, happened in {
        "overdue": cards.days_past_due > 0,
        "blocked": cards.block_code.notna(),
    }.items():
        since = cards.before.where(happened, 13).groupby(cards.loan).min()
        expected |= {f"card_{name}": (since < 13).astype(int), f"card_months_since_{name}": since}
    features = card_features(original)
    pd.testing.assert_frame_equal(
        features,
        pd.DataFrame(expected),
        check_like=True,
        check_names=False,
        check_dtype=False,
        atol=1e-7,
        rtol=1e-9,
    )


@pytest.mark.parametrize(
    "model", ["int_payback__loan_card_features", "int_payback__loan_fit", "payback__loan_scores"]
)
def test_row_order_later_card_statements_and_later_loans_outcomes_change_nothing(
    original, altered, model
):
    assert len(original.model(model)) > 1000
    pd.testing.assert_frame_equal(original.model(model), altered.model(model), check_exact=True)


def test_later_loans_outcomes_do_change_their_test(original, altered):
    before, after = (
        run.mart("loan_performance").query("sample == 'holdout' and risk == 'default'")
        for run in (original, altered)
    )
    assert after.events.max() > 1.3 * before.events.max()
    assert after.value.max() < before.value.max()


def test_a_separating_attribute_is_named_and_dropped(original):
    problems = original.mart("input_problems").query("column_name == 'paid_early'")
    assert "loan_variable_separating" in set(problems.problem)
    assert "paid_early" not in set(original.mart("loan_points").variable)
    assert original.mart("survival_tables").risk.nunique() == 2
