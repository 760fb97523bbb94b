"""The smallest book on which every analysis has something to say: its effects are very strong."""

import numpy as np
import pandas as pd

SETTINGS = {
    "product": "revolving",
    "horizon_months": 8,
    "control_months": [4, 8],
    "outcome_months": 4,
    "default_days": 30,
    "segment_by": "grade",
    "protected_attributes": ["sex"],
}
GRADES = ["it's A", 'B "${env:HOME}"', "C \\n é"]
LAST_MONTH = 26


def make_book(customers=800, seed=0):
    random = np.random.default_rng(seed)
    accounts, statements = [], []
    for number in range(customers):
        risk, age = number % 3, int(random.integers(20, 70))
        person = {
            "customer_id": f"{number:04}",
            "grade": GRADES[risk],
            "age": age if number % 17 else None,
            "sex": "FM"[number % 2],
            "annual_rate": 0.24,
        }
        # Most cards are old enough for a loan to follow them; the rest are within the horizon.
        opened = int(random.integers(1, 5) if number % 7 else random.integers(19, LAST_MONTH))
        takes_cash = random.random() < 0.4
        card = list(_card(random, risk, age, takes_cash, min(13, LAST_MONTH + 1 - opened)))
        histories = {
            f"card {number}": (opened, card, {"product": "revolving", "credit_limit": 900})
        }
        if len(card) == 13:
            loan = list(_loan(random, risk, takes_cash))
            terms = {"product": "instalment", "amount": 1200, "term_months": 6}
            histories[f"loan {number}"] = (opened + 13, loan, terms)
        for account, (first, months, terms) in histories.items():
            accounts.append({"account_id": account, "opened_on": _date(first), **person, **terms})
            statements += [
                {"account_id": account, "month": _date(first + at), **month}
                for at, month in enumerate(months)
            ]
    accounts = pd.DataFrame(accounts)
    names = {"account_id": "application_id", "opened_on": "applied_on"}
    applications = accounts[:60].rename(columns=names).assign(first_purchase=300)
    economics = {"annual_inflation": 0.03, "annual_cost_of_capital": 0.08, "overheads": 90}
    return {
        "accounts": accounts,
        "statements": pd.DataFrame(statements).round(2),
        "applications": applications.assign(grade=[None, "new", *applications["grade"][2:]]),
        "economics": pd.DataFrame([{"month": _date(1), **economics}]),
    }


def make_offers(book, size=1500):
    """At random rates, of which the higher are taken less."""
    random = np.random.default_rng(1)
    offers = book["applications"][2:].sample(size, replace=True, random_state=1)
    rate = random.choice([0.2, 0.24, 0.28], size)
    return offers.drop(columns=["application_id", "applied_on"]).assign(
        offer_id=range(size),
        offered_on=_date(LAST_MONTH - 2),
        annual_rate=rate,
        was_taken=random.random(size) < 1.9 - 6 * rate,
    )


def _card(random, risk, age, takes_cash, months):
    is_transactor = random.random() < (0.5, 0.25, 0.05)[risk]
    defaults = not is_transactor and random.random() < (0.05, 0.2, 0.55)[risk]
    balance = 0
    for month in range(1, months + 1):
        if defaults and month == 4:
            yield {"balance": 0, "written_off": balance, "days_past_due": 60}
            return
        is_late = defaults and month == 3
        is_paid_down = random.random() < (0.25, 0.1, 0.03)[risk] * (1.5 if age > 45 else 0.7)
        interest = 0 if is_transactor else round(balance * 0.02, 2)
        purchases = int(random.integers(200, 500)) if month == 1 or is_transactor else 20
        share = 1 if is_transactor else 0.97 if is_paid_down else 0.08
        payments = 0 if is_late else round(balance * share, 2)
        fees = 8 - 3 * risk
        if month == 13:
            payments = balance + interest + purchases + fees
        balance = round(balance + purchases + interest + fees - payments, 2)
        yield {
            "balance": balance,
            "purchases": purchases,
            "cash_advances": purchases / 2 * takes_cash,
            "payments": payments,
            "interest": interest,
            "fees": fees,
            "commission": purchases * 0.02,
            "costs": 1,
            "minimum_due": balance * 0.05,
            "days_past_due": 30 * is_late,
        }


def _loan(random, risk, takes_cash):
    balance = 1200
    yield {"balance": balance, "purchases": balance, "days_past_due": 0}
    while balance:
        draw, interest = random.random(), balance * 0.02
        if draw < (0.01, 0.04, 0.1)[risk] * (3 if takes_cash else 0.7):
            yield {"balance": 0, "written_off": balance, "recovered": 50, "days_past_due": 30}
            return
        repaid = balance if draw > (0.75, 0.9, 0.96)[risk] else 200
        balance -= repaid
        yield {
            "balance": balance,
            "payments": repaid + interest,
            "interest": interest,
            "days_past_due": 0,
        }


def _date(month):
    return f"{2021 + (month - 1) // 12}-{(month - 1) % 12 + 1:02}-01"
