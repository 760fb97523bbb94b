-- One row per model, segment and percentile: how far its predicted months miss (paper 1, eq. 15).
{{ payback.read_artifact(ref("int_payback__fits"), "percentiles", {"model": "text", "segment": "text", "percentile": "integer", "mean_absolute_error": "double", "is_chosen": "boolean"}) }}
