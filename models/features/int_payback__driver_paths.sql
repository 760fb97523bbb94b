-- One row per date, scenario, month and driver: where it stood, and then where the forecast takes
-- it. A path runs straight between its figures, and stays at its first and its last. A backtest has
-- no forecast. `now` is also seen from the month before, and with no driver a month has one row.
{%- set is_frozen = payback.setting("frozen") %}
with

    given as (select * from {{ ref("stg_payback__forecasts") }} where value is not null),

    -- Without a book, today is the month of the frozen models, or any later one of `economics`.
    today as (
        select max(month_index) as month_index
        from
            (
                select month_index
                from given
                where scenario is null
                {%- if is_frozen %}
                    union all
                    select fitted_month
                    from {{ payback.fitted("value", "assumptions") }} as fitted
                {%- endif %}
            ) as known
    ),

    moments as (
        select
            known_at,
            months_ago,
            scenario,
            coalesce(last_month, today.month_index, 0) - months_ago as date_month
        from {{ ref("int_payback__dates") }}
        cross join today
        cross join ({{ payback.whole_numbers("months_ago", 0, 1) }}) as lags
        cross join
            (
                select 'base' as scenario
                union
                select scenario
                from given
                where scenario is not null
            ) as scenarios
        where known_at = 'now' or (months_ago = 0 and scenario = 'base')
    ),

    -- A frozen file's own path stands in for what the run is not given.
    figures as (
        select scenario, driver, month_index, value
        from given
        {%- if is_frozen %}
            union all
            select
                case when month_index > date_month then 'base' end as scenario,
                driver,
                month_index,
                value
            from {{ payback.fitted("value", "paths") }} as fitted
            inner join moments on known_at = 'now' and months_ago = 0 and scenario = 'base'
            left join
                (
                    select
                        driver,
                        min(case when scenario is null then month_index end) as first_given,
                        bool_or(scenario = 'base') as has_forecast
                    from given
                    group by driver
                ) as own using (driver)
            where
                coalesce(month_index < first_given, true)
                and (month_index <= date_month or has_forecast is not true)
        {%- endif %}
    ),

    past as (
        select moments.*, driver, month_index, value
        from moments
        inner join figures on figures.scenario is null and month_index <= date_month
    ),

    -- A scenario that leaves a driver out follows `base`.
    ahead as (
        select
            moments.*,
            driver,
            month_index,
            value,
            figures.scenario = moments.scenario as is_own,
            bool_or(figures.scenario = moments.scenario) over (
                partition by months_ago, moments.scenario, driver
            ) as has_own
        from moments
        inner join figures on known_at = 'now' and month_index > date_month
        where figures.scenario in (moments.scenario, 'base')
    ),

    {%- set key = "known_at, months_ago, scenario, date_month, driver" %}
    turns as (
        select {{ key }}, month_index, value
        from past
        union
        select {{ key }}, date_month as month_index, max_by(value, month_index) as value
        from past
        group by {{ key }}
        union
        select {{ key }}, month_index, value
        from ahead
        where is_own or not has_own
    ),

    spans as (
        select
            *,
            lag(month_index) over in_order is null as is_first,
            lead(month_index) over in_order as next_month,
            lead(value) over in_order as next_value
        from turns
        window in_order as (partition by {{ key }} order by month_index)
    ),

    months as (
        select moments.*, date_month + step as month_index
        from moments
        cross join
            (
                {{ payback.whole_numbers("step", -payback.longest_term(), payback.longest_term() + 20) }}
            ) as steps
    )

select
    months.*,
    driver,
    spans.month_index = months.month_index as is_given,
    value + coalesce(
        (next_value - value)
        * greatest(months.month_index - spans.month_index, 0)
        / (next_month - spans.month_index),
        0
    ) as value
from months
left join
    spans
    on months.known_at = spans.known_at
    and months.months_ago = spans.months_ago
    and months.scenario = spans.scenario
    and months.month_index >= case when is_first then -9999 else spans.month_index end
    and months.month_index < coalesce(next_month, 99999)
