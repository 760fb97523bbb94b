"""Survival tables: each group's curves under both risks (paper 4, section 1 and Table 2)."""

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats
from payback.loans.groups import cut_groups
from payback.loans.risk_model import RiskModel
from payback.loans.risk_sets import Baseline
from payback.scorecards.discrimination import Z_95

_LEAST_AT_RISK = 30
_MONTHS_TO_EXTEND_FROM = 12


def cumulative_incidence(hazard: Floats, competing: Floats) -> Floats:
    """The chance of ending by one risk, when the two hazards are level within each month."""
    both = hazard + competing
    ending = -np.diff(np.exp(-both.cumsum()), prepend=1)
    incidence: Floats = (ending * hazard / np.where(both > 0, both, 1)).cumsum()
    return incidence


def observed_months(baseline: Baseline) -> Flags:
    """From the first month with enough loans at risk to the last."""
    enough = baseline.at_risk >= min(_LEAST_AT_RISK, baseline.at_risk.max())
    return np.logical_or.accumulate(enough) & np.logical_or.accumulate(enough[::-1])[::-1]


def baseline_rows(baseline: Baseline) -> pd.DataFrame:
    """Each month's hazard, and one more row that stands for all later months.

    A month that was not observed takes the mean of the nearest twelve that were. Only loan values
    read those: the tables leave such months null.
    """
    is_observed = np.append(observed_months(baseline), False)
    hazard = np.append(baseline.hazard, 0)
    first, *_, last = np.flatnonzero(is_observed).repeat(2)
    known = hazard[is_observed]
    hazard[:first] = known[:_MONTHS_TO_EXTEND_FROM].mean()
    hazard[last + 1 :] = known[-_MONTHS_TO_EXTEND_FROM:].mean()
    rows = {
        "month_on_book": np.arange(1, len(hazard) + 1),
        "loans_at_risk": np.append(baseline.at_risk, 0),
        "events": np.append(baseline.events, 0),
        "hazard": hazard,
        "is_observed": is_observed,
    }
    return pd.DataFrame(rows)[: last + 2]


def group_loans(model: RiskModel, terms: Floats) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The groups, and each training loan with its group."""
    expected = np.exp(model.linear_predictor) * model.baseline.accumulated(model.spells)
    loans = pd.DataFrame(
        {
            "score": model.scores,
            "linear_predictor": model.linear_predictor,
            "expected_events": expected,
            "event": model.spells.event,
            "term": terms,
        }
    )
    groups = cut_groups(loans).set_index("score_group")
    loans["score_group"] = groups["lowest_score"].searchsorted(loans["score"], "right")
    sizes = loans.groupby("score_group").agg(
        loans=("score", "size"),
        events=("event", "sum"),
        mean_linear_predictor=("linear_predictor", "mean"),
        longest_term=("term", "max"),
    )
    most = sum(int(points.max()) for points in model.points.values())
    groups["highest_score"] = groups["lowest_score"].shift(-1, fill_value=most + 1) - 1
    return groups.join(sizes), loans


def table_rows(
    model: RiskModel, rival: RiskModel, members: Flags, last_month: int, term: float
) -> pd.DataFrame:
    """One group's row of the table, a month a line, at its members' mean linear predictors."""
    is_observed = observed_months(model.baseline)
    hazard, competing = (
        each.baseline.hazard * is_observed * np.exp(each.linear_predictor[members].mean())
        for each in (model, rival)
    )
    errors = model.baseline.log_standard_errors(
        model.design[members].mean(axis=0), model.fit.covariance, is_observed
    )
    cumulative = hazard.cumsum()
    margin = np.exp(np.minimum(Z_95 * errors, 50))
    curves = {
        "survival": np.exp(-cumulative),
        "lower_bound": np.exp(-cumulative * margin),
        "upper_bound": np.exp(-cumulative / margin),
        "incidence": cumulative_incidence(hazard, competing),
        "competing_incidence": cumulative_incidence(competing, hazard),
    }
    months = pd.RangeIndex(1, len(hazard) + 1, name="month_on_book")
    rows = pd.DataFrame(curves, months)[is_observed & ~(months.to_numpy() > term)]
    return rows.reindex(pd.RangeIndex(1, last_month + 1, name="month_on_book")).reset_index()
