-- One row per customer and unbroken run of covered months, those past the horizon too.
{{ payback.mart() }}

with

    customers as (select * from {{ ref("int_payback__customers") }}),

    -- Within a run, the month and the count of covered months rise together.
    covered_months as (
        select
            customer_id,
            month_on_book,
            balance,
            month_on_book
            - row_number() over (partition by customer_id order by month_on_book) as run
        from {{ ref("payback__customer_months") }}
        where is_covered and {{ payback.shows_profit() }}
    ),

    spells as (
        select
            customer_id,
            min(month_on_book) as first_month_on_book,
            max(month_on_book) as last_month_on_book,
            min_by(balance, month_on_book) as first_balance
        from covered_months
        group by customer_id, run
    )

select
    customer_id,
    cast(
        row_number() over (partition by customer_id order by first_month_on_book) as integer
    ) as spell,
    first_month_on_book,
    last_month_on_book,
    last_month_on_book - first_month_on_book + 1 as months,
    case when first_balance > 0 then 'earnings' else 'payoff' end as covered_by,
    case
        when customers.first_month + last_month_on_book > customers.last_month
        then 'still_covered'
        when customers.first_month + last_month_on_book = customers.written_off_month
        then 'written_off'
        else 'uncovered'
    end as ending
from spells
inner join customers using (customer_id)
