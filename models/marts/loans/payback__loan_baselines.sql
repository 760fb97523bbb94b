-- One row per risk, model and month on book: the baseline hazard of paper 4, eq. 2.
{{ payback.read_artifact(payback.fitted("loan"), "baselines", {"risk": "text", "model": "text", "month_on_book": "integer", "hazard": "double", "loans_at_risk": "bigint", "events": "bigint", "is_observed": "boolean"}) }}
