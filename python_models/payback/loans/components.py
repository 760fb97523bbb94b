"""Principal components of the card-behaviour features (paper 4, section 2)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

# Rounding must not decide whether an eigenvalue of exactly 1 is kept.
LEAST_EIGENVALUE = 1 + 1e-9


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
        return (features[self.means.index] - self.means) @ self.weights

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
    varies = features.std() > 1e-9 * max(np.abs(features.to_numpy()).mean(), 1)
    varying = features.loc[:, varies]
    means, deviations = varying.mean(), varying.std()
    standard = ((varying - means) / deviations).to_numpy()
    eigenvalues, vectors = np.linalg.eigh(standard.T @ standard / (len(standard) - 1))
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
        pd.DataFrame(loadings, varying.columns, names),
        list(features.columns[~varies]),
    )
