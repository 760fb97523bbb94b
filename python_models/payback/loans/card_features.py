"""The card behaviour before each training loan, fetched an item at a time to spare memory."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

FLAGS = ["card_overdue", "card_months_since_overdue", "card_blocked", "card_months_since_blocked"]


@dataclass(frozen=True)
class CardFeatures:
    items: list[str]
    rows_of: Callable[[str], pd.DataFrame]
    """Fetches one item's rows of `int_payback__loan_card_features`."""

    def flags(self) -> pd.DataFrame:
        """By loan with twelve card months. Every item's rows repeat them."""
        return self._read(self.items[0])[FLAGS] if self.items else pd.DataFrame(columns=FLAGS)

    def amounts(self, loans: "pd.Index[str]") -> pd.DataFrame:
        """A column for each item's each feature, such as `balance_mean_3`."""
        names: list[str] = []
        for item in sorted(self.items):
            rows = self._read(item).filter(regex="^feature_")
            if not names:
                amounts = np.empty((len(loans), len(self.items) * rows.shape[1]), order="F")
            amounts[:, len(names) : len(names) + rows.shape[1]] = rows.loc[loans]
            names += [name.replace("feature", item) for name in rows.columns]
        return pd.DataFrame(amounts, loans, names, copy=False)

    def _read(self, item: str) -> pd.DataFrame:
        return self.rows_of(item).set_index("account_id")
