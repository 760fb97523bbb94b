"""Loans and cards that fall into arrears, cure, are written off and are collected on."""

import numpy as np
import pandas as pd

LAST_MONTH = 48


def make_book(accounts=2400, seed=0):
    random = np.random.default_rng(seed)
    terms, statements = [], []
    for number in range(accounts):
        risk, is_loan = number % 3, number % 2 == 0
        # Some opened before the book's first statement.
        opened = int(random.integers(-5, LAST_MONTH))
        size, rate = int(random.integers(5, 30)) * 100, int(random.integers(12, 30)) / 100
        account = {"account_id": f"{number:04}", "opened_on": date(opened), "annual_rate": rate}
        account |= {"grade": "ABC"[risk], "income": int(random.integers(10, 90))}
        if is_loan:
            term = int(random.choice([12, 18]))
            account |= {"product": "instalment", "amount": size, "term_months": term}
            plan = _loan_plan(size, rate, term)
        else:
            account |= {"product": "revolving", "credit_limit": size}
            plan = _card_plan(random, size, rate, is_transactor=random.random() < 0.5 - 0.2 * risk)
        terms.append(account)
        if not is_loan and random.random() < 0.1:
            continue
        for at, month in enumerate(_history(random, plan, hazard=0.006 * 2**risk), opened):
            if at > LAST_MONTH:
                break
            # A month in arrears moves nothing, and some lenders then send no statement.
            if at >= 1 and not (month["days_past_due"] == 30 and number % 5 == 0):
                statements.append({"account_id": account["account_id"], "month": date(at), **month})
    return {"accounts": pd.DataFrame(terms), "statements": pd.DataFrame(statements).round(2)}


def _loan_plan(amount, rate, term):
    """A month's (purchases, interest, payments), from what was owed as it began."""
    instalment = amount * rate / 12 / (1 - (1 + rate / 12) ** -term)

    def month(owed):
        interest = round(owed * rate / 12, 2)
        paid = owed + interest if owed + interest < instalment + 1 else round(instalment, 2)
        return (0, interest, paid) if owed else (amount, 0, 0)

    return month


def _card_plan(random, limit, rate, is_transactor):
    def month(owed):
        purchases = round(limit * random.uniform(0.05, 0.25), 2)
        if is_transactor:
            return purchases, 0, owed
        return purchases, round(owed * rate / 12, 2), round(owed * 0.2, 2)

    return month


def _history(random, plan, hazard):
    owed = 0
    while True:
        if owed and random.random() < hazard:
            for days in (30, 60, 90, 120):
                yield {"balance": owed, "days_past_due": days}
            if random.random() < 0.8:
                yield {"balance": 0, "written_off": owed, "days_past_due": 150}
                yield {"balance": 0, "recovered": owed * 0.3, "costs": 5, "days_past_due": 0}
                return
        purchases, interest, payments = plan(owed)
        if owed and random.random() < 0.015:
            purchases, payments = 0, owed + interest
        owed = round(owed + purchases + interest - payments, 2)
        flows = {"purchases": purchases, "interest": interest, "payments": payments, "costs": 1}
        yield {"balance": owed, "commission": 0.01 * purchases, "days_past_due": 0, **flows}
        if owed <= 0:
            return


def date(month):
    return f"{2020 + (month - 1) // 12}-{(month - 1) % 12 + 1:02}-01"
