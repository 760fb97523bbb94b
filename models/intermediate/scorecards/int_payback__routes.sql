-- One row per scorecard, model and segment: the card that scores the segment's accounts, and for
-- time to profit the percentile that gives their predicted month.
{{ config(materialized="view") }}

{{ payback.read_artifact(ref("int_payback__fits"), "routes", {"card_id": "text", "model": "text", "segment": "text", "is_in_use": "boolean", "percentile": "integer"}) }}
