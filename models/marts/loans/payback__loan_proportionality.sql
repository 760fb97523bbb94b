-- One row per risk, model and variable: whether its effect is the same in every month.
{{ payback.read_artifact(payback.fitted("loan"), "proportionality", {"risk": "text", "model": "text", "variable": "text", "chi_square": "double", "degrees_of_freedom": "integer", "p_value": "double"}) }}
