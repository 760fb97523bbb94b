"""How arrears roll on, cure or end, as a Markov chain, and what that means month by month."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from payback.arrays import Floats

FIRST_DAYS = {"current": 0, "1-29": 1, "30-59": 30, "60-89": 60, "90+": 90}
ENDS = ["default", "closed"]
PATH_MONTHS = 36
"""By then an account's first state is forgotten, and this month stands for every later one."""


@dataclass(frozen=True)
class Chain:
    states: list[str]
    """From `current` up to the last state before default."""
    chances: Floats
    """From each state, to each state and then to each of `ENDS`."""

    def table(self) -> pd.DataFrame:
        rows = [
            (state, outcome, self.chances[row, column])
            for row, state in enumerate(self.states)
            for column, outcome in enumerate(self.states + ENDS)
        ]
        return pd.DataFrame(rows, columns=["state", "outcome", "chance"])

    def paths(self) -> pd.DataFrame:
        """By first state and month, the figures of an account that is still performing.

        `late_closing` is its chance of closing while late, and `late_default` of default from the
        arrears that it starts in.
        `new_default` is its chance of default from any later arrears, as a multiple of
        the chance in the long run, since arrears take time to reach default. `up_to_date` is the
        chance that its first arrears are over as the month begins, and `paying` as it ends.
        """
        paths = pd.concat([self._path(start) for start in range(len(self.states))])
        long_run = paths["new_default"].iloc[PATH_MONTHS - 1]
        relative = paths["new_default"] / long_run if long_run > 0 else paths["up_to_date"]
        return paths.assign(new_default=relative).reset_index(drop=True)

    def months_missed(self) -> float:
        """The mean number of late statements that lead up to a default."""
        late = len(self.states)
        mass, defaults = self.chances[0, 1:late], [self.chances[0, late]]
        for _month in range(PATH_MONTHS):
            defaults.append(mass @ self.chances[1:, late])
            mass = mass @ self.chances[1:, 1:late]
        total = sum(defaults)
        return float(np.arange(len(defaults)) @ defaults / total) if total > 0 else 0.0

    def _path(self, start: int) -> pd.DataFrame:
        count = len(self.states)
        first, later = np.zeros(count), np.zeros(count)
        (first if start else later)[start] = 1
        rows = []
        for step in range(1, PATH_MONTHS + 1):
            from_first, from_later = first @ self.chances, later @ self.chances
            closing = from_first[-1] + from_later[-1]
            row = [step, from_first[count], closing, from_later[count], later.sum()]
            first, later = from_first[:count], from_later[:count]
            later[0], first[0] = later[0] + first[0], 0
            if (left := first.sum() + later.sum()) > 0:
                first, later = first / left, later / left
            rows.append([self.states[start], *row, later.sum() if start else 1.0])
        names = "state step late_default late_closing new_default up_to_date paying"
        return pd.DataFrame(rows, columns=names.split())


def fit_chain(counts: pd.DataFrame, default_days: int) -> Chain:
    """From the weighted `accounts` by `state` and `outcome`.

    Each late state is given a hundredth of an account that rolls on, so that one which the book has
    never seen is taken to worsen. Up-to-date accounts close by their own hazard, and not here.
    """
    states = [state for state, days in FIRST_DAYS.items() if days < default_days]
    outcomes = states + ENDS
    seen = np.zeros((len(states), len(outcomes)))
    weighted = counts["accounts"] * counts["weight"]
    for state, outcome, accounts in zip(counts["state"], counts["outcome"], weighted, strict=True):
        seen[states.index(state), outcomes.index(outcome)] += accounts
    seen[0, 0], seen[0, -1] = seen[0, 0] + seen[0, -1], 0
    for place in range(len(states)):
        seen[place, place + 1 if place else 0] += 0.01
    return Chain(states, seen / seen.sum(axis=1, keepdims=True))
