"""The scorecards of paper 1: time to profit, and its rivals."""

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


@fitting_alone()
def fit_profit_scorecards(
    rows_of: RowsOf, counts: pd.DataFrame, cells: pd.DataFrame, settings: Settings
) -> Artifacts:
    artifacts = Artifacts()
    for scorecard in ("time_to_profit", *_AMOUNTS, "default"):
        training = Training.read(
            scorecard,
            rows_of(scorecard),
            counts,
            cells,
            scorecard not in _AMOUNTS,
            Control.of(settings.scorecards, scorecard),
        )
        is_papers = scorecard == "time_to_profit" and settings.baseline != "auto"
        if not is_papers and not training.is_censored.all():
            training = within_its_means(training)
        fit = study_time_to_profit if scorecard == "time_to_profit" else fit_rival
        fit(artifacts, training, settings)
        if scorecard == "default":
            study_default_attributes(artifacts, training)
    return artifacts
