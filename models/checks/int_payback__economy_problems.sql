-- One row per problem in the drivers of `economics`, or in `forecasts`.
{{ config(materialized="view") }}

with

    given as (
        select *, {{ payback.month_text("month_index") }} as month
        from {{ ref("stg_payback__forecasts") }}
    ),

    frozen as (
        {%- if payback.setting("frozen") %}
            select driver, month_index, value from {{ payback.fitted("value", "paths") }} as fitted
        {%- else %}select driver, month_index, value from given where false
        {%- endif %}
    ),

    history as (
        select driver, month_index, value, false as is_frozen
        from given
        where scenario is null and value is not null
        union all
        select driver, month_index, value, true as is_frozen
        from frozen
    ),

    sources as (
        select
            driver,
            is_frozen,
            max(month_index) as last_month,
            max_by(value, month_index) as last_figure,
            min(value) as lowest,
            max(abs(value)) as largest,
            avg(abs(value)) as usual
        from history
        group by driver, is_frozen
    ),

    -- The run's own history comes before a frozen one.
    known as (
        select *
        from (select *, count(*) over (partition by driver) as copies from sources) as counted
        where copies = 1 or not is_frozen
    ),

    paths as (
        select
            scenario,
            driver,
            min(month_index) as first_month,
            max(month_index) as final_month,
            min_by(value, month_index) as first_figure,
            min(value) as least_figure,
            max(abs(value)) as most_figure
        from given
        where scenario is not null and value is not null
        group by scenario, driver
    ),

    unknown_driver as (
        select driver as column_name, concat('scenario ', scenario, ' has ', driver) as example
        from paths
        where driver not in (select known.driver from known)
    ),

    -- A level that never comes near zero, such as an index, cannot jump either.
    driver_in_other_units as (
        select
            driver as column_name,
            concat(
                'scenario ',
                scenario,
                ' begins at ',
                {{ payback.number_text("first_figure") }},
                ', and its history ends at ',
                {{ payback.number_text("last_figure") }}
            ) as example
        from paths
        inner join known using (driver)
        where
            (most_figure > 8 * largest and largest > 0)
            or (most_figure > 0 and 8 * most_figure < least(usual, abs(last_figure)))
            or (lowest >= 30 and least_figure <= 0)
            or (
                lowest >= 30
                and first_month > last_month
                and abs(ln(greatest(first_figure, 1e-9) / greatest(last_figure, 1)))
                > 0.12 + 0.03 * (first_month - last_month)
            )
    ),

    driver_unlike_frozen as (
        select
            own.driver as column_name,
            concat(
                'it is about ',
                {{ payback.number_text("round(own.usual, 3)") }},
                ', and was about ',
                {{ payback.number_text("round(earlier.usual, 3)") }}
            ) as example
        from sources as own
        inner join sources as earlier on own.driver = earlier.driver and earlier.is_frozen
        where own.usual > 8 * earlier.largest or 8 * own.largest < earlier.usual
    ),

    figure_is_text as (
        select driver as column_name, concat(month, ' has ', text_value) as example
        from given
        where scenario is not null and value is null and driver in (select known.driver from known)
    ),

    duplicate_month as (
        select concat('scenario ', scenario, ' has ', month, ' more than once') as example
        from given
        where scenario is not null
        group by scenario, month, driver
        having count(*) > 1
    ),

    duplicate_figure as (
        select driver as column_name, concat(month, ' has it more than once') as example
        from given
        where scenario is null and value is not null
        group by month, driver
        having count(*) > 1
    ),

    reserved_scenario as (select 'weighted' as example from paths where scenario = 'weighted'),

    no_base_scenario as (
        select concat('it has ', scenario) as example
        from paths
        where not exists (select 1 from paths as others where others.scenario = 'base')
    ),

    read_as_driver as (
        select driver as column_name, concat(month, ' has ', value) as example
        from given
        where scenario is null and value is not null
    ),

    not_a_driver as (
        select driver as column_name, concat(month, ' has ', text_value) as example
        from given
        where scenario is null and value is null
    )

    {{ payback.problem("unknown_driver", "error", "forecasts", none, "A forecast needs its history: give economics a column of numbers with the same name, or remove this one. Weights belong in payback_scenarios.", counts_rows=false) }}
union all
{{ payback.problem("driver_in_other_units", "error", "forecasts", none, "Give the forecast in the units of its history in economics: both in percent or both as fractions, and an index on the same base.", counts_rows=false) }}
union all
{{ payback.problem("driver_in_other_units", "error", "economics", none, "Give it in the units that the frozen models were fitted in.", rows="driver_unlike_frozen", counts_rows=false) }}
union all
{{ payback.problem("not_a_number", "error", "forecasts", none, "A driver is a number in every row that has it. Mend or empty the cells that are not.", rows="figure_is_text", counts_rows=false) }}
union all
{{ payback.problem("duplicate_month", "error", "forecasts", "month", "Keep one row for each scenario and month.", counts_rows=false) }}
union all
{{ payback.problem("duplicate_month", "error", "economics", none, "Keep one row for each month.", rows="duplicate_figure", counts_rows=false) }}
union all
{{ payback.problem("reserved_scenario", "error", "forecasts", "scenario", "That is the name of the mean of all the scenarios. Use another.", counts_rows=false) }}
union all
{{ payback.problem("no_base_scenario", "warning", "forecasts", "scenario", "None is named base, so values take the drivers to stay where they are. Give your central forecast that name.", counts_rows=false) }}
union all
{{ payback.problem("read_as_driver", "note", "economics", none, "It is read as a driver of defaults and prepayments. value_factors shows what it does. If it is one of the other columns, name it in payback_columns.") }}
union all
{{ payback.problem("not_a_driver", "note", "economics", none, "It is not a column of numbers, and is not read.") }}
