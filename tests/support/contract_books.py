"""Simulated books of two-year loans whose future is known.

A loan that stops paying is written off at 180 days, and a fifth of it is recovered six months
later. Run them with `SETTINGS`, and judge the answers by the later statements.
"""

from dataclasses import dataclass, field
from functools import cache

import numpy as np
import pandas as pd

SETTINGS = {"as_of": "2022-12", "hurdle_rate": 0.05}
TERM, APPLICATIONS = 24, 300
FIRST, LAST = np.datetime64("2019-01"), np.datetime64("2025-12")
ACCOUNT_COLUMNS = [
    "account_id",
    "opened_on",
    "amount",
    "term_months",
    "annual_rate",
    "bureau_score",
]
STATEMENT_COLUMNS = [
    *["account_id", "month", "balance", "purchases", "payments", "interest", "fees"],
    *["written_off", "recovered", "days_past_due"],
]


def annuity(owed, rate, months):
    return owed * rate / (1 - (1 + rate) ** -months)


# What is due at an age, of a loan that has been charged this month's interest.
CONTRACTS = {
    "level": lambda loan, age, _: annuity(loan.amount, loan.rate, TERM),
    "equal_principal": lambda loan, age, interest: loan.amount / TERM + interest,
    "flat": lambda loan, age, interest: loan.amount / TERM + interest,
    "bullet": lambda loan, age, interest: interest,
    "balloon": lambda loan, age, _: (
        annuity(0.7 * loan.amount, loan.rate, TERM) + 0.3 * loan.amount * loan.rate
    ),
    "quarterly": lambda loan, age, _: (
        annuity(loan.amount, (1 + loan.rate) ** 3 - 1, TERM / 3) * (age % 3 == 0)
    ),
    "grace": lambda loan, age, _: (
        annuity(loan.amount * (1 + loan.rate) ** 6, loan.rate, TERM - 6) * (age > 6)
    ),
    "interest_only": lambda loan, age, interest: (
        interest if age <= 6 else annuity(loan.amount, loan.rate, TERM - 6)
    ),
}


@dataclass
class Loan:
    number: int
    contract: str
    amount: float
    rate: float
    stops: int
    prepays: int
    owed: float = field(init=False)
    age: int = 0
    ends: int = TERM
    late: int = 0
    drawn: float = 0
    skips: bool = False
    bill: float | None = None

    def __post_init__(self):
        self.owed = self.amount

    def spread_over(self, months):
        self.ends, self.bill = self.age + months - 1, annuity(self.owed, self.rate, months)


def level_book(loans=3000):
    """The inputs by name, free to be changed. A smaller book is the start of a larger one."""
    return loan_book(loans)


def loan_book(loans=3000, contracts=("level",), event=None):
    """Loans take the contracts in turn. `event(loan, month)` may change one as a month begins."""
    accounts, statements = _simulate(loans, contracts, event)
    applications = accounts.head(APPLICATIONS).drop(columns="opened_on")
    return {
        "accounts": accounts.copy(),
        "statements": statements.copy(),
        "applications": applications.rename(columns={"account_id": "application_id"}),
    }


def as_postings(book):
    types = {"purchases": "purchase", "payments": "payment", "interest": "interest"}
    types |= {"written_off": "write_off", "recovered": "recovery"}
    wide = book["statements"].rename(columns=types | {"month": "booked_on"})
    postings = wide.melt(["account_id", "booked_on"], list(types.values()), "type", "amount")
    return {"accounts": book["accounts"], "transactions": postings.query("amount != 0")}


@cache
def _simulate(loans, contracts, event):
    random, accounts, rows = np.random.default_rng(1), [], []
    for number in range(loans):
        risk, opened = random.normal(), FIRST + random.integers(60)
        amount = round(random.uniform(2000, 12000), -2)
        rate = round(0.14 + 0.02 * risk + random.normal(0, 0.02), 3)
        stops, prepays = random.geometric(0.004 * np.exp(0.6 * risk)), random.geometric(0.008)
        key = f"L{number:04d}"
        accounts.append((key, opened, amount, TERM, rate, round(650 - 40 * risk)))
        loan = Loan(number, contracts[number % len(contracts)], amount, rate / 12, stops, prepays)
        rows += [(key, opened + age, *row) for age, *row in _life(loan, opened, event)]
    statements = pd.DataFrame(rows, columns=STATEMENT_COLUMNS)
    statements = statements[statements.month <= LAST].reset_index(drop=True)
    return pd.DataFrame(accounts, columns=ACCOUNT_COLUMNS), statements


def _life(loan, opened, event):
    """One loan's statements, each led by its age in months."""
    yield 0, loan.amount, loan.amount, 0, 0, 0, 0, 0, 0
    while loan.owed:
        loan.age, loan.drawn = loan.age + 1, 0
        if event:
            event(loan, str(opened + loan.age))
        charged_on = loan.amount if loan.contract == "flat" else loan.owed
        interest = 0 if loan.late else round(charged_on * loan.rate, 2)
        asked = loan.owed + interest
        if loan.age < loan.ends and not loan.prepays == loan.age < loan.stops:
            due = loan.bill or CONTRACTS[loan.contract](loan, loan.age, interest)
            asked = min(round(due, 2), asked)
        asked *= not loan.skips
        loan.late += bool(loan.late or (loan.age >= loan.stops and asked))
        paid = 0 if loan.late else round(asked, 2)
        loan.owed = round(loan.owed + interest - paid, 2)
        if loan.late == 6:
            yield loan.age, 0, 0, 0, 0, 0, loan.owed, 0, 180
            yield loan.age + 6, 0, 0, 0, 0, 0, 0, round(loan.owed / 5, 2), 0
            return
        yield loan.age, loan.owed, loan.drawn, paid, interest, 0, 0, 0, 30 * loan.late
