"""Bootstrap intervals of a backtest. SQL deals the accounts into random groups, and a replicate
draws groups with replacement. Every ranking and policy of a date meets the same replicates."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.policy.rule import FRONTIER
from payback.warehouse import Artifacts, Row

_REPLICATES = 1000
_FEWEST_GROUPS = 30


def draw_groups(groups: int) -> Floats:
    """Replicate by group: how often it is drawn. Too few groups give no replicates."""
    replicates = _REPLICATES if groups >= _FEWEST_GROUPS else 0
    chances = np.ones(groups) / groups
    return np.random.default_rng(0).multinomial(groups, chances, replicates).astype(float)


def resample_rankings(slices: pd.DataFrame) -> Artifacts:
    """The table `rankings`, from one date's rows of `int_payback__backtest_slices`."""
    artifacts = Artifacts()
    groups = np.unique(slices["account_group"])
    if len(groups) < _FEWEST_GROUPS:
        return artifacts
    draws = draw_groups(len(groups))

    def running_totals(rows: pd.DataFrame, column: str) -> Floats:
        """Replicate by slice, from a first column of zeros."""
        grid = np.zeros((len(groups), rows["slice"].max() + 1))
        grid[groups.searchsorted(rows["account_group"]), rows["slice"]] = rows[column]
        return np.asarray((draws @ grid).cumsum(axis=1))

    totals = {
        str(name): (running_totals(rows, "lent"), running_totals(rows, "realised_value"))
        for name, rows in slices.groupby("ranking")
    }
    artifacts.add("rankings", _ranking_rows(totals))
    return artifacts


def _ranking_rows(rankings: dict[str, tuple[Floats, Floats]]) -> Iterator[Row]:
    earned = {
        name: np.array(
            [
                np.interp(np.multiply(FRONTIER, spent[-1]), spent, gained)
                for spent, gained in zip(lent, value, strict=True)
            ]
        )
        for name, (lent, value) in rankings.items()
    }
    for name, own in earned.items():
        for place, share in enumerate(FRONTIER):
            unranked = share * own[:, -1]
            behind = own[:, place] - earned["value"][:, place] if "value" in earned else own[:0, 0]
            yield {
                "ranking": name,
                "budget_share": share,
                **bounds("gain", ratio(own[:, place], unranked)),
                **bounds("lead", own[:, place] - unranked),
                **bounds("against_value", behind),
            }


def ratio(earned: Floats, unranked: Floats) -> Floats:
    return earned / np.where(unranked > 0, unranked, np.nan)


def bounds(name: str, replicates: Floats) -> dict[str, float | None]:
    """A ratio has no interval when its divisor is not positive in over 2.5% of the replicates."""
    known = replicates[np.isfinite(replicates)]
    if len(known) == 0 or len(known) < 0.975 * len(replicates):
        return {f"{name}_lower": None, f"{name}_upper": None}
    lower, upper = np.quantile(known, [0.025, 0.975]).round(6)
    return {f"{name}_lower": lower + 0.0, f"{name}_upper": upper + 0.0}
