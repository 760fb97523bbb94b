"""pandas' `all()` is true of no rows and passes over nulls, so a test on it can pass on nothing."""

import numpy as np
import pandas as pd


def every(conditions):
    """Whether there are conditions, and each is known and true."""
    values = np.asarray(conditions, dtype=object)
    return bool(values.size and not pd.isna(values).any() and values.all())
