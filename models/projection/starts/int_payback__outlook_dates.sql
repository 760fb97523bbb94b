-- One row per date from which the open book is projected: `now`, and the run's backtest dates. A
-- book with no later accounts to rank has none of those, yet its open accounts can be followed. It
-- gets the month a year before its end, or a third of its length if that is less.
with

    dates as (select * from {{ ref("int_payback__dates") }} where is_full),

    calendar as (
        select
            month_index,
            last_month,
            {{ payback.month_label("month") }} as label,
            count(*) over () as book_months
        from {{ ref("int_payback__calendar") }}
    )

-- A last month that some debtors' statements have not reached would leave them unprovided for.
select
    known_at,
    case when known_at = 'now' then book.last_whole_month else dates.last_month end as date_month
from dates
cross join {{ ref("stg_payback__book") }} as book
union
select label as known_at, month_index as date_month
from calendar
where
    month_index < last_month and {% if not payback.needs_backtests() -%} false
    {%- elif payback.setting("frozen") -%}
        label in (
            select frozen.known_at
            from {{ ref("stg_payback__frozen") }} as frozen
            where frozen.fit = 'outlook'
        )
    {%- elif payback.setting("backtest_dates") is none -%}
        book_months >= 6
        and month_index = last_month - least(12, floor(book_months / 3))
        and (select count(*) from dates) = 1
    {%- else -%} false
    {%- endif %}
