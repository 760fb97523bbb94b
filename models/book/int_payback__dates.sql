-- One row per date at which models are fitted, with the last month that they may know of: `now`,
-- which is the book's end, and the month of each backtest. By default the value model and the
-- policy are also tested one and two years earlier, at dates that are not `is_full`.
{%- set given = payback.setting("backtest_dates") %}
{%- set horizon = payback.setting("horizon_months") %}
with

    calendar as (
        select month_index, {{ payback.month_label("month") }} as label
        from {{ ref("int_payback__calendar") }}
    ),

    book as (select min(month_index) as first_month, max(month_index) as last_month from calendar),

    lending as (
        select max(coalesce(opened_month, first_month)) as last_opened
        from {{ ref("int_payback__accounts") }}
        where not is_history_incomplete and first_use_month is not null
    ),

    -- A whole year of accounts must follow the date, and the youngest have had the outcome window.
    -- Where the book is long enough, the first half of that year has had the horizon too.
    choices as (
        select
            first_month,
            least(
                last_opened - 12, last_month - 11 - {{ payback.setting("outcome_months") }}
            ) as latest,
            last_month - 5 - {{ horizon }} as with_horizon
        from book
        cross join lending
        where last_opened is not null
    ),

    chosen as (
        select
            case
                when least(latest, with_horizon) >= first_month + {{ horizon }}
                then least(latest, with_horizon)
                when latest >= first_month + 5
                then latest
            end as month_index
        from choices
    )

select 'now' as known_at, last_month, true as is_full
from book
union all
select label as known_at, month_index as last_month, true as is_full
from calendar
cross join book
where
    month_index < book.last_month and {% if not payback.needs_backtests() -%} false
    {%- elif payback.setting("frozen") -%}
        label in (
            select frozen.known_at
            from {{ ref("stg_payback__frozen") }} as frozen
            where frozen.fit != 'outlook'
        )
    {%- elif given is none -%} month_index in (select chosen.month_index from chosen)
    {%- else -%} label in ('{{ given | join("', '") }}')
    {%- endif %}
{%- if given is none and not payback.setting("frozen") and payback.needs_backtests(["backtests", "application_values", "budget"]) %}
    union all
    select label as known_at, calendar.month_index as last_month, false as is_full
    from calendar
    inner join chosen on chosen.month_index - calendar.month_index in (12, 24)
    inner join book on calendar.month_index >= book.first_month + 11
{%- endif %}
