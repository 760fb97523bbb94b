-- One row per day, from the month in which the first account opened to the end of the book.
{{ config(materialized="view", enabled=(project_name == "payback")) }}

with

    span as (
        select
            least(min(opened_month), min(first_month)) as first_month,
            max(book_last_month) as last_month
        from {{ ref("int_payback__accounts") }}
    ),

    days as (
        select {{ payback.month_start("first_month") }} + day_number as date_day, last_month
        from span
        cross join ({{ payback.whole_numbers("day_number", 0, 366 * 200) }}) as numbers
    )

select date_day
from days
where {{ payback.month_index("date_day") }} <= last_month
