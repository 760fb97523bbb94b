-- One row per profit scorecard and customer with a complete history: what the scorecard predicts.
-- Higher is better for the lender. A target is null until the cohort has had its whole window.
{%- set horizon = payback.setting("horizon_months") %}
{{ config(materialized="view") }}

{%- set threshold = payback.setting("threshold") %}
with

    outcomes as (
        select * from {{ ref("payback__customer_outcomes") }} where months_at_risk is not null
    ),

    customers as (
        select
            outcomes.*,
            at_horizon.cumulative_profit,
            at_horizon.cumulative_return,
            at_horizon.is_covered
        from outcomes
        left join
            {{ ref("payback__customer_months") }} as at_horizon
            on outcomes.customer_id = at_horizon.customer_id
            and at_horizon.month_on_book = {{ horizon }}
    ),

    return_limits as (
        select
            percentile_cont(0.01) within group (order by cumulative_return) as lowest,
            percentile_cont(0.99) within group (order by cumulative_return) as highest
        from customers
        where sample = 'train'
    )

select
    'time_to_profit' as scorecard,
    first_account_id as account_id,
    case
        when cohort_months < {{ horizon }} then null when outcome = 'profitable' then 1 else 0
    end as target
from customers
union all
select 'profit' as scorecard, first_account_id as account_id, cumulative_profit as target
from customers
union all
-- Paper 1's trimmed sample: a return exists only while a balance is owed, and explodes near zero.
select
    'return' as scorecard,
    first_account_id as account_id,
    case
        when cumulative_return < lowest
        then lowest
        when cumulative_return > highest
        then highest
        else cumulative_return
    end as target
from customers
cross join return_limits
union all
select
    'coverage' as scorecard,
    first_account_id as account_id,
    case
        when cumulative_return is not null
        then least(greatest(cumulative_return, -{{ threshold }}), {{ threshold }})
        when is_covered
        then {{ threshold }}
        when not is_covered
        then -{{ threshold }}
    end as target
from customers
union all
select
    'default' as scorecard,
    first_account_id as account_id,
    case when is_defaulter then 0 when not is_defaulter then 1 end as target
from customers
