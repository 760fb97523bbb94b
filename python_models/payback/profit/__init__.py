"""The scorecards of paper 1: time to profit, and its rivals."""

import pandas as pd

from payback.arrays import use_one_blas_thread
from payback.profit.default_attributes import study_default_attributes
from payback.profit.rivals import fit_rival
from payback.profit.time_to_profit import study_time_to_profit
from payback.scorecards.training import Training
from payback.settings import Settings
from payback.warehouse import Artifacts

_AMOUNTS = ("profit", "return", "coverage")


def fit_profit_scorecards(
    rows: pd.DataFrame, counts: pd.DataFrame, cells: pd.DataFrame, settings: Settings
) -> Artifacts:
    use_one_blas_thread()
    artifacts = Artifacts()
    study_time_to_profit(artifacts, Training.read("time_to_profit", rows, counts, cells), settings)
    for scorecard in (*_AMOUNTS, "default"):
        training = Training.read(scorecard, rows, counts, cells, scorecard not in _AMOUNTS)
        fit_rival(artifacts, training, settings)
        if scorecard == "default":
            study_default_attributes(artifacts, training)
    return artifacts
