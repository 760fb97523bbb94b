-- One row per analysis of the monthly run, with the reason if it was skipped.
{{ config(materialized="view") }}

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
select
    'monitoring' as analysis,
    case
        when count(*) = 0 then 'there is no scorecard, or nothing that it has scored'
    end as reason_skipped
from {{ ref("payback__score_stability") }}
union all
select
    'protected_groups' as analysis,
    case
        when count(*) = 0 then 'there is no scorecard, or no protected attribute'
    end as reason_skipped
from {{ ref("payback__protected_scores") }}
