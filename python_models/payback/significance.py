"""The tests of paper 2: p-values for what SQL measured."""

import numpy as np
import pandas as pd
from scipy.special import betainc, chdtrc, stdtr

from payback.arrays import Floats
from payback.warehouse import Artifacts


def measure_significance(ranks: pd.DataFrame, cohorts: pd.DataFrame) -> Artifacts:
    artifacts = Artifacts()
    artifacts.add("ranks", _rank_p_values(ranks))
    artifacts.add("cohorts", _cohort_p_values(cohorts))
    return artifacts


def _floats(column: pd.Series) -> Floats:
    return column.to_numpy(dtype=np.float64, na_value=np.nan)


def _rank_p_values(ranks: pd.DataFrame) -> pd.DataFrame:
    freedom = _floats(ranks["customers"]) - 2
    freedom[freedom < 1] = np.nan
    return ranks[["month_on_book", "measure_a", "measure_b"]].assign(
        p_value=chdtrc(_floats(ranks["degrees_of_freedom"]), _floats(ranks["chi_square"])),
        # The usual t test of a correlation, in a form that holds at a correlation of 1 too.
        spearman_p_value=betainc(freedom / 2, 0.5, 1 - _floats(ranks["spearman"]) ** 2),
    )


def _cohort_p_values(cohorts: pd.DataFrame) -> pd.DataFrame:
    tail = stdtr(_floats(cohorts["degrees_of_freedom"]), -np.abs(_floats(cohorts["t_statistic"])))
    return cohorts[["month_on_book", "measure"]].assign(p_value=2 * tail)
