"""The one schedule, against figures worked by hand and against a loan walked month by month."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq

from support.stages import MACROS, PLAIN, curves, open_loan, paying_path, run_stages


def schedule(amount=1200.0, annual_rate=0.12, term_months=4, **contract):
    terms = {"amount": amount, "annual_rate": annual_rate, "term_months": term_months}
    months = pd.DataFrame(terms | PLAIN | contract | {"month": range(1, term_months + 1)})
    figures = [
        f"{getattr(MACROS, f'scheduled_{name}')('month')} as {name}"
        for name in ("balance", "payment", "interest")
    ]
    return duckdb.from_df(months).order("month").select(", ".join(figures)).df()


@pytest.mark.parametrize(
    ("contract", "payments"),
    [
        # 1,200 at 1% a month. The annuity factor is 3.901966 for four months, and 1.970395 for 2.
        ({}, [307.54] * 4),
        ({"repayment": "equal_principal"}, [312, 309, 306, 303]),
        ({"repayment": "flat"}, [312] * 4),
        ({"repayment": "bullet"}, [12, 12, 12, 1212]),
        ({"balloon_share": 0.5}, [159.77, 159.77, 159.77, 759.77]),
        ({"interest_only_months": 2}, [12, 12, 609.01, 609.01]),
        # 1,224.12 is owed after two months.
        ({"grace_months": 2}, [0, 0, 621.26, 621.26]),
        ({"months_between_payments": 2}, [0, 618.15, 0, 618.15]),
        ({"months_between_payments": 4}, [0, 0, 0, 1248.72]),
        ({"repayment": "flat", "months_between_payments": 2}, [0, 624, 0, 624]),
        ({"annual_rate": 0.0}, [300] * 4),
    ],
)
def test_a_contracts_payments_are_those_worked_by_hand(contract, payments):
    assert list(schedule(**contract)["payment"]) == pytest.approx(payments, abs=0.005)


def random_contract(seed):
    random = np.random.default_rng(seed)
    between, repayment = random.choice([1, 1, 3, 6]), seed % 4
    grace, alone = random.choice([0, 0, 2, 7]), between * random.choice([0, 0, 2])
    return {
        "amount": round(random.uniform(100, 1e5), 2),
        "annual_rate": random.choice([0, 0.03, 0.2, 1.5]),
        "term_months": int(grace + alone + between * random.integers(1, 20)),
        "repayment": ["level", "equal_principal", "flat", "bullet"][repayment],
        "balloon_share": random.choice([0, 0.35]) * (repayment < 3),
        "months_between_payments": between,
        "grace_months": grace,
        "interest_only_months": alone,
    }


@pytest.mark.parametrize("seed", range(60))
def test_any_contract_repays_exactly_its_amount_and_its_interest(seed):
    loan = random_contract(seed)
    owed, charged = loan["amount"], 0
    for month, row in enumerate(schedule(**loan).itertuples(), start=1):
        base = loan["amount"] if loan["repayment"] == "flat" else owed
        charged += base * loan["annual_rate"] / 12
        owed += base * loan["annual_rate"] / 12 - row.payment
        since = month - loan["grace_months"]
        if since <= 0 or since % loan["months_between_payments"]:
            assert row.payment == pytest.approx(0, abs=1e-6)
        assert row.payment >= -1e-6
        assert (row.balance, row.interest) == pytest.approx((owed, charged), rel=1e-7, abs=1e-3)
    assert owed == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_without_defaults_a_loan_is_worth_nothing_at_its_own_true_rate(seed):
    loan = random_contract(seed)
    months = np.arange(1, loan["term_months"] + 1)
    rate = loan["annual_rate"] / 12
    if loan["repayment"] == "flat":
        dues = schedule(**loan)["payment"]
        rate = brentq(lambda each: dues @ (1 + each) ** -months - loan["amount"], -0.01, 1)
    flows = run_stages(
        ["chances", "balances", "flows"],
        starts=open_loan(**loan),
        curves=curves(default_hazard=0.0 * months, closing_hazard=0.0),
        outlook_paths=paying_path(len(months)),
    )
    value = (flows["interest"] - rate * flows["opening_balance"]) @ (1.0 + rate) ** -months
    assert value == pytest.approx(0, abs=1e-6 * loan["amount"])
    assert flows["payments"].sum() - flows["interest"].sum() == pytest.approx(loan["amount"])
