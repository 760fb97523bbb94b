"""Simulated loans that live through an economy, and that may differ in more than their risk.

They open from 2012 to 2021 and are followed to their end. A loan that stops paying is written off
at 120 days, and some of it is recovered three months later.
"""

import numpy as np
import pandas as pd

MONTHS = np.arange(np.datetime64("2010-01"), np.datetime64("2027-01"))
DIFFERENCES = ("term", "prepayment", "loss", "costs")
# On the logarithm of the default hazard, for each point of unemployment's rise in twelve months.
YEARLY_EFFECT = 0.2
SALE_SHARE = 0.7


def unemployment():
    """One recession peaks in 2015-06, and another in 2021-01."""
    peaks = (np.exp(-np.square((np.arange(len(MONTHS)) - peak) / 10)) for peak in (65, 132))
    return (5 + 4 * sum(peaks)).round(1)


def recessions():
    rate = unemployment()
    return YEARLY_EFFECT * (rate - np.concatenate([rate[:12], rate[:-12]]))


def draw_loans(loans, seed, climate=None, differs=(), yearly_move=0.0):
    """Each loan's attributes and fate. `climate` is added to the logarithm of the hazard by month,
    and the level of each year's loans moves from the last by about `yearly_move`."""
    random = np.random.default_rng(seed)
    opened = 24 + random.integers(120, size=loans)
    risk, kinds = random.normal(size=loans), random.integers(2, size=(4, loans)).astype(bool)
    long, flighty, secured, brokered = (
        own & (name in differs) for name, own in zip(DIFFERENCES, kinds, strict=True)
    )
    level = random.normal(0, yearly_move, 12).cumsum()[opened // 12]
    ages = np.arange(1, 61)
    # A default comes two months after the first missed instalment.
    times = np.zeros(len(MONTHS) + 2) if climate is None else np.concatenate([climate, [0, 0]])
    hazards = 0.005 * np.exp(
        (0.5 * risk + level)[:, None] + times[np.minimum(opened[:, None] + ages + 2, len(MONTHS))]
    )
    stops = 1 + (hazards.cumsum(axis=1) < random.exponential(size=loans)[:, None]).sum(axis=1)
    return pd.DataFrame(
        {
            "account_id": [f"L{number:05d}" for number in range(loans)],
            "opened_on": MONTHS[opened],
            "amount": random.uniform(2000, 12000, loans).round(-2),
            "term_months": np.where(long, 48, 12 if "term" in differs else 24),
            "annual_rate": (0.18 + 0.02 * risk + random.normal(0, 0.01, loans)).round(3),
            "bureau_score": (650 - 40 * risk).round(),
            "purpose": np.where(kinds[1], "bridging", "home"),
            "security": np.where(kinds[2], "car", "none"),
            "channel": np.where(kinds[3], "broker", "branch"),
            "stops": stops,
            "prepays": random.geometric(np.where(flighty, 0.15, 0.008)),
            "recovery": np.where(secured, 0.9, 0.1),
            "sale": np.inf,
            "opening_cost": np.where(brokered, 0.06, 0.005),
        }
    )


def secured(loans, prices):
    """The same loans against collateral, whose sale brings `SALE_SHARE` of its value at default."""
    random = np.random.default_rng(0)
    value = (loans["amount"] * random.uniform(0.3, 1.3, len(loans))).round()
    opened = MONTHS.searchsorted(loans["opened_on"].to_numpy("datetime64[M]"))
    moved = prices[np.minimum(opened + loans["stops"] + 2, len(MONTHS) - 1)] / prices[opened]
    sale = SALE_SHARE * value * moved * random.uniform(0.9, 1.1, len(loans))
    return loans.assign(collateral_value=value, recovery=1.0, sale=sale)


def book_of(loans):
    """The inputs `accounts` and `statements`."""
    rate, term, amount = loans["annual_rate"] / 12, loans["term_months"], loans["amount"]
    instalment = (amount * rate / (1 - (1 + rate) ** -term)).round(2)
    ends = np.minimum(term, loans["prepays"])
    stops = loans["stops"].where(loans["stops"] <= ends, 999)
    opened, owed, lost = loans["opened_on"].to_numpy("datetime64[M]"), amount, 0 * amount
    first = {"balance": amount, "purchases": amount, "costs": amount * loans["opening_cost"]}
    months = [pd.DataFrame({"account_id": loans["account_id"], "month": opened, **first})]
    for age in range(1, term.max() + 8):
        late = np.maximum(age - stops + 1, 0)
        interest = (owed * rate).round(2) * (late == 0)
        paid = (owed + interest).where(age >= ends, instalment) * (late == 0) * (owed > 0)
        written_off = owed * (late == 4)
        is_shown, lost = (owed > 0) | (late == 7), lost + written_off
        owed = (owed + interest - paid - written_off).round(2)
        rows = {"account_id": loans["account_id"], "month": opened + age, "balance": owed}
        rows |= {"payments": paid.round(2), "interest": interest, "written_off": written_off}
        rows |= {
            "recovered": np.minimum(lost * loans["recovery"], loans["sale"]).round(2) * (late == 7)
        }
        months.append(pd.DataFrame(rows | {"days_past_due": 30 * late * (late <= 4)})[is_shown])
    accounts = loans.drop(columns=["stops", "prepays", "recovery", "sale", "opening_cost"])
    return {"accounts": accounts, "statements": pd.concat(months, ignore_index=True).fillna(0)}


def economy(until, **drivers):
    """The inputs `economics` up to a month, and `forecasts` with the true path after it."""
    rows = pd.DataFrame({"month": MONTHS, "unemployment_rate": unemployment(), **drivers})
    is_known = np.datetime64(until) >= MONTHS
    return {"economics": rows[is_known], "forecasts": rows[~is_known].assign(scenario="base")}
