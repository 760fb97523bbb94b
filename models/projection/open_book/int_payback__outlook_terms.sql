-- One row per position and scenario: all that its projection starts from. A backtest has only
-- `base`. The rows `is_as_opened` leave out arrears and conduct, for the staging to compare with.
{{ config(materialized="view") }}

{%- set factors = "scenario, population, default_factor, prepayment_factor, loss_factor" %}
{%- set passed = [
    "months_missed", "arrears_growth", "usual_default_hazard", "usual_closing_hazard", "closing_level",
    "usual_rate", "accrued_share", "collection_cost_share", "months_to_write_off", "months_to_recovery",
    "monthly_hurdle", "balance_per_debt",
] %}
with

    runs as (
        select scenario_number, {{ factors }}
        from {{ ref("int_payback__scenarios") }}
        union all
        select 0 as scenario_number, {{ factors }}
        from {{ ref("int_payback__scenarios") }}
        where scenario = 'base'
    ),

    models as (
        select
            models.*,
            scenario_number,
            default_factor,
            prepayment_factor,
            {{ payback.stressed_workout() }}
        from {{ ref("int_payback__outlook_models") }} as models
        inner join runs on models.population = runs.population
        where known_at = 'now' or (scenario = 'base' and scenario_number > 0)
    )

select
    starts.*,
    cast(position_id as bigint) * 1000 + scenario_number as run_id,
    scenario_number,
    scenario_number = 0 as is_as_opened,
    default_factor,
    prepayment_factor,
    loss_rate,
    stressed_write_off_share as write_off_share,
    stressed_recovery_share as recovery_share,
    {%- for name in passed %} models.{{ name }}, {%- endfor %}
    {%- for name in ["purchases", "fees", "commission", "costs"] %}
        models.{{ name }}_per_debt, models.{{ name }}_per_size,
    {%- endfor %}
    paths.path_id,
    -- A loan's projection runs on for up to a year, in which the last defaults are worked out.
    cast(
        case
            when product = 'revolving'
            then {{ payback.card_life() }} + 1
            else last_step + least(ceil(4 * (months_to_write_off + months_to_recovery)), 12)
        end as integer
    ) as steps
from {{ ref("int_payback__outlook_starts") }} as starts
inner join models on starts.known_at = models.known_at and starts.population = models.population
inner join
    {{ ref("int_payback__outlook_paths") }} as paths
    on starts.known_at = paths.known_at
    and starts.population = paths.population
    and paths.step = 1
    and paths.state
    = case when starts.state = 'default' or scenario_number = 0 then 'current' else starts.state end
