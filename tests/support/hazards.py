"""Simulated customers, and the customer-month table that an ordinary logistic fit needs."""

import numpy as np


def simulate(seed, customers=1500, horizon=12, effects=(0.8, -0.5, 0.0)):
    random = np.random.default_rng(seed)
    exog = (random.random((customers, len(effects))) < 0.4).astype(float)
    log_odds = -3 + 0.1 * np.arange(1, horizon + 1) + (exog @ np.array(effects))[:, None]
    hits = random.random((customers, horizon)) < 1 / (1 + np.exp(-log_odds))
    first = np.where(hits.any(axis=1), hits.argmax(axis=1) + 1, horizon + 1)
    seen = np.minimum(random.integers(1, 3 * horizon, customers), horizon)
    return first <= seen, np.minimum(first, seen), exog


def expand(is_event, months, exog, basis):
    """The outcome and regressors of every customer-month that is in the fit."""
    customer = np.repeat(np.arange(len(months)), months)
    month = np.concatenate([np.arange(each) for each in months])
    outcome = is_event[customer] & (month + 1 == months[customer])
    keep = basis[month].any(axis=1)
    return outcome[keep].astype(float), np.column_stack([basis[month], exog[customer]])[keep]
