-- One row per card, attribute and bin, with its points and the estimate behind them.
{{ config(materialized="view") }}

{{ payback.read_artifact(ref("int_payback__fits"), "bins", {"card_id": "text", "attribute": "text", "bin_number": "integer", "bin": "text", "points": "integer", "accounts": "bigint", "mean_target": "double", "coefficient": "double", "standard_error": "double", "p_value": "double", "vif": "double"}) }}
