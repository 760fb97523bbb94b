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

    statuses as (
        select 'cumulative_profit' as analysis, reason_skipped
        from
            profit
            {{ payback.rows_of_this_run([
            "int_payback__scorecard_analyses",
            "int_payback__decision_analyses",
            "int_payback__return_analyses",
            "int_payback__card_analyses",
            "int_payback__loan_analyses",
            "int_payback__forecast_analyses",
            "int_payback__monthly_analyses",
        ]) }}
    )

select
    analysis,
    case when reason_skipped is null then 'ran' else 'skipped' end as status,
    reason_skipped as reason
from statuses
