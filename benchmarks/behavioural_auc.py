"""How well the behavioural chance ranks later defaults, beside gradient boosting.

uv run python benchmarks/behavioural_auc.py MARTS STATEMENTS ACCOUNTS 2005-07 60

MARTS come from a run with that `payback_as_of` and `payback_default_days`. The statements, as
Parquet, go on for at least two months more. Boosting gets the same statements and the limit.
"""

import sys
from typing import Any

import duckdb
import pandas as pd
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import cross_val_predict

AHEAD = 2


def features(wide: pd.DataFrame, limits: pd.Series, month: pd.Period, months: int) -> pd.DataFrame:
    """The last `months` statements, latest first, with each balance against the limit."""
    columns = {"limit": limits}
    for back in range(months):
        own: Any = wide.xs(month - back, axis=1, level=1)
        columns |= {f"{name}_{back}": own[name] for name in own}
        columns[f"used_{back}"] = own["balance"] / limits
    return pd.DataFrame(columns)


def main(marts: str, statements: str, accounts: str, as_of: str, default_days: str) -> None:
    rows, date = pd.read_parquet(statements), pd.Period(as_of, "M")
    rows["month"] = pd.to_datetime(rows["month"]).dt.to_period("M")
    amounts = ["balance", "payments", "days_past_due"]
    wide = rows.pivot(index="account_id", columns="month", values=amounts).astype(float)
    limits = pd.read_csv(accounts, index_col="account_id")["credit_limit"]
    is_default: Any = wide["days_past_due"] >= int(default_days)
    with duckdb.connect(marts, read_only=True) as connection:
        outlook = connection.sql("from account_outlook where state != 'default'").df()
    chances = outlook.set_index("account_id")["default_probability_12m"].sort_index()
    outcome, known = is_default.loc[chances.index, date + AHEAD], (date - rows["month"].min()).n + 1

    booster = HistGradientBoostingClassifier(max_depth=4, learning_rate=0.05, random_state=0)
    earlier = ~is_default[date - AHEAD]
    booster.fit(
        features(wide, limits, date - AHEAD, known - AHEAD)[earlier], is_default[date][earlier]
    )
    today = features(wide, limits, date, known - AHEAD).loc[chances.index]
    everything = features(wide, limits, date, known).loc[chances.index]
    rankings = {
        "account_outlook": chances,
        "boosting, from what was known then": booster.predict_proba(today)[:, 1],
        "boosting, cross-validated on the outcome itself": cross_val_predict(
            booster, everything, outcome, method="predict_proba"
        )[:, 1],
    }
    print(
        f"{len(outcome):,} accounts, of which {outcome.sum():,} were in default {AHEAD} months on"
    )
    for name, ranking in rankings.items():
        print(f"{name}: AUC {roc_auc_score(outcome, ranking):.3f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
