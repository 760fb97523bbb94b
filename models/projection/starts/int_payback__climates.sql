-- One row per date, value model, forecast scenario and month: what the times add to the logarithm
-- of each hazard. An account's is the month's `level`, less the `opening` of the month that it
-- opened in. That gives each driver's change over twelve months, and its change since then.
-- `price_level` is the logarithm of the collateral's price, against today's.
{%- set hazards = ["default", "closing"] %}
with

    models as {{ payback.fitted("value", "assumptions", every_date=true) }},

    placed as (
        select
            paths.*,
            models.population,
            fitted_month,
            memory_months as default_memory,
            closing_memory_months as closing_memory,
            {%- for name in hazards %} {{ name }}_yearly, {{ name }}_since_opening, {%- endfor %}
            case when is_price_index then point end as price_point,
            case when is_index then ln(greatest(value, 1e-9)) else value end / point as points
        from {{ ref("int_payback__driver_paths") }} as paths
        inner join models on paths.known_at = models.known_at
        left join
            {{ payback.fitted("value", "drivers", every_date=true) }} as drivers
            on models.known_at = drivers.known_at
            and models.population = drivers.population
            and paths.driver = drivers.driver
    ),

    changes as (
        select
            *,
            points - lag(points, 12) over (
                partition by known_at, months_ago, scenario, population, driver order by month_index
            ) as in_year,
            points - max(case when month_index = date_month then points end) over (
                partition by known_at, months_ago, scenario, population, driver
            ) as from_today
        from placed
    ),

    driven as (
        select
            known_at,
            months_ago,
            scenario,
            population,
            month_index,
            max(date_month) as date_month,
            max(price_point * from_today) as price_level,
            max(fitted_month) as fitted_month
            {%- for name in hazards %}
                ,
                max({{ name }}_memory) as {{ name }}_memory,
                {{ payback.money_sum("1e3 * " ~ name ~ "_yearly * in_year") }}
                / 1e3 as {{ name }}_yearly,
                {{ payback.money_sum("1e3 * " ~ name ~ "_since_opening * from_today") }}
                / 1e3 as {{ name }}_opening
            {%- endfor %}
        from changes
        group by known_at, months_ago, scenario, population, month_index
    )

-- What the drivers leave unexplained is known up to the fit, and then fades.
select
    driven.known_at,
    months_ago,
    scenario,
    driven.population,
    driven.month_index,
    date_month,
    coalesce(price_level, 0) as price_level
    {%- for name in hazards %}
        ,
        {{ name }}_opening,
        {{ name }}_opening
        + {{ name }}_yearly
        + coalesce(
            calendar.{{ name }}_level
            * power(5e-1, greatest(driven.month_index - fitted_month, 0) / {{ name }}_memory),
            0
        ) as {{ name }}_level
    {%- endfor %}
from driven
left join
    {{ payback.fitted("value", "calendar", every_date=true) }} as calendar
    on driven.known_at = calendar.known_at
    and driven.population = calendar.population
    and least(driven.month_index, fitted_month) = calendar.month_index
