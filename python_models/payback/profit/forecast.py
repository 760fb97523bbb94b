"""The behavioural hazard behind the funding forecast.

Every month in which a customer was still waiting to be covered is a starting point, and the next
twelve are what followed. The hazard is a life table by month on book, times factors for the
segment and for the customer's decile of cumulative return among its peers. A factor is actual over
expected events, pulled toward 1 where there are few. All are weighted by first loan value.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from payback.scorecards.scorecard import add_status
from payback.scorecards.training import LEAST_OF_EACH_CLASS
from payback.warehouse import Artifacts, Row

_MONTHS_AHEAD = range(1, 13)
_LEAD_ENDS = [1, 3, 6]
_BANDS = 10
# Every factor starts with this many events, actual and expected alike.
_PRIOR_EVENTS = 20
_OPEN_END = 1_000_000


def fit_forecast(counts: pd.DataFrame, horizon: int) -> Artifacts:
    """The artifacts `return_bands`, `life_table`, `hazards`, `lead_factors` and `drift`."""
    counts = counts.sort_values(list(counts.columns), ignore_index=True)
    by_state, by_calendar = counts[counts["month"].isna()], counts[counts["month"].notna()]
    artifacts = Artifacts()
    events = int(by_calendar["customers"][by_calendar["is_event"]].sum())
    if events < LEAST_OF_EACH_CLASS:
        found = f"{events} training customers became covered after their first month"
        add_status(
            artifacts, "funding_forecast", f"{found}; a forecast needs {LEAST_OF_EACH_CLASS}"
        )
        return artifacts

    by_state = by_state.assign(band=_return_bands(by_state))
    artifacts.add("return_bands", _band_edges(by_state))
    history = _exposures(by_state)
    totals = history.groupby("month_on_book")[["events", "at_risk"]].sum()
    observed = (totals["events"] / totals["at_risk"]).reindex(range(2, horizon + 1))
    # Past the oldest month on book yet seen, the mean hazard of the last three seen holds.
    life_table = observed.fillna(observed.dropna().iloc[-3:].mean()).rename("hazard")
    artifacts.add("life_table", life_table.reset_index().assign(is_observed=observed.notna().array))

    segments, bands = sorted(set(history["segment"])), range(_BANDS + 1)
    hazards = _grid(segment=segments, band=bands, month_on_book=life_table.index)
    leads = _grid(segment=segments, band=bands, months_ahead=_MONTHS_AHEAD)
    leads["lead"] = np.searchsorted(_LEAD_ENDS, leads["months_ahead"])
    hazards["hazard"] = hazards["month_on_book"].map(life_table)
    history["expected"] = history["at_risk"] * history["month_on_book"].map(life_table)
    hazards["hazard"] *= _fit_factor(history, ["segment"], hazards)
    hazards["hazard"] *= _fit_factor(history, ["segment", "month_on_book"], hazards)
    leads["factor"] = _fit_factor(history, ["segment", "band", "lead"], leads)
    hazards["hazard"] *= _fit_factor(history, ["segment", "band", "month_on_book"], hazards)

    artifacts.add("hazards", hazards)
    artifacts.add("lead_factors", leads.drop(columns="lead"))
    artifacts.add("drift", [{"deviation": np.sqrt(_drift_variance(by_calendar) + 1 / events)}])
    add_status(artifacts, "funding_forecast")
    return artifacts


def _return_bands(by_state: pd.DataFrame) -> "pd.Series[int]":
    """Each row's decile of cumulative return, among its segment at its month on book."""
    peers, step = ["segment", "month_on_book"], ["segment", "month_on_book", "return_step"]
    sizes = by_state.groupby(step)["customers"].sum()
    middles = (sizes.groupby(peers).cumsum() - sizes / 2) / sizes.groupby(peers).transform("sum")
    bands = (middles * _BANDS).astype(int).rename("band") + 1
    return by_state[step].join(bands, on=step)["band"]


def _band_edges(by_state: pd.DataFrame) -> Iterator[Row]:
    starts = by_state.groupby(["segment", "month_on_book", "band"])["return_step"].min()
    for (segment, month), own in starts.reset_index().groupby(["segment", "month_on_book"]):
        edges = [-_OPEN_END, *own["return_step"].iloc[1:], _OPEN_END]
        for number, band in enumerate(own["band"]):
            steps = {"first_step": int(edges[number]), "last_step": int(edges[number + 1]) - 1}
            yield {"segment": segment, "month_on_book": month, "band": band, **steps}


def _exposures(by_state: pd.DataFrame) -> pd.DataFrame:
    """By state and month ahead: the value at risk and that covered, in customers of mean value."""
    weights = by_state["value"] * by_state["customers"].sum() / by_state["value"].sum()
    keys = ["segment", "band", "month_on_book", "months_followed", "is_event"]
    exits = weights.groupby([by_state[key] for key in keys]).sum().rename("at_risk").reset_index()
    rows: pd.DataFrame = exits.merge(_grid(months_ahead=_MONTHS_AHEAD), how="cross")
    rows = rows[rows["months_ahead"] <= rows["months_followed"]]
    is_covered = rows["is_event"] & (rows["months_ahead"] == rows["months_followed"])
    return rows.assign(
        month_on_book=rows["month_on_book"] + rows["months_ahead"],
        lead=np.searchsorted(_LEAD_ENDS, rows["months_ahead"]),
        events=rows["at_risk"] * is_covered,
    )


def _fit_factor(history: pd.DataFrame, keys: list[str], grid: pd.DataFrame) -> "pd.Series[float]":
    """Scale the history's expected events by a factor for each group; return it on the grid."""
    totals = history.groupby(keys)[["events", "expected"]].sum() + _PRIOR_EVENTS
    factor = (totals["events"] / totals["expected"]).rename("factor")
    history["expected"] *= history[keys].join(factor, on=keys)["factor"]
    return grid[keys].join(factor, on=keys)["factor"].fillna(1)


def _drift_variance(by_calendar: pd.DataFrame) -> float:
    """How far a calendar month's covered value strays from its expectation, beyond chance."""
    rows = by_calendar.assign(actual=by_calendar["value"] * by_calendar["is_event"])
    peers = rows.groupby(["segment", "month_on_book"])
    hazard = peers["actual"].transform("sum") / peers["value"].transform("sum")
    rows = rows.assign(
        expected=rows["value"] * hazard, chance=rows["squared_value"] * hazard * (1 - hazard)
    )
    months = rows.groupby("month")[["actual", "expected", "chance"]].sum()
    excess = ((months["actual"] - months["expected"]) ** 2 - months["chance"]).sum()
    return float(max(excess, 0) / (months["expected"] ** 2).sum())


def _grid(**axes: "list[str] | range | pd.Index[int]") -> pd.DataFrame:
    values = [list(axis) for axis in axes.values()]
    return pd.MultiIndex.from_product(values, names=list(axes)).to_frame(index=False)
