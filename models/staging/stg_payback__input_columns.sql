-- One row per input and contract column that it really had: an absent flow is not a zero one.
{{ payback.input_artifact("columns", {"column_name": "text"}) }}
