"""A simulated book of two-year loans with level payments, whose future is known.

A loan that stops paying is written off at 180 days, and a fifth of it is recovered six months
later. Run it with `SETTINGS`, and judge the answers by the later statements.
"""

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


def level_book(loans: int = 3000) -> dict[str, pd.DataFrame]:
    """The inputs by name, free to be changed. A smaller book is the start of a larger one."""
    accounts, statements = _simulate(loans)
    applications = accounts.head(APPLICATIONS).drop(columns="opened_on")
    return {
        "accounts": accounts.copy(),
        "statements": statements.copy(),
        "applications": applications.rename(columns={"account_id": "application_id"}),
    }


@cache
def _simulate(loans: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    random, accounts, rows = np.random.default_rng(1), [], []
    for number in range(loans):
        risk, opened = random.normal(), FIRST + random.integers(60)
        amount = round(random.uniform(2000, 12000), -2)
        rate = round(0.14 + 0.02 * risk + random.normal(0, 0.02), 3)
        stops, prepays = random.geometric(0.004 * np.exp(0.6 * risk)), random.geometric(0.008)
        key = f"L{number:04d}"
        accounts.append((key, opened, amount, TERM, rate, round(650 - 40 * risk)))
        rows += [
            (key, opened + age, *row) for age, *row in _life(amount, rate / 12, stops, prepays)
        ]
    statements = pd.DataFrame(rows, columns=STATEMENT_COLUMNS)
    statements = statements[statements.month <= LAST].reset_index(drop=True)
    return pd.DataFrame(accounts, columns=ACCOUNT_COLUMNS), statements


def _life(amount: float, rate: float, stops: int, prepays: int) -> list[tuple[float, ...]]:
    """One loan's statements, each led by its age in months."""
    instalment = amount * rate / (1 - (1 + rate) ** -TERM)
    rows: list[tuple[float, ...]] = [(0, amount, amount, 0, 0, 0, 0, 0, 0)]
    owed, late = amount, 0
    for age in range(1, TERM + 7):
        interest = 0 if late else round(owed * rate, 2)
        pays_off = age >= TERM or prepays == age < stops
        asked = owed + interest if pays_off else min(round(instalment, 2), owed + interest)
        late += bool(late or (age >= stops and asked))
        paid = 0 if late else asked
        owed = round(owed + interest - paid, 2)
        if late == 6:
            rows.append((age, 0, 0, 0, 0, 0, owed, 0, 180))
            rows.append((age + 6, 0, 0, 0, 0, 0, 0, round(owed / 5, 2), 0))
            break
        rows.append((age, owed, 0, round(paid, 2), interest, 0, 0, 0, 30 * late))
        if not owed:
            break
    return rows
