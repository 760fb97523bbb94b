-- One row per calendar month of the book, with the two indices that make money comparable.
-- Both are 1 in the first month; each later month moves them at that month's rates.
-- depends_on: {{ ref("int_payback__input_gate") }}
with

    book as (select * from {{ ref("stg_payback__book") }}),

    -- A row holds until the next, and the first also holds before it.
    economics as (
        select
            *,
            lag(month_index) over (order by month_index) is null as is_first,
            lead(month_index) over (order by month_index) as next_month
        from {{ ref("stg_payback__economics") }}
    ),

    every_month as ({{ payback.whole_numbers("month_index", 1000 * 12, 3000 * 12) }}),

    months as (
        select
            every_month.month_index,
            book.first_month,
            book.last_month,
            ln(1 + coalesce(economics.annual_inflation, 0)) / 12 as log_inflation,
            ln(1 + coalesce(economics.annual_cost_of_capital, 0)) / 12 as log_growth,
            coalesce(economics.overheads, 0) as overheads
        from every_month
        inner join book on every_month.month_index between book.first_month and book.last_month
        left join
            economics
            on (every_month.month_index >= economics.month_index or economics.is_first)
            and (every_month.month_index < economics.next_month or economics.next_month is null)
    )

select
    month_index,
    {{ payback.month_start("month_index") }} as month,
    last_month,
    exp(
        sum(case when month_index > first_month then log_inflation else 0 end) over so_far
    ) as price,
    exp(sum(case when month_index > first_month then log_growth else 0 end) over so_far) as growth,
    exp(log_inflation) - 1 as monthly_inflation,
    exp(log_growth) - 1 as monthly_cost_of_capital,
    overheads
from months
window so_far as (order by month_index rows between unbounded preceding and current row)
