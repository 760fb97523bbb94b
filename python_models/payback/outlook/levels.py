"""The book's own levels: its usual hazards, how far they drift, and its monthly amounts."""

import numpy as np
import pandas as pd

from payback.value.leaving import FEWEST_DEFAULTS
from payback.value.workouts import usable_wait

_YEAR = 12
_NINETIETH_PERCENTILE = 1.2816
_AMOUNTS = "balance", "purchases", "fees", "commission", "costs"
# Before any evidence, a year's level is off by about this much. That weighs as one year seen.
_USUAL_DRIFT = {"default": 0.25, "closing": 0.25, "payment": 0.03}
_MOST_KEPT = 0.999


def measure_hazards(counts: pd.DataFrame) -> dict[str, float]:
    """The hazards of accounts that no value model has, and each year's distance from the usual."""
    weighted = counts["accounts"] * counts["weight"]
    is_default, is_closed = (counts["outcome"] == end for end in ("default", "closed"))
    is_free = (counts["state"] == "current") & counts["can_close_early"]
    # Half a default, so that a book which has seen none is not taken to be riskless.
    default = (weighted[is_default].sum() + 0.5) / (weighted.sum() + 1)
    closing = _ratio(weighted[is_free & is_closed].sum(), weighted[is_free].sum(), 0)

    defaults = counts["expected_defaults"] * np.where(counts["has_curve"], 1, default)
    closings = counts["expected_closings"] * np.where(counts["has_curve"], 1, closing) * is_free
    is_paying = (counts["state"] == "current") & (counts["outcome"] == "current")
    years = {
        "default": _years(counts, counts["accounts"] * is_default, defaults),
        "closing": _years(counts, counts["accounts"] * (is_free & is_closed), closings),
        "payment": _years(counts, counts["payments"] * is_paying, counts["payable"] * is_paying),
    }
    cures = weighted[(counts["state"] != "current") & (counts["outcome"] == "current")]
    drifts = {f"{name}_drift": _drift(own, _USUAL_DRIFT[name]) for name, own in years.items()}
    in_their_time = np.where(
        counts["has_curve"], counts["closings_of_the_time"] * is_free, closings
    )
    return {
        "usual_default_hazard": default,
        "usual_closing_hazard": closing,
        "closing_level": _ratio(
            weighted[is_free & is_closed].sum() + 1, (in_their_time * counts["weight"]).sum() + 1, 1
        ),
        "reset_share": _ratio((counts["resets"] * counts["weight"]).sum(), cures.sum(), 0),
        "downturn": float(np.exp(_NINETIETH_PERCENTILE * drifts["default_drift"])),
        **drifts,
    }


def measure_amounts(counts: pd.DataFrame) -> dict[str, float]:
    """Each amount of an up-to-date account's month, as so much per unit owed and per unit of size.

    A card's size is its limit, and a loan's is 1. The two parts add up to the book's total, and
    have its sign.
    """
    numbers = counts.select_dtypes("number").mul(counts["weight"], axis=0)
    goes_on = ~counts["outcome"].isin(["default", "closed"])
    sums = numbers[goes_on & (counts["state"] == "current")].sum()
    behind = numbers[
        (counts["state"] != "current") & ~counts["outcome"].isin(["current", "closed"])
    ]
    behind_sums = behind[goes_on[behind.index]].sum()
    measured = {
        "usual_rate": max(_YEAR * _ratio(sums["interest"], sums["debt"], 0), 0),
        "arrears_growth": max(_ratio(behind_sums["balance"], behind_sums["debt"], 1) - 1, 0),
    }
    determinant = sums["debt_by_use"] * sums["size"] - sums["debt"] * sums["size_by_use"]
    is_determined = determinant > 1e-6 * sums["debt_by_use"] * sums["size"]
    for name in _AMOUNTS:
        whole = _ratio(sums[name], sums["debt"], 0)
        slope = sums[f"{name}_by_use"] * sums["size"] - sums[name] * sums["size_by_use"]
        slope = sorted([0, slope / determinant, whole])[1] if is_determined else whole
        slope = min(slope, _MOST_KEPT) if name == "balance" else slope
        measured[f"{name}_per_debt"] = slope
        measured[f"{name}_per_size"] = _ratio(sums[name] - slope * sums["debt"], sums["size"], 0)
    return measured


def measure_losses(counts: pd.DataFrame, totals: pd.DataFrame) -> dict[str, float | None]:
    """A rough workout, for a product with no value model: write-offs against the debt that has
    defaulted and is no longer waiting. It is unknown until defaults have been written off."""
    defaults, total = counts[counts["outcome"] == "default"], totals.sum(numeric_only=True)
    if defaults["accounts"].sum() < FEWEST_DEFAULTS or total["written_off"] <= 0:
        shares = ["seen_write_off_share", "seen_recovery_share", "seen_accrued_share"]
        return dict.fromkeys([*shares, "seen_wait"])
    settled = max(defaults["debt"].sum() - total["still_owed"], total["written_off"])
    accrued = max(total["accrued"], 0)
    return {
        "seen_write_off_share": total["written_off"] / (settled + accrued),
        "seen_recovery_share": float(np.clip(total["recovered"] / total["written_off"], 0, 1)),
        "seen_accrued_share": accrued / settled,
        "seen_wait": usable_wait(total["months_owed"] / settled),
    }


def _years(counts: pd.DataFrame, actual: pd.Series, expected: pd.Series) -> pd.DataFrame:
    """Every run of twelve months, with what was expected scaled to the whole book's actual."""
    months = pd.DataFrame({"actual": actual, "expected": expected}, dtype=float)
    months = months.groupby(counts["months_ago"]).sum()
    months["expected"] *= _ratio(months["actual"].sum(), months["expected"].sum(), 0)
    return months.reindex(range(months.index.max() + 1), fill_value=0).rolling(_YEAR).sum().dropna()


def _drift(years: pd.DataFrame, usual: float) -> float:
    """The deviation of a year's level from the year before, with the larger years counting more."""
    shown = years[(years["expected"] > 1e-9) & (years["actual"] > 1e-9)]
    levels = pd.Series(np.log(shown["actual"] / shown["expected"]), shown.index)
    earlier = pd.Series(levels.to_numpy(), levels.index - _YEAR)
    changes = (levels - earlier).dropna()
    if changes.empty:
        return usual
    weights = shown["expected"][changes.index + _YEAR].to_numpy()
    seen = len(changes) / _YEAR
    return float(np.sqrt((seen * np.average(changes**2, weights=weights) + usual**2) / (seen + 1)))


def _ratio(part: float, whole: float, otherwise: float) -> float:
    return float(part / whole) if whole > 0 else otherwise
