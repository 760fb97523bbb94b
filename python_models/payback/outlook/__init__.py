"""The outlook model: what the projection needs of an account from where it is."""

import pandas as pd

from payback.arrays import use_one_blas_thread
from payback.outlook.conduct import TRAITS, fit_conduct
from payback.outlook.levels import measure_amounts, measure_hazards, measure_losses
from payback.outlook.rolls import fit_chain
from payback.warehouse import Artifacts

_ROLL_KEY = ["months_ago", "state", "outcome", "has_curve", "can_close_early"]


def fit_outlook_models(
    rolls: pd.DataFrame, conduct: pd.DataFrame, totals: pd.DataFrame, default_days: int
) -> Artifacts:
    """The tables of the fit `outlook`, for each product with a month to learn from at one date."""
    use_one_blas_thread()
    artifacts = Artifacts()
    for population, own in rolls.groupby("population"):
        counts = own.sort_values(_ROLL_KEY, ignore_index=True)
        patterns = conduct[conduct["population"] == population].sort_values(["has_curve", *TRAITS])
        chain = fit_chain(counts, default_days)
        paths, hazards = chain.paths(), measure_hazards(counts)
        ramp = paths.loc[paths["state"] == "current", "new_default"].to_numpy()
        assumptions = {
            "account_months": counts["accounts"].sum(),
            "defaults": counts.loc[counts["outcome"] == "default", "accounts"].sum(),
            "months_missed": chain.months_missed(),
            **hazards,
            **measure_losses(counts, totals[totals["population"] == population]),
            **measure_amounts(counts),
        }
        effects = fit_conduct(patterns, hazards["usual_default_hazard"], ramp)
        artifacts.add("assumptions", [assumptions], population=population)
        artifacts.add("rolls", chain.table(), population=population)
        artifacts.add("paths", paths, population=population)
        artifacts.add("effects", effects, population=population)
    return artifacts
