-- One row per risk, model, method, sample and metric.
{{ payback.read_artifact(ref("int_payback__loan_evaluation"), "performance", {"risk": "text", "model": "text", "method": "text", "sample": "text", "metric": "text", "value": "double", "lower_bound": "double", "upper_bound": "double", "loans": "bigint", "events": "bigint"}) }}
