"""Scores accounts from the printed scorecard alone, as someone with a pencil would."""

import re

import numpy as np
import pandas as pd


def with_derived_attributes(book):
    """The accounts, with the attributes that come from the first purchase."""
    accounts, statements = book["accounts"].copy(), book["statements"].sort_values("month")
    first = statements[statements["purchases"] > 0].groupby("account_id")["purchases"].first()
    accounts["first_purchase"] = accounts["account_id"].map(first).astype(float)
    limit = accounts.get("credit_limit", np.nan)
    accounts["first_purchase_share_of_limit"] = (accounts["first_purchase"] / limit).round(8)
    rate = accounts["annual_rate"] / 12
    accounts["instalment_share"] = (rate / (1 - (1 + rate) ** -accounts["term_months"])).round(8)
    # The first month by which the instalments, paid from month 2, add up to the loan.
    accounts["scheduled_cover_month"] = 1 + np.ceil(1 / accounts["instalment_share"])
    return accounts


def printed_bins(values, labels):
    """The label, among those of one attribute, that describes each value."""
    found = pd.Series("(unseen)", index=values.index)
    for label in sorted(labels, key=lambda each: each.startswith("= ")):
        if values.dtype == object:
            fits = values.isin(label.split(", "))
        elif match := re.fullmatch(r"(?:(\S+) to )?< (\S+)", label):
            fits = (values >= float(match[1] or "-inf")) & (values < float(match[2]))
        elif match := re.fullmatch(r"(>?)= (\S+)", label):
            fits = values >= float(match[2]) if match[1] else values == float(match[2])
        else:
            fits = values.notna() & (label == "any value")
        found[fits] = label
    return found.where(values.notna(), "(missing)")


def sum_of_points(accounts, points):
    """`points` holds the rows of `scorecard_points` for one scorecard and segment."""
    total = pd.Series(0, index=accounts.index)
    for attribute, bins in points.groupby("attribute"):
        by_label = bins.set_index("bin")["points"]
        if attribute == "(constant)":
            total += by_label["all"]
        else:
            total += printed_bins(accounts[attribute], by_label.index).map(by_label)
    return total


def card_features(run):
    """The card features of a run, one row a loan, under the names that the marts use."""
    rows = run.model("int_payback__loan_card_features", "account_id is not null")
    wide = rows.set_index(["account_id", "item"]).filter(like="feature_").unstack()
    wide.columns = [name.replace("feature", item) for name, item in wide.columns]
    return wide.join(rows.set_index("account_id").filter(like="card_").groupby("account_id").max())
