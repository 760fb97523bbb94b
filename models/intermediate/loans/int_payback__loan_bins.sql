-- One row per risk, model, variable and bin. In each method a variable adds its bin's effect plus,
-- for card behaviour, its slope times the loan's value.
{{ payback.read_artifact(payback.fitted("loan"), "bins", {"risk": "text", "model": "text", "variable": "text", "bin": "text", "bin_number": "integer", "lower_bound": "double", "upper_bound": "double", "points": "integer", "loans": "bigint", "is_neutral": "boolean", "cox_effect": "double", "cox_slope": "double", "logistic_effect": "double", "logistic_slope": "double"}) }}
