"""A run's settings as the Python models see them. The macros in `macros/settings` check them."""

import json
from dataclasses import dataclass, field, fields
from typing import Any, Self

import pandas as pd


@dataclass(frozen=True)
class Settings:
    """Each field is the var of the same name, less its `payback_` prefix."""

    book: str | None
    accounts: str | None
    statements: str | None
    economics: str | None
    forecasts: str | None
    applications: str | None
    bin_overrides: str | None
    frozen: str | None
    closed: str | None
    columns: dict[str, Any]
    formats: dict[str, Any]
    as_of: str | None
    horizon_months: int
    control_months: list[int]
    threshold: float
    outcome_months: int
    attributes: list[str] | str
    protected_attributes: list[str]
    segment_by: str
    baseline: str
    loan_loss_given_default: float | None = None
    given: frozenset[str] = field(default=frozenset())
    """The settings that the user gave, as opposed to defaults."""
    policy: dict[str, float | bool | None] = field(default_factory=dict)
    scorecards: dict[str, Any] = field(default_factory=dict)
    codes: dict[str, Any] = field(default_factory=dict)
    default_days: int = 90
    lender_terms: list[str] | None = None
    current_score: str | None = None

    @classmethod
    def from_frame(cls, rows: pd.DataFrame) -> Self:
        """Read the rows of `stg_payback__settings`."""
        values = dict(zip(rows["setting"], map(json.loads, rows["value"]), strict=True))
        values["given"] = frozenset(rows.loc[~rows["is_default"], "setting"])
        return cls(**{each.name: values[each.name] for each in fields(cls) if each.name in values})
