-- One row per customer and month in which it could still become covered within the horizon: the
-- state that the funding forecast starts from, and what followed.
{{ config(materialized="view") }}

with

    customer_months as (select * from {{ ref("payback__customer_months") }}),

    outcomes as (select * from {{ ref("payback__customer_outcomes") }}),

    members as (
        select *
        from {{ ref("int_payback__members") }}
        where population = 'customers' and known_at = 'now'
    ),

    accounts as (select * from {{ ref("int_payback__accounts") }})

select
    members.segment,
    customer_months.month_on_book,
    -- Cumulative return in steps of about 2%, and one step for all who have earned nothing yet.
    cast(
        case
            when customer_months.cumulative_return > 1e-4
            then floor(50 * ln(round(customer_months.cumulative_return, 9)))
            else -999
        end as integer
    ) as return_step,
    customer_months.month,
    cast(accounts.first_purchase as decimal(16, 2)) as first_loan_value,
    members.is_training,
    outcomes.outcome != 'closed'
    and customer_months.month_on_book = outcomes.cohort_months as is_current,
    outcomes.months_at_risk - customer_months.month_on_book as months_to_exit,
    outcomes.time_to_profit is not null as is_event
from customer_months
inner join outcomes on customer_months.customer_id = outcomes.customer_id
inner join members on outcomes.first_account_id = members.account_id
inner join accounts on outcomes.first_account_id = accounts.account_id
where
    customer_months.month_on_book
    < coalesce(outcomes.time_to_profit, {{ payback.setting("horizon_months") }})
    and outcomes.months_at_risk is not null
    and not customer_months.is_written_off
    and accounts.first_purchase > 0
    and customer_months.is_active
