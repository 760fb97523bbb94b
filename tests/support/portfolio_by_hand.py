"""The portfolio's figures, worked out in pandas from a book's own files."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq

FLOWS = ["purchases", "payments", "interest", "fees", "commission", "costs"]
FLOWS += ["written_off", "recovered"]


def month_number(dates):
    dates = pd.to_datetime(dates)
    return dates.dt.year * 12 + dates.dt.month


def months_of(book):
    """The statements of a book that has no gaps, with each month's opening debt and real cash."""
    months = book["statements"].reindex(
        columns=["account_id", "month", "balance", "days_past_due", *FLOWS]
    )
    months = months.fillna(dict.fromkeys(FLOWS, 0)).assign(at=month_number(months["month"]))
    months = months.sort_values(["account_id", "at"], ignore_index=True)
    months["opening"] = months.groupby("account_id").balance.shift(fill_value=0)
    months["revenue"] = months.interest + months.fees + months.commission
    months["net_loss"] = months.written_off - months.recovered
    months["cash"] = (
        months.payments + months.recovered + months.commission - months.purchases - months.costs
    )
    months["is_last"] = ~months.account_id.duplicated(keep="last")
    return months


def irr(months):
    """Of the money that changed hands, with what is owed on a last statement sold at par."""
    cash = (months.cash + months.balance * months.is_last).groupby(months["at"]).sum()
    years = (cash.index - cash.index.min()).to_numpy() / 12
    return brentq(lambda rate: (cash.to_numpy() / (1 + rate) ** years).sum(), -0.99, 1e3)


def figures(months, default_days):
    years = months.opening.clip(lower=0).sum() / 12
    in_default = (months.days_past_due >= default_days) | (months.written_off > 0)
    return {
        "accounts": months.account_id.nunique(),
        "revenue": months.revenue.sum(),
        "written_off": months.written_off.sum(),
        "profit": (months.revenue - months.costs - months.net_loss).sum(),
        "yield": months.revenue.sum() / years,
        "annual_loss_rate": months.net_loss.sum() / years,
        "default_rate": in_default.groupby(months.account_id).any().mean(),
        "irr": irr(months),
    }


def members(band, values):
    """Whether each value belongs to a row of `portfolio`, by its label alone."""
    if band == "(missing)":
        return values.isna()
    if not pd.api.types.is_numeric_dtype(values):
        return values == band
    words = band.split()
    if len(words) == 1:
        return values == float(band)
    lower = -np.inf if words[0] == "under" else float(words[0])
    upper = np.inf if words[-1] == "over" else float(words[-1])
    return values.between(lower, upper, inclusive="left")
