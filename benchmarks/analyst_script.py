"""The five profit scorecards as an analyst would script them: the rival in `rivals.py`.

uv run --group benchmarks python benchmarks/analyst_script.py BOOK OUT

BOOK holds accounts.csv and statements.parquet of a finished loan book, one account a customer. The
targets are Payback's at its default settings. Each model is fitted once, on weights of evidence,
with no checks, selection, folds, segments, backtest or intervals.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import statsmodels.api as sm
from optbinning import BinningProcess
from sklearn.metrics import roc_auc_score

HORIZON, OUTCOME_MONTHS = 30, 12
book, out = map(Path, sys.argv[1:])
accounts = pd.read_csv(book / "accounts.csv", index_col="account_id").drop(columns="opened_on")
rate = accounts.annual_rate / 12
accounts["instalment_share"] = rate / (1 - (1 + rate) ** -accounts.term_months)
accounts = accounts.loc[:, accounts.nunique() > 1]

months = pd.read_parquet(book / "statements.parquet").sort_values(["account_id", "month"])
months = months.assign(age=months.groupby("account_id").cumcount() + 1).query("age <= @HORIZON")
months["profit"] = months.eval("interest + fees - costs - written_off + recovered")
months[["earned", "lost"]] = months.groupby("account_id")[["profit", "written_off"]].cumsum()
covered = months.query("earned > 0 and earned >= balance and lost == 0")
bad = months.query("age <= @OUTCOME_MONTHS and (days_past_due >= 90 or written_off > 0)")
last = months.groupby("account_id")[["earned", "balance", "lost"]].last()
accounts = accounts.loc[last.index]
paid_back = covered.groupby("account_id").age.min().reindex(last.index)
is_train = pd.Series(np.random.default_rng(0).random(len(last)) < 0.8, last.index)

returns = (last.earned / last.balance).where(last.balance > 0)
targets = {
    "time_to_profit": paid_back.notna().astype(int),
    "profit": last.earned,
    "return": returns.clip(*returns[is_train].quantile([0.01, 0.99])).dropna(),
    "coverage": returns.clip(-1, 1).fillna(2.0 * ((last.earned > 0) & (last.lost == 0)) - 1),
    "default": pd.Series(~last.index.isin(bad.account_id), last.index).astype(int),
}

out.mkdir(parents=True, exist_ok=True)
for name, target in targets.items():
    train, holdout = (target[is_train[target.index] == side] for side in (True, False))
    binning = BinningProcess(list(accounts), max_n_bins=8, min_bin_size=0.05)
    binning.fit(accounts.loc[train.index], train)
    weights = binning.transform(accounts, metric_missing="empirical").set_axis(accounts.index)
    weights = sm.add_constant(weights.loc[:, weights.nunique() > 1])
    x, y = weights.loc[train.index], train
    if name == "time_to_profit":
        x = x.loc[x.index.repeat(paid_back[x.index].fillna(HORIZON).astype(int))]
        age = x.groupby(level=0).cumcount() + 1
        y = (age == paid_back[x.index]).astype(int)
        x = x.assign(**{f"age_{power}": (age / HORIZON) ** power for power in (1, 2, 3)})
    is_binary = target.nunique() == 2
    fit = sm.Logit(y, x).fit(disp=False) if is_binary else sm.OLS(y, x).fit()
    score = weights @ fit.params[weights.columns]
    score.to_csv(out / f"{name}_scores.csv")
    fit.params.to_csv(out / f"{name}_coefficients.csv")
    bins = {each: binning.get_binned_variable(each).binning_table.build() for each in accounts}
    pd.concat(bins).to_csv(out / f"{name}_bins.csv")
    if is_binary:
        print(f"{name}: holdout AUC {roc_auc_score(holdout, score[holdout.index]):.3f}")
    else:
        print(f"{name}: holdout Spearman {holdout.corr(score, method='spearman'):.3f}")
