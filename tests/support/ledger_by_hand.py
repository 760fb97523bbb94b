"""Random awkward books, and their customer-months worked out one customer at a time."""

import numpy as np
import pandas as pd

MONTHS = 14
FLOWS = [
    "purchases",
    "payments",
    "interest",
    "fees",
    "commission",
    "costs",
    "written_off",
    "recovered",
]
DATES = pd.date_range("2023-01-01", periods=MONTHS, freq="MS")
INFLATION = np.where(np.arange(MONTHS) < 6, 0.05, 0.2)
COST_OF_CAPITAL = np.where(np.arange(MONTHS) < 6, 0.1, 0.15)
OVERHEADS = np.where(np.arange(MONTHS) < 6, 60.0, 100.0)


def random_book(seed, accounts=400):
    """Several accounts a customer, gaps, old debt, credit balances, write-offs and early stops."""
    random = np.random.default_rng(seed)
    account_rows, statement_rows = [], []
    for number in range(accounts):
        first = int(random.integers(0, MONTHS))
        last = MONTHS - 1 if random.random() < 0.5 else int(random.integers(first, MONTHS))
        opened = DATES[first] - pd.DateOffset(months=int(random.integers(0, 3)))
        account_rows.append((f"{number:03}", f"c{random.integers(300)}", opened))
        balance = 200 * (random.random() < 0.1) - 80 * (number % 11 == 0)
        for month in range(first, last + 1):
            if first < month < last and random.random() < 0.1:
                continue
            flows = dict.fromkeys(FLOWS, 0)
            flows["purchases"] = int(random.integers(50, 500)) * (random.random() < 0.3)
            flows["interest"] = max(balance, 0) // 10
            for name in ("fees", "commission", "costs", "recovered"):
                flows[name] = int(random.integers(1, 20)) * (random.random() < 0.2)
            owed = balance + flows["purchases"] + flows["interest"] + flows["fees"]
            if random.random() < 0.03:
                flows["written_off"] = max(owed, 0)
            else:
                flows["payments"] = int(max(owed, 0) * random.choice([0, 0.3, 0.6, 1, 1.1]))
            balance = owed - flows["payments"] - flows["written_off"]
            statement_rows.append((f"{number:03}", DATES[month], balance, *flows.values()))
    economics = {
        "month": DATES[[2, 6]],
        "annual_inflation": INFLATION[[2, 6]],
        "annual_cost_of_capital": COST_OF_CAPITAL[[2, 6]],
        "overheads": OVERHEADS[[2, 6]],
    }
    return {
        "accounts": pd.DataFrame(account_rows, columns=["account_id", "customer_id", "opened_on"]),
        "statements": pd.DataFrame(
            statement_rows, columns=["account_id", "month", "balance", *FLOWS]
        ),
        "economics": pd.DataFrame(economics),
    }


def customer_months(book, horizon, threshold, basis):
    customers = {}
    rows = book["statements"].merge(book["accounts"])
    for customer_id, own in rows.groupby("customer_id"):
        if (months := _monthly_flows(own, horizon)) is not None:
            customers[customer_id] = months
    active = pd.concat(customers.values()).groupby(level=0)["is_active"].sum()
    measured = [
        _measures(months, active, threshold, basis).assign(customer_id=customer_id)
        for customer_id, months in customers.items()
    ]
    return pd.concat(measured, ignore_index=True)


def _monthly_flows(own, horizon):
    own = own.assign(z=DATES.get_indexer(own["month"]))
    accounts, starts, lost, old_debt = [], [], [], pd.Series(0.0, index=range(MONTHS))
    for _, statements in own.groupby("account_id"):
        first, last = statements.iloc[0], statements.iloc[-1]
        filled = statements.set_index("z")[["balance", *FLOWS]].reindex(range(first.z, last.z + 1))
        filled = filled.assign(balance=filled["balance"].ffill()).fillna(0)
        debt = first.balance + first.payments + first.written_off
        debt -= first.purchases + first.interest + first.fees
        is_loss = filled["written_off"] > filled["balance"].cummax().clip(lower=max(debt, 0)) / 100
        opening = filled["balance"].shift(fill_value=0)
        accounts.append(filled.assign(opening=opening, losses=is_loss.astype(int)))
        if debt > 0 and first.opened_on < first.month - pd.DateOffset(months=1):
            starts.append(first.z)
            old_debt[first.z] += debt
        if last.z < MONTHS - 1 and last.balance > 0:
            lost.append(last.z)
    summed = pd.concat(accounts).reset_index().groupby("z").sum()
    used = summed.index[(summed["balance"] > 0) | (summed["purchases"] > 0)]
    if not starts and used.empty:
        return None
    start = min([*starts, *used])
    end = min(lost) if lost else min(max(summed.index.max(), start + horizon - 1), MONTHS - 1)
    is_written_off = summed["losses"].reindex(range(MONTHS), fill_value=0).cumsum() > 0
    months = summed.reindex(range(start, end + 1), fill_value=0)
    is_gone = is_written_off.shift(fill_value=False)[months.index] & (months["balance"] <= 0)
    return months.assign(
        opening=months["opening"] + old_debt,
        is_written_off=is_written_off,
        is_active=months.index.isin(summed.index) & ~is_gone,
        is_complete=not starts,
    )


def _measures(months, active, threshold, basis):
    z = months.index.to_numpy()
    price, growth = (
        np.cumprod(np.r_[1, (1 + rates[1:]) ** (1 / 12)])[z]
        for rates in (INFLATION, COST_OF_CAPITAL)
    )
    contribution = months["interest"] + months["fees"] + months["commission"] - months["costs"]
    profit = contribution - (OVERHEADS[z] / active[z]).where(months["is_active"], 0)
    real_balance = months["balance"] / price
    if basis == "net":
        profit += months["recovered"] - months["written_off"]
        real_balance /= growth[0] if len(z) else 1
    compounding = growth / growth[0] if len(z) else 1
    cumulative = compounding * (profit / price / growth).cumsum()
    monthly_return = (profit / months["balance"]).where(months["balance"] > 0)
    is_covered = (cumulative > 1e-9) & (cumulative >= threshold * real_balance)
    accumulated = {
        "cumulative_profit": cumulative,
        "cumulative_variable_contribution": compounding * (contribution / price / growth).cumsum(),
        "cumulative_return": (cumulative / real_balance).where(months["balance"] > 0),
        "is_covered": (is_covered & ~months["is_written_off"]).astype(float),
        "average_variable_contribution": (contribution / price).expanding().mean(),
        "average_profit": (profit / price).expanding().mean(),
        "average_return": monthly_return.expanding().mean(),
    }
    return pd.DataFrame(
        {
            "month_on_book": np.arange(len(z)) + 1,
            "balance": months["balance"],
            "profit": profit,
            "monthly_return": monthly_return,
            "economic_profit": profit
            - (((1 + COST_OF_CAPITAL[z]) * (1 + INFLATION[z])) ** (1 / 12) - 1) * months["opening"],
            **{name: each.where(months["is_complete"]) for name, each in accumulated.items()},
        }
    )
