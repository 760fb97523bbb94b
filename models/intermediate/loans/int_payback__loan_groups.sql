-- One row per risk, model and score group, as cut on the earlier loans.
{{ payback.read_artifact(payback.fitted("loan"), "groups", {"risk": "text", "model": "text", "score_group": "integer", "lowest_score": "integer", "highest_score": "integer", "first_band": "integer", "last_band": "integer", "loans": "bigint", "events": "bigint", "mean_linear_predictor": "double"}) }}
