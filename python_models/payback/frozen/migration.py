"""Brings what an earlier Payback froze into today's format. No other module knows of those."""

from typing import Any

import numpy as np

Settings = dict[str, Any]
Tables = dict[str, list[dict[str, Any]]]

# Format 1 called a scorecard a card.
_NAMES = {"cards": "scorecards", "card_id": "scorecard_id"}
# The backtest has replaced this analysis.
_GONE = "later_cohorts_test"


def migrated(settings: Settings, fits: dict[str, Tables]) -> tuple[Settings, dict[str, Tables]]:
    """Content that is in today's format comes back as it is.

    A setting that an old file did not keep stays out, so that the run's own value applies. A fit
    that it lacks stays out too, and `analyses` then says to freeze the models again.
    """
    fits = {name: _tables(tables) for name, tables in fits.items()}
    if "assumptions" in fits.get("value", {}):
        fits["value"]["assumptions"] = [_value_model(row) for row in fits["value"]["assumptions"]]
        oldest = {row["population"]: row["oldest_month"] for row in fits["value"]["assumptions"]}
        fits["value"]["months"] = [
            _filled(row, {"attributes_say": 1.0, "months_seen_of_term": oldest[row["population"]]})
            for row in fits["value"].get("months", [])
        ]
        limits = [each for row in fits["value"]["assumptions"] for each in _offer_limits(row)]
        fits.setdefault("offer", {"limits": limits})
    if "assumptions" in fits.get("outlook", {}):
        # It knew of no arrears that were reset, and of no interest in default.
        unknown = {"reset_share": 0.0, "seen_accrued_share": 0.0}
        fits["outlook"]["assumptions"] = [
            _filled(row, unknown) for row in fits["outlook"]["assumptions"]
        ]
    if "rules" in fits.get("policy", {}):
        # A rule was chosen for the studies' product alone, and must not judge the other.
        own = {"product": settings.get("product", "all")}
        rules = fits["policy"]["rules"]
        fits["policy"]["rules"] = [new for row in rules for new in _rules(_filled(row, own))]
    return _settings(settings), fits


def _filled(row: dict[str, Any], lacking: dict[str, Any]) -> dict[str, Any]:
    """The row's own keys keep their order, and so its fingerprint."""
    return row | {name: value for name, value in lacking.items() if name not in row}


def _settings(settings: Settings) -> Settings:
    # The first files could not be steered, and their overrides served every scorecard.
    overrides = [
        row | {name: row.get(name) for name in ("scorecard", "keep")}
        for row in settings.get("bin_overrides", [])
    ]
    settings = {"scorecards": {}} | settings | {"bin_overrides": overrides}
    if "adopt" not in (policy := settings.get("policy", {"adopt": False})):
        # A floor of 0 was the default, and no limit of the lender's.
        own = {k: v for k, v in policy.items() if (k, v) != ("min_value_per_unit", 0)}
        settings["policy"] = own | {"adopt": False}
    return settings


def _value_model(row: dict[str, Any]) -> dict[str, Any]:
    """A value model knew only the terms of its aged accounts, no move of its defaults, no
    calendar, and no contract but the level one. Its downturn is the outlook model's."""
    # Only an old file needs the fitting libraries, which take a second to import.
    from payback.value.swing import swings_of

    seen = {
        f"{new}_{term}": row.get(f"{old}_{term}")
        for term in ("amount", "term_months", "annual_rate", "credit_limit")
        for new, old in (("least", "lowest"), ("most", "highest"))
    }
    seen |= {
        f"{charge}_per_free_purchase": row[f"{charge}_per_purchase"]
        for charge in ("fees", "commission", "costs")
    }
    seen |= {"maturity_hazard": 0.0, "undrawn_share": 0.0, "drawing_months": 1.0}
    seen |= dict.fromkeys(["costs_intercept", "loss_intercept", "closing_trend"], 0.0)
    seen |= dict.fromkeys(["fitted_month", "looseness", "closing_memory_months"])
    seen |= dict.fromkeys(["cover_floor", "cover_slope", "cover_share", "cover_blur"])
    seen |= dict.fromkeys(["fade_months", "recency_months", "memory_months"])
    return _filled(row, seen | swings_of(np.empty(0)) | {"downturn": None})


def _offer_limits(model: dict[str, Any]) -> list[dict[str, Any]]:
    """The range that a value model had seen is all that tells of its lender's terms."""
    is_loan = model["population"] == "value_loans"
    seen = {model["least_term_months"], model["most_term_months"]} - {None} if is_loan else set()
    limits = {
        "product": "instalment" if is_loan else "revolving",
        "min_rate": model["least_annual_rate"],
        "max_rate": model["most_annual_rate"],
        "least_amount": model["least_amount" if is_loan else "least_credit_limit"],
        "min_amount_share": 0.0,
        "has_offers": False,
    }
    return [limits | {"term_months": term} for term in sorted(map(round, seen)) or [None]]


def _rules(row: dict[str, Any]) -> list[dict[str, Any]]:
    """A rule kept no evidence, so it is not adopted. Where the lender set a limit, it is also the
    rule that holds that limit. A hurdle rate of 0 stood for none."""
    if "is_adopted" in row:
        return [row]
    hurdle = row["monthly_hurdle"] or None
    row = row | {"is_advised": False, "is_adopted": False, "monthly_hurdle": hurdle}
    has_limit = (
        row["budget_share"] < 1 or row["max_loss_rate"] is not None or row["min_value_per_unit"]
    )
    if row["policy"] == "recommended" and has_limit:
        return [row, row | {"policy": "limits"}]
    return [row]


def _tables(tables: Tables) -> Tables:
    return {
        _NAMES.get(table, table): [
            {_NAMES.get(column, column): value for column, value in row.items()}
            for row in rows
            if row.get("analysis") != _GONE
        ]
        for table, rows in tables.items()
    }
