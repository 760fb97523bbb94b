-- One row per customer with a complete history. The test on later cohorts learns from the earlier
-- cohorts and is judged on the last 30% or so of the customers old enough to have had the horizon.
{{ config(materialized="view") }}

with

    outcomes as (
        select * from {{ ref("payback__customer_outcomes") }} where months_at_risk is not null
    ),

    cohorts as (
        select
            cohort,
            {{ payback.divide("sum(count(*)) over (order by cohort)", "sum(count(*)) over ()") }}
            as share_so_far
        from outcomes
        where sample = 'train' and cohort_months >= {{ payback.setting("horizon_months") }}
        group by cohort
    ),

    split as (
        select
            coalesce(
                max(case when share_so_far <= 0.7 then cohort end), min(cohort)
            ) as last_earlier
        from cohorts
    )

select
    outcomes.first_account_id as account_id,
    outcomes.cohort,
    outcomes.months_at_risk,
    outcomes.time_to_profit is not null as is_event,
    coalesce(outcomes.cohort > split.last_earlier, false) as is_later
from outcomes
cross join split
