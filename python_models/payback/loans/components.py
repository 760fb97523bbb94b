"""Principal components of the card-behaviour features (paper 4, section 2)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

# Rounding must not decide whether an eigenvalue of exactly 1 is kept.
LEAST_EIGENVALUE = 1 + 1e-9
_LOANS_IN_A_BLOCK = 10_000


@dataclass(frozen=True)
class Components:
    """A component is the sum of weight × (feature − mean), and has variance 1 on `train`."""

    means: "pd.Series[float]"
    deviations: "pd.Series[float]"
    eigenvalues: "pd.Series[float]"
    loadings: pd.DataFrame
    """The correlation of each feature (row) with each component (column)."""
    constant: list[str]

    @property
    def weights(self) -> pd.DataFrame:
        return (self.loadings / self.eigenvalues).div(self.deviations, axis="index")

    def apply(self, features: pd.DataFrame) -> pd.DataFrame:
        return pd.concat(block @ self.weights for block in _centred(features, self.means))

    def to_rows(self) -> pd.DataFrame:
        """One row per component and feature."""
        columns = {"loading": self.loadings.unstack(), "weight": self.weights.unstack()}
        rows = pd.DataFrame(columns).rename_axis(["component", "feature"]).reset_index()
        eigenvalues = rows["component"].map(self.eigenvalues)
        return rows.assign(
            component_offset=rows["component"].map(-self.means @ self.weights),
            eigenvalue=eigenvalues,
            variance_share=eigenvalues / len(self.means),
        )


def find_components(features: pd.DataFrame) -> Components:
    """Standardise the features that vary, and keep the components with an eigenvalue above 1."""
    # A difference of two equal means can be rounding dust, which standardising would blow up.
    deviations, sizes = features.apply(pd.Series.std), features.apply(lambda x: x.abs().mean())
    varies = deviations > 1e-9 * max(sizes.mean(), 1)
    means, deviations = features.apply(pd.Series.mean)[varies], deviations[varies]
    standards = ((block / deviations).to_numpy() for block in _centred(features, means))
    products = sum(standard.T @ standard for standard in standards)
    eigenvalues, vectors = np.linalg.eigh(products / (len(features) - 1))
    kept = np.flatnonzero(eigenvalues > LEAST_EIGENVALUE)[::-1]
    loadings = vectors[:, kept] * np.sqrt(eigenvalues[kept])
    # An eigenvector's sign is arbitrary: make its largest loading positive.
    for loading in loadings.T:
        loading *= np.sign(loading[np.abs(loading).round(9).argmax()])
    names = [f"card_component_{number:02}" for number in range(1, len(kept) + 1)]
    return Components(
        means,
        deviations,
        pd.Series(eigenvalues[kept], names),
        pd.DataFrame(loadings, means.index, names),
        list(features.columns[~varies]),
    )


def _centred(features: pd.DataFrame, means: "pd.Series[float]") -> Iterator[pd.DataFrame]:
    """A block of loans at a time: the features are the largest table that any fit holds."""
    for start in range(0, len(features), _LOANS_IN_A_BLOCK):
        yield features.iloc[start : start + _LOANS_IN_A_BLOCK][means.index] - means
