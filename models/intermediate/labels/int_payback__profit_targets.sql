-- One row per date, profit scorecard and customer with a complete history: what it predicts.
{%- set threshold = payback.setting("threshold") %}
{{ config(materialized="view") }}

with

    labels as (select * from {{ ref("int_payback__customer_labels") }}),

    return_limits as (
        select
            known_at,
            percentile_cont(0.01) within group (order by cumulative_return) as lowest,
            percentile_cont(0.99) within group (order by cumulative_return) as highest
        from labels
        where sample = 'train'
        group by known_at
    ),

    scorecards as (
        select named.scorecard
        from
            (values ('time_to_profit'), ('profit'), ('return'), ('coverage'), ('default')) as named(
                scorecard
            )
    )

select
    labels.known_at,
    scorecard,
    account_id,
    case
        when scorecard = 'time_to_profit' and has_had_horizon
        then cast(is_profitable as integer)
        when scorecard = 'profit'
        then cumulative_profit
        -- Paper 1's trimmed sample: a return needs a balance, and explodes as that nears zero.
        when scorecard = 'return' and cumulative_return is not null
        then least(greatest(cumulative_return, lowest), highest)
        when scorecard = 'coverage' and cumulative_return is not null
        then least(greatest(cumulative_return, -{{ threshold }}), {{ threshold }})
        when scorecard = 'coverage'
        then {{ threshold }} * (2 * cast(is_covered as integer) - 1)
        when scorecard = 'default'
        then cast(not is_defaulter as integer)
    end as target,
    months_at_risk,
    is_profitable as is_event
from labels
left join return_limits on labels.known_at = return_limits.known_at
cross join scorecards
