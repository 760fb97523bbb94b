-- One row per analysis of the holdout's decisions, with the reason if it was skipped.
{{ config(materialized="view") }}

{%- set analyses = [
    ("acceptance_curves", ref("payback__acceptance_curves"), "true", "no profit scorecard has holdout customers seen at a control month"),
    ("funding_plan", ref("payback__funding_plan"), "true", "there is no time_to_profit scorecard with a holdout as old as the horizon"),
] %}

{{ payback.ran_if_rows(analyses) }}
