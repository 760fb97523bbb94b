-- The customers' months in which they could still become covered within the horizon, counted by
-- state for the funding forecast. Rows with `months_followed` say what followed each state over the
-- next twelve months, and rows with a month what followed in the next, by calendar month. The
-- forecast learns from those that are `is_training`, and starts from those that are `is_current`.
with

    customer_months as (select * from {{ ref("payback__customer_months") }}),

    outcomes as (select * from {{ ref("payback__customer_outcomes") }}),

    members as (
        select *
        from {{ ref("int_payback__members") }}
        where population = 'customers' and known_at = 'now'
    ),

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    waiting as (
        select
            members.segment,
            customer_months.month_on_book,
            -- Cumulative return in steps of about 2%, and one step for all who have earned nothing.
            cast(
                case
                    when customer_months.cumulative_return > 1e-4
                    then floor(50 * ln(round(customer_months.cumulative_return, 9)))
                    else -999
                end as integer
            ) as return_step,
            customer_months.month,
            cast(accounts.first_purchase as decimal(16, 2)) as first_loan_value,
            members.is_training
            and outcomes.months_at_risk > customer_months.month_on_book as is_training,
            outcomes.outcome != 'closed'
            and customer_months.month_on_book = outcomes.cohort_months as is_current,
            least(outcomes.months_at_risk - customer_months.month_on_book, 12) as months_followed,
            coalesce(
                outcomes.time_to_profit - customer_months.month_on_book <= 12, false
            ) as is_event,
            coalesce(
                outcomes.time_to_profit - customer_months.month_on_book = 1, false
            ) as is_event_next_month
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
    )

select
    is_training,
    is_current,
    segment,
    month_on_book,
    return_step,
    month,
    months_followed,
    coalesce(is_event, is_event_next_month) as is_event,
    count(*) as customers,
    sum(first_loan_value) as value,
    sum(cast(first_loan_value as decimal(20, 2)) * first_loan_value) as squared_value
from waiting
where is_training or is_current
group by
    grouping sets (
        (is_training, is_current, segment, month_on_book, return_step, months_followed, is_event),
        (is_training, segment, month_on_book, month, is_event_next_month)
    )
