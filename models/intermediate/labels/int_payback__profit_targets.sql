-- One row per date, profit scorecard and customer with a complete history: what it predicts.
{%- set threshold = payback.setting("threshold") %}
{%- set window = payback.setting("outcome_months") %}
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
    case
        when scorecard = 'default'
        then coalesce(default_month, least(months_seen, {{ window }}))
        else months_at_risk
    end as months_at_risk,
    case
        when scorecard = 'default' then default_month is not null else is_profitable
    end as is_event,
    -- How long it could have been watched, which must not depend on when its event came.
    case
        when scorecard = 'default' and default_month is not null then age else months_seen
    end as months_followed
from labels
left join return_limits on labels.known_at = return_limits.known_at
cross join scorecards
