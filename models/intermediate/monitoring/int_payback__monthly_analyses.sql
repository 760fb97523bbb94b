-- One row per analysis of the monthly run, with the reason if it was skipped.
{{ config(materialized="view") }}

{%- set analyses = [
    ("monitoring", ref("payback__score_stability"), "true", "there is no scorecard, or nothing that it has scored"),
    ("protected_groups", ref("payback__protected_scores"), "true", "there is no scorecard, or no protected attribute"),
] %}

select
    'applications' as analysis,
    case
        when count(*) = 0
        then 'the book has no applications'
        when
            count(survival_model) = 0
            and not exists (select 1 from {{ ref("payback__application_scores") }})
        then 'there is no model to score them with'
    end as reason_skipped
from {{ ref("payback__application_decisions") }}
union all
{{ payback.ran_if_rows(analyses) }}
