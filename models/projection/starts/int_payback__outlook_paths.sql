-- One row per path and coming month: how an account's arrears run their course from the state that
-- it starts in, the months for which it has paid by then, and the factors that the times put on its
-- hazards. The last fitted month stands for every later one. `as_opened` is an up-to-date account
-- with no record, in ordinary times. A new account's path is below 0, and path 0 has no climate.
with

    fitted as (
        select *, max(step) over () as last_step
        from {{ payback.fitted("outlook", "paths", every_date=true) }} as paths
    ),

    states as (
        select
            known_at,
            population,
            state,
            step as fitted_step,
            last_step,
            late_default,
            new_default,
            late_closing,
            up_to_date,
            cast(paying as decimal(18, 9)) as paying
        from fitted
        union all
        select
            known_at,
            population,
            'as_opened' as state,
            step as fitted_step,
            last_step,
            0 as late_default,
            1 as new_default,
            late_closing,
            up_to_date,
            cast(paying as decimal(18, 9)) as paying
        from fitted
        where state = 'current'
    ),

    -- Conduct has one effect for three months and one for the rest, which after a year fades by
    -- half each year.
    months_ahead as (
        select
            step,
            case when step <= 3 then 1e0 else 0 end as soon_weight,
            case
                when step <= 3 then 0 else power(5e-1, greatest(step - 12, 0) / 12e0)
            end as later_weight
        from ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }}) as numbers
    ),

    climates as (select * from {{ ref("int_payback__climates") }}),

    forecasts as (
        select distinct
            known_at, months_ago, population, forecast, date_month - months_ago as date_month
        from {{ ref("int_payback__outlook_dates") }}
        cross join ({{ payback.whole_numbers("months_ago", 0, 1) }}) as lags
        cross join {{ ref("int_payback__scenarios") }}
        where known_at = 'now' or (months_ago = 0 and forecast = 'base')
    ),

    open_paths as (
        select
            *,
            cast(
                sum(paying) over (
                    partition by known_at, population, state
                    order by months_ahead.step
                    rows between unbounded preceding and current row
                )
                - paying as double
            ) as paid_before
        from states
        inner join months_ahead on states.fitted_step = least(months_ahead.step, states.last_step)
    ),

    new_paths as (
        select 0 as path_id, null as known_at, null as population, null as forecast
        union all
        select -1000 * model_number as path_id, known_at, population, 'base' as forecast
        from {{ ref("int_payback__value_models") }}
        union all
        select -1000 * model_number - scenario_number as path_id, known_at, population, forecast
        from {{ ref("int_payback__value_models") }}
        inner join {{ ref("int_payback__scenarios") }} using (population)
        where known_at = 'now'
    )

select
    cast(
        dense_rank() over (
            order by own.known_at, forecasts.months_ago, own.population, forecast, state
        ) as integer
    ) as path_id,
    own.known_at,
    forecasts.months_ago,
    own.population,
    forecast,
    state,
    step,
    soon_weight,
    later_weight,
    late_default,
    new_default,
    late_closing,
    up_to_date,
    cast(paying as double) as paying,
    paid_before,
    case
        when state = 'as_opened' then 1 else exp(coalesce(default_level, 0))
    end as default_climate,
    exp(coalesce(closing_level, 0)) as closing_climate,
    exp(coalesce(price_level, 0)) as price_climate
from open_paths as own
inner join forecasts on own.known_at = forecasts.known_at and own.population = forecasts.population
left join
    climates
    on own.known_at = climates.known_at
    and own.population = climates.population
    and forecasts.months_ago = climates.months_ago
    and forecast = climates.scenario
    and forecasts.date_month + step = climates.month_index
union all
-- A new loan is paid out in month 1, and pays its first instalment in month 2.
select
    path_id,
    own.known_at,
    0 as months_ago,
    own.population,
    forecast,
    'new' as state,
    step,
    soon_weight,
    later_weight,
    0 as late_default,
    1 as new_default,
    0 as late_closing,
    1 as up_to_date,
    1 as paying,
    step - 2 as paid_before
    {%- for name in ["default", "closing"] %}
        ,
        exp(
            coalesce(
                {{ name }}_level
                - first_value({{ name }}_opening) over (partition by path_id order by step),
                0
            )
        ) as {{ name }}_climate
    {%- endfor %},
    exp(
        coalesce(
            price_level - first_value(price_level) over (partition by path_id order by step), 0
        )
    ) as price_climate
from new_paths as own
cross join months_ahead
left join
    climates
    on own.known_at = climates.known_at
    and own.population = climates.population
    and climates.months_ago = 0
    and forecast = climates.scenario
    and step = climates.month_index - climates.date_month
