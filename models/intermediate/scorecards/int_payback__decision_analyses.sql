-- One row per analysis of the holdout's decisions, with the reason if it was skipped.
{{ config(materialized="view") }}

select
    'acceptance_curves' as analysis,
    case
        when count(*) = 0 then 'no profit scorecard has holdout customers seen at a control month'
    end as reason_skipped
from {{ ref("payback__acceptance_curves") }}
union all
select
    'funding_plan' as analysis,
    case
        when count(*) = 0
        then 'there is no time_to_profit scorecard with a holdout as old as the horizon'
    end as reason_skipped
from {{ ref("payback__funding_plan") }}
