"""Take-up: how the chance that an offer is taken falls as its rate rises."""

import math

import numpy as np
import pandas as pd
from scipy import sparse

from payback.arrays import Floats
from payback.offers.demand import fit_level, fit_slope
from payback.offers.rates import split_rates
from payback.warehouse import Artifacts, Row, places_in

_RISK_BANDS = 5
_FEWEST_IN_A_BAND = 50
_FEWEST_OF_AN_OUTCOME = 100
# Below either, what is left may be no more than the error in learning how rates were set.
_LEAST_LEFT, _LEAST_SHARE_LEFT = 0.0025, 0.15
_LEAST_Z = 3
_TEST_PRECISION = 0.02


def fit_take_up(offers: pd.DataFrame, cells: pd.DataFrame) -> Artifacts:
    """From the rows of `int_payback__offer_rows` and `int_payback__take_cells`."""
    fitted = Artifacts()
    for population, ids in offers["offer_id"].sort_values().groupby(offers["population"]):
        own = offers.loc[ids.index].reset_index(drop=True)
        known = cells[cells["population"] == population].sort_values("cell_id")
        model = _fit_product(own, known, fitted)
        fitted.add("models", [model], population=population, offers=len(own))
        analysis = str(population).replace("value", "take_up")
        fitted.add("analyses", [{"analysis": analysis, "reason_skipped": model["reason"]}])
    return fitted


def _fit_product(offers: pd.DataFrame, cells: pd.DataFrame, fitted: Artifacts) -> Row:
    """Adds the product's effects and bands, and gives its row of `models`."""
    if lacking := sorted(set(cells.loc[cells["is_lacking"], "attribute"])):
        reason = f"the offers give no {', '.join(lacking)}, which the value model reads"
        return {"reason": reason, "unexplained_rate": None}

    cells = cells[cells["is_steady"]]
    placed = _placed(offers["cell_ids"], cells["cell_id"])
    risk = placed @ cells["risk"].to_numpy(float)
    fitted.add("bands", _bands(offers, risk), population=offers["population"][0])
    level, model = _demand(offers, placed, risk)
    fitted.add("effects", cells[["cell_id", "risk"]].assign(level=level))
    return model


def _demand(offers: pd.DataFrame, placed: sparse.csr_array, risk: Floats) -> tuple[Floats, Row]:
    """Each cell's effect on the log odds of take-up, and the rest of the model."""
    taken, rate = offers["was_taken"].to_numpy(float), offers["annual_rate"].to_numpy(float)
    month = offers["offered_month"].to_numpy(int)

    def refused(why: str, left: float | None = None) -> tuple[Floats, Row]:
        reason = f"{why}. {_price_test(taken, rate)}"
        return np.zeros(placed.shape[1]), {"reason": reason, "unexplained_rate": left}

    if min(taken.sum(), (1 - taken).sum()) < _FEWEST_OF_AN_OUTCOME:
        return refused(
            f"demand needs {_FEWEST_OF_AN_OUTCOME} offers that were taken and as many that were "
            f"not, and there are {taken.sum():,.0f} and {(1 - taken).sum():,.0f}"
        )
    line, expected, left = split_rates(offers)
    if left < max(_LEAST_LEFT, _LEAST_SHARE_LEFT * rate.std()):
        why = "the attributes and the date all but set the rate, so the offers cannot show demand"
        return refused(why, left)

    lowest, highest = np.quantile(risk, [0.02, 0.98])
    risk = np.clip(risk, lowest, highest)
    slopes, covariance = fit_slope(placed, month, risk, line, expected, rate - expected, taken)
    usual = np.array([1, risk.mean()])
    if usual @ slopes > -_LEAST_Z * math.sqrt(usual @ covariance @ usual):
        return refused("take-up does not fall with the rate by more than chance could give", left)

    offset = (slopes[0] + slopes[1] * risk) * (rate - rate.mean())
    intercept, level = fit_level(placed, month, offset, taken)
    return level, {
        "reason": None,
        "unexplained_rate": left,
        "intercept": intercept,
        "slope": slopes[0],
        "slope_per_risk": slopes[1],
        "usual_rate": rate.mean(),
        "lowest_risk": lowest,
        "highest_risk": highest,
        "slope_variance": covariance[0, 0],
        "covariance": covariance[0, 1],
        "slope_per_risk_variance": covariance[1, 1],
    }


def _placed(cell_ids: pd.Series, wanted: pd.Series) -> sparse.csr_array:
    """A row for each offer, with a 1 for each of the wanted cells that it is in."""
    places = places_in(cell_ids, wanted.to_numpy(np.int64))
    return sparse.csr_array((np.ones(len(places[0])), places), (len(cell_ids), len(wanted)))


def _bands(offers: pd.DataFrame, risk: Floats) -> list[Row]:
    """Similar applicants: those of one fifth of the risk and, for loans, of one term."""
    # An edge lies between two offers' risks, so that no rounding can move one across it.
    seen = np.unique(risk.round(6))
    places = np.searchsorted(
        seen, np.quantile(risk.round(6), np.arange(1, _RISK_BANDS) / _RISK_BANDS)
    )
    edges = [(seen[at - 1] + seen[at]) / 2 for at in np.unique(places) if at > 0]
    bounds = [-1e9, *edges, 1e9]
    is_loan = offers["population"][0] == "value_loans"
    keyed = offers.assign(
        band=np.searchsorted(edges, risk), term=offers["term_months"] if is_loan else 0
    )
    return [
        {
            "risk_band": (band := int(own["band"].iloc[0])) + 1,
            "term_months": int(own["term"].iloc[0]),
            "offers": len(own),
            "from_risk": bounds[band],
            "to_risk": bounds[band + 1],
            "lowest_rate": own["annual_rate"].quantile(0.02, interpolation="higher"),
            "highest_rate": own["annual_rate"].quantile(0.98, interpolation="lower"),
            "take_rate": own["was_taken"].mean(),
        }
        for _, own in keyed.groupby(["band", "term"])
        if len(own) >= _FEWEST_IN_A_BAND
    ]


def _price_test(taken: Floats, rate: Floats) -> str:
    """Half the gap between two equal arms has the standard error of one mean of them all."""
    share = float(np.clip(taken.mean(), 0.1, 0.9)) if 0 < taken.mean() < 1 else 0.5
    size = 100 * math.ceil(1.96**2 * share * (1 - share) / _TEST_PRECISION**2 / 100)
    points = max(round(10 * float(rate.mean())), 1)
    step = f"{points} point{'s' * (points > 1)}"
    return (
        f"Run a price test: at random, give half of {size:,} offers a rate {step} higher and half "
        f"a rate {step} lower. That measures what the step does to take-up to within "
        f"{100 * _TEST_PRECISION:g} points"
    )
