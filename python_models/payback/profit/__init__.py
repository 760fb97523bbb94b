"""The scorecards of paper 1: time to profit, and its rivals."""

import threading
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from itertools import product
from typing import NamedTuple

import pandas as pd

from payback.arrays import fitting_alone
from payback.profit.default_attributes import study_default_attributes
from payback.profit.rivals import fit_rival
from payback.profit.time_to_profit import study_time_to_profit
from payback.scorecards.binning import within_its_means
from payback.scorecards.control import Control
from payback.scorecards.training import RowsOf, Training
from payback.settings import Settings
from payback.warehouse import Artifacts

_AMOUNTS = ("profit", "return", "coverage")
_SCORECARDS = ("time_to_profit", *_AMOUNTS, "default")
# Two fits at once halve the wait, since time to profit alone is half of the work. On fewer accounts
# they would only queue for the interpreter.
_ACCOUNTS_FOR_TWO_AT_ONCE = 50_000
# The warehouse's connection serves one query at a time.
_READING = threading.Lock()


class Known(NamedTuple):
    """What the scorecards may learn from at one date."""

    rows_of: RowsOf
    counts: pd.DataFrame
    cells: pd.DataFrame


@fitting_alone()
def fit_at_dates(known: Mapping[str, Known], settings: Settings) -> dict[str, Artifacts]:
    """The fits run side by side, the longest first, and are gathered in a fixed order."""
    fitted = {date: Artifacts() for date in known}
    accounts = max(_accounts(each.counts) for each in known.values())
    with ThreadPoolExecutor(1 if accounts < _ACCOUNTS_FOR_TWO_AT_ONCE else 2) as pool:
        # dbt's log needs the context variables of its run, which a new thread lacks.
        fits = [
            (date, pool.submit(copy_context().run, _fit, scorecard, known[date], settings))
            for scorecard, date in product(_SCORECARDS, known)
        ]
    for date, fit in fits:
        fitted[date].include(fit.result())
    return fitted


def _accounts(counts: pd.DataFrame) -> float:
    """Those of the fullest cell, which is some attribute's commonest value."""
    return float(
        counts.groupby(["scorecard", "cell_id"])["accounts"].sum().to_numpy().max(initial=0)
    )


def _fit(scorecard: str, known: Known, settings: Settings) -> Artifacts:
    control = Control.of(settings.scorecards, scorecard)
    with _READING:
        rows = known.rows_of(scorecard)
    training = Training.read(
        scorecard, rows, known.counts, known.cells, scorecard not in _AMOUNTS, control
    )
    del rows
    is_papers = scorecard == "time_to_profit" and settings.baseline != "auto"
    if not is_papers and not training.is_censored.all():
        training = within_its_means(training)
    artifacts = Artifacts()
    fit = study_time_to_profit if scorecard == "time_to_profit" else fit_rival
    fit(artifacts, training, settings)
    if scorecard == "default":
        study_default_attributes(artifacts, training)
    return artifacts
