"""The time-to-profit scorecard's holdout AUC, beside gradient boosting on the same attributes.

uv run dbt run --vars '{payback_book: BOOK}' && uv run python benchmarks/accuracy.py warehouse
"""

import sys
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.metrics import roc_auc_score

# Boosting holds back a random tenth to decide when to stop, so it is run with several seeds.
SEEDS = range(5)


def main(warehouse: Path) -> None:
    with duckdb.connect(warehouse / "build.duckdb", read_only=True) as connection:
        connection.sql("set search_path = 'main_payback,main_payback_work'")
        customers = connection.sql("""
            select account_id, members.sample, target = 1 as is_profitable, probability
            from int_payback__targets as targets
            join int_payback__populations as members using (member_id)
            join payback__customer_scores using (scorecard, account_id)
            where known_at = 'now' and scorecard = 'time_to_profit' and target is not null
            order by account_id
        """).df()
        values = connection.sql("""
            from int_payback__attributes
            join (from int_payback__subjects where applies_at is null) using (subject_id)
            semi join (from payback__attribute_selection where scorecard = 'time_to_profit')
                using (attribute)
        """).df()

    columns = {}
    for name, own in values.set_index("account_id").groupby("attribute"):
        is_number = own["kind"].iloc[0] == "number"
        columns[name] = own["number_value"] if is_number else own["text_value"].astype("category")
    attributes = pd.DataFrame(columns).loc[customers["account_id"]]
    is_train = (customers["sample"] == "train").to_numpy()
    train, holdout = customers[is_train], customers[~is_train]

    boosted = []
    for seed in SEEDS:
        model = HistGradientBoostingClassifier(random_state=seed)
        model.fit(attributes[is_train], train["is_profitable"])
        predicted = model.predict_proba(attributes[~is_train])[:, 1]
        boosted.append(roc_auc_score(holdout["is_profitable"], predicted))
    own_auc = roc_auc_score(holdout["is_profitable"], holdout["probability"])
    print(f"{len(holdout):,} holdout customers, {attributes.shape[1]} attributes")
    print(f"scorecard AUC          {own_auc:.4f}")
    print(
        f"gradient boosting AUC  {np.mean(boosted):.4f} ({min(boosted):.4f} to {max(boosted):.4f})"
    )
    print(f"difference             {own_auc - np.mean(boosted):+.4f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
