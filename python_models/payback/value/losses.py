"""What a default loses: the book's workout, and how collateral, attributes and time move it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field

import numpy as np
import pandas as pd

from payback.arrays import Floats
from payback.value.book import Book
from payback.value.cover import FEWEST_SECURED_DEFAULTS, Cover, fit_cover
from payback.value.economy import Driver, price_index
from payback.value.rates import fit_departures
from payback.value.workouts import (
    FEWEST_WORKOUTS,
    Workout,
    complete_workouts,
    later_write_offs,
    months_to_finish,
    usual_losses,
)


@dataclass(frozen=True)
class Losses:
    workout: Workout
    effects: Floats
    intercept: float = 0.0
    cover: Cover | None = None
    by_wait: pd.DataFrame = field(default_factory=pd.DataFrame)

    def assumptions(self) -> dict[str, float | None]:
        cover = asdict(self.cover) if self.cover else dict.fromkeys(asdict(Cover()))
        return asdict(self.workout) | cover | {"loss_intercept": self.intercept}


def fit_losses(book: Book, x: Floats, drivers: Sequence[Driver], given: float | None) -> Losses:
    if given is not None:
        return Losses(Workout.assumed(given), np.zeros(x.shape[1]))
    defaults = book.totals("workout"), book.column("exposure"), book.column("workout_months")
    workout, usual, lost = (
        complete_workouts(*defaults),
        usual_losses(*defaults),
        book.column("lost"),
    )
    cover = _cover(book, workout, months_to_finish(*defaults), price_index(drivers))
    if cover:
        # The attributes, and the book's average, are left with the accounts without collateral.
        usual = np.where(np.isnan(book.column("collateral_value")), usual, 0)
    intercept, effects = fit_departures(lost, usual, x)
    if cover and np.count_nonzero(usual > 0) >= FEWEST_WORKOUTS:
        intercept += float(np.log(max(lost[usual > 0].sum() / usual[usual > 0].sum(), 0.01)))
    return Losses(workout, effects, intercept, cover, later_write_offs(*defaults))


def _cover(book: Book, workout: Workout, finish: int, prices: Driver | None) -> Cover | None:
    """From the secured defaults that have had time to be worked out."""
    value, waited = book.column("collateral_value"), book.column("workout_months")
    debt = book.column("exposure") * (1 + workout.accrued_share)
    is_shown = (debt > 0) & (value >= 0) & (waited >= finish)
    if np.count_nonzero(is_shown) < FEWEST_SECURED_DEFAULTS:
        return None
    if prices:
        opened = book.date - book.column("age_months").astype(np.int64) + 1
        moved = prices.changes(np.minimum(opened + book.spells.exit - 1, book.date), opened)[1]
        value = value * np.exp(moved * prices.point)
    # As in the book's own workout, what is still in default by then is taken as written off.
    lost = book.column("lost") + book.column("still_in_default") * (1 - workout.recovery_share)
    debt = debt[is_shown]
    return fit_cover(value[is_shown] / debt, lost[is_shown] / debt, debt)
