"""The tests of paper 2: p-values for what SQL measured."""

import numpy as np
import pandas as pd
from scipy.special import betainc, chdtrc, stdtr

from payback.arrays import Floats
from payback.warehouse import Artifacts


def measure_significance(deciles: pd.DataFrame, cohorts: pd.DataFrame) -> Artifacts:
    artifacts = Artifacts()
    artifacts.add("ranks", _rank_tests(deciles))
    artifacts.add("cohorts", _cohort_p_values(cohorts))
    return artifacts


def _floats(column: pd.Series) -> Floats:
    return column.to_numpy(dtype=np.float64, na_value=np.nan)


def _rank_tests(deciles: pd.DataFrame) -> pd.DataFrame:
    """Pearson's test of each table of decile against decile, and the test of its correlation."""
    pair = ["month_on_book", "measure_a", "measure_b"]
    cells = deciles.sort_values([*pair, "decile_a", "decile_b"])
    expected = _floats(cells["expected_customers"])
    cells["misfit"] = (_floats(cells["customers"]) - expected) ** 2 / expected
    tables = cells.groupby(pair, as_index=False).agg(
        customers=("customers", "sum"),
        spearman=("spearman", "max"),
        chi_square=("misfit", "sum"),
        rows=("decile_a", "nunique"),
        columns=("decile_b", "nunique"),
    )
    degrees = (tables["rows"] - 1) * (tables["columns"] - 1)
    chi_square = tables["chi_square"].where(degrees > 0)
    freedom = _floats(tables["customers"]) - 2
    freedom[freedom < 1] = np.nan
    return tables[pair].assign(
        chi_square=chi_square,
        degrees_of_freedom=degrees.astype("Int64").where(degrees > 0),
        p_value=chdtrc(_floats(degrees), _floats(chi_square)),
        # The usual t test of a correlation, in a form that holds at a correlation of 1 too.
        spearman_p_value=betainc(freedom / 2, 0.5, 1 - _floats(tables["spearman"]) ** 2),
    )


def _cohort_p_values(cohorts: pd.DataFrame) -> pd.DataFrame:
    tail = stdtr(_floats(cohorts["degrees_of_freedom"]), -np.abs(_floats(cohorts["t_statistic"])))
    return cohorts[["month_on_book", "measure"]].assign(p_value=2 * tail)
