"""The shapes that the hazard may take over time (paper 1, eq. 5 to 11, and a spline)."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from payback.arrays import Flags, Floats, Integers
from payback.scorecards.columns import independent_columns, variance_inflation
from payback.scorecards.hazard import at_risk_by_month

BASELINES = ("constant", "linear", "quadratic", "cubic", "log", "monthly", "quarterly", "spline")
_DEGREES = {"constant": 0, "linear": 1, "quadratic": 2, "cubic": 3}
_PERIODS = {"monthly": ("month", 1), "quarterly": ("quarter", 3)}
_SPLINE_KNOTS = 6
# Odds that make an event certain to the last bit of a double, and that JSON can still hold.
_CERTAIN_ODDS = 1e30


@dataclass(frozen=True)
class Baseline:
    name: str
    terms: list[str]
    """The intercept first."""
    basis: Floats
    """Month by term. A row of zeros marks a month that stays out of the fit."""
    is_certain: Flags
    """The months, out of the fit, in which everyone still at risk had the event."""
    at_risk: Floats

    def odds(self, coefficients: Floats) -> Floats:
        """The monthly odds of the event for a customer in every reference bin."""
        log_odds = self.basis @ coefficients[: len(self.terms)]
        fitted = np.exp(np.minimum(log_odds, np.log(_CERTAIN_ODDS)))
        return np.where(self.basis[:, 0] == 1, fitted, self.is_certain * _CERTAIN_ODDS)

    @property
    def max_vif(self) -> float:
        """The largest variance inflation among its own columns, over the customer-months."""
        gram = self.basis.T * self.at_risk @ self.basis
        return float(variance_inflation(gram).max(initial=1))


def make_baseline(name: str, is_event: Flags, months_at_risk: Integers, horizon: int) -> Baseline:
    month = np.arange(1.0, horizon + 1)
    at_risk = at_risk_by_month(months_at_risk, horizon)
    events = np.bincount(months_at_risk - 1, is_event, horizon).astype(float)
    is_certain = np.zeros(horizon, dtype=bool)
    columns = {"intercept": np.ones(horizon)}

    if name in _DEGREES:
        for power in range(1, _DEGREES[name] + 1):
            columns["month" if power == 1 else f"month^{power}"] = month**power
    elif name == "log":
        columns["ln(month)"] = np.log(month)
    elif name == "spline":
        columns |= _spline(month, at_risk, events)
    else:
        columns, is_certain = _period_dummies(*_PERIODS[name], at_risk, events)

    # A short horizon cannot tell a cubic from a line.
    basis = np.column_stack(list(columns.values()))
    keep = independent_columns(basis.T * at_risk @ basis)
    keep[0] = True
    terms = [term for term, is_kept in zip(columns, keep, strict=True) if is_kept]
    return Baseline(name, terms, basis[:, keep], is_certain, at_risk)


def _period_dummies(
    unit: str, length: int, at_risk: Floats, events: Floats
) -> tuple[dict[str, Floats], Flags]:
    """A period without events has hazard 0. The period with most at risk is the reference."""
    period = np.arange(len(at_risk)) // length
    exposure, found = np.bincount(period, at_risk), np.bincount(period, events)
    is_fitted = (found > 0) & (found < exposure)
    columns = {"intercept": is_fitted[period].astype(float)}
    for each in np.flatnonzero(is_fitted)[1:]:
        columns[f"{unit} {each + 1}"] = (period == each).astype(float)
    return columns, ((found > 0) & ~is_fitted)[period]


def _spline(month: Floats, at_risk: Floats, events: Floats) -> dict[str, Floats]:
    """A natural cubic spline with knots at quantiles of the event months, made orthogonal."""
    shares = np.linspace(0.02, 0.98, _SPLINE_KNOTS)
    knots = np.unique(month[np.searchsorted(events.cumsum(), shares * events.sum())])
    if len(knots) < 2:
        return {}
    curves = CubicSpline(knots, np.eye(len(knots))[:, 1:], bc_type="natural")
    inside = np.clip(month, knots[0], knots[-1])
    straight_beyond = curves(inside) + curves(inside, 1) * (month - inside)[:, None]
    raw = np.column_stack([np.ones(len(month)), straight_beyond])
    triangle = np.linalg.cholesky(raw.T * (at_risk / at_risk.sum()) @ raw)
    orthogonal = np.linalg.solve(triangle, raw.T)
    return {f"spline {number}": orthogonal[number] for number in range(1, len(knots))}
