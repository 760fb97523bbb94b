-- One row per scorecard and study of the fits, with the reason if it was skipped.
{{ config(materialized="view") }}

{{ payback.read_artifact(ref("int_payback__fits"), "analyses", {"analysis": "text", "reason_skipped": "text"}) }}
