-- One row per risk and model that was fitted, with the cut-offs chosen on the earlier loans.
{{ payback.read_artifact(payback.fitted("loan"), "models", {"risk": "text", "model": "text", "loans": "bigint", "events": "bigint", "variables": "integer", "logistic_intercept": "double", "cox_cutoff": "double", "logistic_cutoff": "double", "table_cutoff": "double"}) }}
