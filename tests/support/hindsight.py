"""What a run as of a past month expected, against a run on the whole book."""

import pandas as pd


def lent_after(whole, month):
    """What was paid out to the accounts of each of the next twelve months, as they opened."""
    first = whole.model("int_payback__accounts").query("not is_history_incomplete")
    today = int(month[:4]) * 12 + int(month[5:])
    sums = first.groupby("first_use_month")["first_purchase"].sum()
    return [float(sums.get(today + ahead, 0)) for ahead in range(1, 13)]


def budget_errors(past, whole):
    """By product, how far the first year's interest and write-offs were too high. The naive rival
    takes each as last year's share of the balance, on the budget's own balances."""
    year = past.mart("budget").query("scenario == 'base' and months_ahead <= 12")
    ledger = whole.model("int_payback__ledger").merge(
        whole.model("int_payback__accounts")[["account_id", "product"]]
    )
    first = year["month"].min()
    ahead = ledger["month_index"] - first.year * 12 - first.month
    lines = ["interest", "written_off"]
    came, before, owed, planned = (
        rows.groupby("product")[columns].sum()
        for rows, columns in [
            (ledger[ahead.between(0, 11)], lines),
            (ledger[ahead.between(-12, -1)], lines),
            (ledger[ahead.between(-13, -2)], "balance"),
            (year, [*lines, "opening_balance"]),
        ]
    )
    naive = before.mul(planned["opening_balance"] / owed, axis=0)
    return (planned[lines] / came - 1).join((naive / came - 1).add_prefix("naive_"))


def value_errors(past, whole, month):
    """By grade and term, each value per unit less what the same loans finally earned."""
    loans = whole.mart("account_summary")
    loans = loans[loans["cohort"] <= pd.Timestamp(month)]
    loans = loans.assign(term_months=loans["term_months"].astype(int).astype(str))
    sums = pd.concat(
        {by: loans.groupby(by)[["realised_value", "lent"]].sum() for by in ("grade", "term_months")}
    )
    bands = past.mart("portfolio").set_index(["attribute", "band"]).loc[sums.index]
    values = bands[["lifetime_value", "realised_value"]].div(bands["lent"], axis=0)
    return values.sub(sums["realised_value"] / sums["lent"], axis=0)
