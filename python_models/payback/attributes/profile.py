"""What the training accounts show of one attribute."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True)
class Profile:
    name: str
    kind: str
    """`number`, `category` or `date`."""
    is_derived: bool
    groups: pd.DataFrame
    """Its rows of `int_payback__attribute_summary`, in order of value, missing values last."""

    @property
    def present(self) -> pd.DataFrame:
        """The groups that hold a value."""
        return self.groups[self.groups["lowest"].notna() | self.groups["text_value"].notna()]


def read_profiles(attributes: pd.DataFrame, summary: pd.DataFrame) -> list[Profile]:
    """One population's profiles, the lender's own columns before the derived ones."""
    summary = summary.sort_values(["lowest", "text_value"])
    listed = attributes.sort_values(["is_derived", "attribute"])
    return [
        Profile(name, kind, bool(is_derived), summary[summary["attribute"] == name])
        for name, kind, is_derived in zip(
            listed["attribute"], listed["kind"], listed["is_derived"], strict=True
        )
    ]
