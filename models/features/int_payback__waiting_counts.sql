-- What the funding forecast learns from. Rows with a return step say what followed each state over
-- the next twelve months; rows with a month say what followed in the next month, by calendar month.
with

    waiting as (
        select
            segment,
            month_on_book,
            return_step,
            month,
            first_loan_value,
            least(months_to_exit, 12) as months_followed,
            is_event and months_to_exit <= 12 as is_event,
            is_event and months_to_exit = 1 as is_event_next_month
        from {{ ref("int_payback__waiting_months") }}
        where is_training and months_to_exit > 0
    )

select
    segment,
    month_on_book,
    return_step,
    month,
    months_followed,
    coalesce(is_event, is_event_next_month) as is_event,
    count(*) as customers,
    cast(sum(first_loan_value) as double) as value,
    cast(
        sum(cast(first_loan_value as decimal(20, 2)) * first_loan_value) as double
    ) as squared_value
from waiting
group by
    grouping sets (
        (segment, month_on_book, return_step, months_followed, is_event),
        (segment, month_on_book, month, is_event_next_month)
    )
