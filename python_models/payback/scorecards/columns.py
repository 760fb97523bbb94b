"""What the cross-product matrix X'X says of a regression's columns."""

import numpy as np

from payback.arrays import Flags, Floats
from payback.scorecards.matrices import Matrix, as_matrix


def gram_with_intercept(exog: Floats | Matrix, weights: Floats | None = None) -> Floats:
    """X'WX of the columns with a column of ones put first."""
    matrix = as_matrix(exog)
    weights = np.ones(matrix.shape[0]) if weights is None else weights
    sums = matrix.sums(weights)
    return np.block([[weights.sum(), sums[None, :]], [sums[:, None], matrix.gram(weights)]])


def independent_columns(gram: Floats, tolerance: float = 1e-10) -> Flags:
    """False for each column that those before it already explain, so that order gives priority."""
    residual = gram.astype(float)
    keep = np.zeros(len(gram), dtype=bool)
    for column in range(len(gram)):
        pivot = residual[column, column]
        if pivot > tolerance * gram[column, column]:
            keep[column] = True
            residual -= np.outer(residual[column], residual[column] / pivot)
    return keep


def variance_inflation(gram: Floats) -> Floats:
    """The VIF of each column after the first, which is the intercept."""
    if len(gram) < 2:
        return np.empty(0)
    centred = gram[1:, 1:] - np.outer(gram[0, 1:], gram[0, 1:]) / gram[0, 0]
    scale = np.sqrt(np.diag(centred))
    return np.diag(np.linalg.inv(centred / np.outer(scale, scale))).astype(float)
