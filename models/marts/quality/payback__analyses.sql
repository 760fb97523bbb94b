-- One row per analysis: whether it ran, and if not, why the data could not answer.
with

    outcomes as (select * from {{ ref("payback__customer_outcomes") }}),

    profit as (
        select
            case
                when count(case when outcome != 'never_used' then 1 end) = 0
                then 'no customer has a statement with a balance or a purchase'
                when count(months_at_risk) = 0
                then
                    'no customer has a complete history: every first statement carries older debt, so only monthly measures exist'
            end as reason_skipped
        from outcomes
    ),

    scorecards as (
        {{ payback.read_artifact(ref("int_payback__fits"), "analyses", {"analysis": "text", "reason_skipped": "text"}) }}
    ),

    statuses as (
        select 'cumulative_profit' as analysis, reason_skipped
        from profit
        union all
        select analysis, reason_skipped
        from scorecards
        union all
        select analysis, reason_skipped
        from {{ ref("int_payback__card_analyses") }}
        union all
        select analysis, reason_skipped
        from {{ ref("int_payback__return_statuses") }}
        union all
        select
            'acceptance_curves' as analysis,
            case
                when count(*) = 0
                then 'no profit scorecard has holdout customers seen at a control month'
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
        union all
        select analysis, reason_skipped
        from {{ ref("int_payback__loan_analyses") }}
    )

select
    analysis,
    case when reason_skipped is null then 'ran' else 'skipped' end as status,
    reason_skipped as reason
from statuses
