"""One product's training accounts, as they were known at one date."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from payback.arrays import Flags, Floats
from payback.value.poisson import Spells


@dataclass(frozen=True)
class Book:
    accounts: pd.DataFrame
    """Rows of `int_payback__value_training_rows`, in a fixed order."""
    months: pd.DataFrame
    """Rows of `int_payback__value_month_totals`: by month on book, and by month since default."""

    @property
    def is_cards(self) -> bool:
        return bool(self.accounts["product"].iloc[0] == "revolving")

    @property
    def spells(self) -> Spells:
        entry, leaves = (
            self.column(name).astype(np.int64) for name in ("entry_month", "exit_month")
        )
        return Spells(entry, leaves, int(leaves.max()))

    @property
    def date(self) -> int:
        return int(self.column("date_month")[0])

    def column(self, name: str) -> Floats:
        return self.accounts[name].to_numpy(float, na_value=np.nan)

    def ended_by(self, outcome: str) -> Flags:
        return (self.accounts["outcome"] == outcome).to_numpy(bool)

    def totals(self, stage: str) -> pd.DataFrame:
        """The months' totals of one stage, `performing` or `workout`, by month number."""
        rows = self.months[self.months["stage"] == stage].set_index("month_number").sort_index()
        return rows.select_dtypes("number").astype(float)

    def by_month(self, name: str) -> Floats:
        """A total of the accounts at risk, for each month on book from the first."""
        months = range(1, self.spells.months + 1)
        return self.totals("performing")[name].reindex(months, fill_value=0).to_numpy(float)
