-- One row per scenario and product, with its factors, its weight and the `forecast` that it
-- follows. With no factor of their own, and no path that moves the product, `upturn` and `downturn`
-- are the 10th and 90th percentiles of the level of defaults. Until a weight is given, Swanson's
-- rule weighs them and `base`.
{%- set given = payback.setting("scenarios") %}
{%- set weights = given.values() | selectattr("weight", "defined") | map(attribute="weight") | list %}
{%- set usual = {"base": [(1 - weights | sum) | round(9), 0] | max} if weights else {"base": 0.4, "upturn": 0.3, "downturn": 0.3} %}
with

    listed as (
        {%- for name, own in dict({"base": {}, "upturn": {}, "downturn": {}}, **given) | dictsort %}
            select
                {{ payback.text(name) }} as scenario,
                cast({{ own.get("default", "null") }} as double) as default_factor,
                cast({{ own.get("prepayment", 1) }} as double) as prepayment_factor,
                cast({{ own.get("loss", 1) }} as double) as loss_factor,
                cast({{ own.get("weight", usual.get(name, "null")) }} as double) as weight
                {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    forecasts as (
        select distinct scenario as forecast
        from {{ ref("int_payback__driver_paths") }}
        where scenario != 'base'
    ),

    -- A path whose drivers have no effect on a product would leave it without a downturn.
    moved as (
        select distinct scenario, population
        from {{ ref("int_payback__climates") }}
        inner join
            (
                select population, month_index, default_level as usual
                from {{ ref("int_payback__climates") }}
                where known_at = 'now' and months_ago = 0 and scenario = 'base'
            ) as central using (population, month_index)
        where known_at = 'now' and months_ago = 0 and default_level != usual
    ),

    scenarios as (
        select
            cast(
                row_number() over (order by lower(coalesce(scenario, forecast))) as integer
            ) as scenario_number,
            coalesce(scenario, forecast) as scenario,
            forecast,
            default_factor,
            prepayment_factor,
            loss_factor,
            weight
        from listed
        full outer join forecasts on lower(scenario) = forecast
    )

select
    scenario_number,
    scenarios.scenario,
    models.population,
    coalesce(forecast, 'base') as forecast,
    case
        when default_factor is not null
        then default_factor
        when moved.scenario is null and scenarios.scenario = 'downturn'
        then coalesce(valued.downturn, models.downturn)
        when moved.scenario is null and scenarios.scenario = 'upturn'
        then 1 / coalesce(valued.downturn, models.downturn)
        else 1
    end as default_factor,
    coalesce(prepayment_factor, 1) as prepayment_factor,
    coalesce(loss_factor, 1) as loss_factor,
    coalesce(weight, 0) as weight,
    weight is not null as has_weight,
    forecast is not null and moved.scenario is null and default_factor is null as has_idle_forecast
from scenarios
cross join {{ payback.fitted("outlook", "assumptions") }} as models
left join
    {{ payback.fitted("value", "assumptions") }} as valued on models.population = valued.population
left join moved on forecast = moved.scenario and models.population = moved.population
