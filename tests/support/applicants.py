"""Applications to decide: the real loans of 2011 with a few changed copies, and the example's."""

import json

import pandas as pd

NUMBERS = [
    "annual_income",
    "debt_to_income",
    "delinquencies_2y",
    "inquiries_6m",
    "open_credit_lines",
    "public_records",
    "revolving_utilisation",
    "credit_history_years",
    "months_since_delinquency",
    "amount",
]
CATEGORIES = [
    "grade",
    "employment_length",
    "home_ownership",
    "income_verification",
    "purpose",
    "state",
]


def applications_of_2011(accounts):
    """A copy's id is its original's, the attribute and the change, parted by slashes."""
    names = {"account_id": "application_id", "opened_on": "applied_on"}
    earlier = accounts.query("opened_on < '2011'")
    applied = accounts.query("opened_on >= '2011'").rename(columns=names)
    few = applied[::200]
    changes = [(name, "typical", earlier[name].mode()[0]) for name in CATEGORIES]
    changes += [(name, "typical", earlier[name].quantile(0.5, "lower")) for name in NUMBERS]
    copies = [
        few.assign(application_id=few["application_id"] + f"/{name}/{change}", **{name: value})
        for name, change, value in changes
    ]
    return pd.concat([applied, *copies], ignore_index=True)


def as_records(example, name="applications"):
    """The rows of one of the example's inputs, as JSON would give them."""
    rows = example.model("stg_payback__sources", f"input = '{name}'").filter(like=f"{name}.")
    rows.columns = [column.removeprefix(f"{name}.") for column in rows]
    return json.loads(rows.to_json(orient="records", date_format="iso", double_precision=15))
