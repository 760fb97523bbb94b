-- One row per open account and scenario, with all that its outlook model assumes. A backtest has
-- only `base`. The purpose `staging` has what the provisions compare with, and so needs no
-- workouts: last month's accounts, and each account `as_opened`, without its arrears and conduct.
{{ config(materialized="view") }}

{%- set assumed = [
    "usual_default_hazard", "balance_per_debt", "purchases_per_debt", "accrued_share", "write_off_share",
    "recovery_share", "collection_cost_share", "months_to_write_off", "months_to_recovery", "monthly_hurdle",
] %}
with

    runs as (
        select population, scenario, forecast, scenario_number, false as is_as_opened
        from {{ ref("int_payback__scenarios") }}
        union all
        select population, scenario, forecast, 0 as scenario_number, true as is_as_opened
        from {{ ref("int_payback__scenarios") }}
        where scenario = 'base'
    ),

    starts as (
        select
            accounts.*,
            scenario,
            forecast,
            scenario_number,
            is_as_opened,
            case when months_ago = 1 or is_as_opened then 'staging' else 'outlook' end as purpose
        from {{ ref("int_payback__open_accounts") }} as accounts
        inner join runs on accounts.population = runs.population
        where known_at = 'now' or (scenario = 'base' and not is_as_opened)
    )

select
    purpose,
    {{ payback.start_id("purpose", "position_id", "scenario_number") }} as start_id,
    position_id,
    case when is_as_opened then 'as_opened' else 'none' end as variation,
    starts.scenario,
    starts.known_at,
    starts.population,
    product,
    starts.population as curve,
    paths.path_id,
    age,
    case when starts.state = 'default' then 0 else 1 end as open_share,
    case when starts.state = 'default' then debt else 0 end as old_default,
    debt as starting_balance,
    amount,
    term_months,
    months_paid,
    {{ payback.contract_columns() }},
    undrawn,
    greatest(coalesce(valued.drawing_months, 1) + 1 - coalesce(age, 1), 1) as drawing_months,
    coalesce(valued.maturity_hazard, 0) as maturity_hazard,
    annual_rate,
    default_multiple,
    case when is_as_opened then 1 else exp(- coalesce(default_opening, 0)) end as default_scale,
    loss_multiple,
    waited_multiple,
    effective_rate,
    collateral * exp(- coalesce(price_level, 0)) as collateral,
    {%- for name in ["floor", "slope", "share", "blur"] %} valued.cover_{{ name }}, {%- endfor %}
    models.closing_level
    * closing_multiple
    * exp(- coalesce(closing_opening, 0)) as closing_multiple,
    closing_trend,
    first_term,
    models.closing_level * usual_closing_hazard as usual_closing_hazard,
    case when is_as_opened then 0 else soon_effect end as soon_effect,
    case when is_as_opened then 0 else later_effect end as later_effect,
    revolving_multiple,
    transacting_multiple,
    purchases_multiple,
    settled_balance,
    above_usual,
    purchases_per_size * size as settled_purchases,
    -- A card's present debt earns what it has earned lately, and new debt the book's yield.
    case when product = 'instalment' then annual_rate else usual_rate end as interest_rate,
    case
        when product = 'instalment' then 0 else debt * (own_yield - usual_rate)
    end as extra_interest,
    {%- for charge in ["fees", "commission", "costs"] %}
        {{ charge }}_per_size * size as {{ charge }}_at_opening,
        {{ charge }}_per_size * size as {{ charge }}_per_month,
        {{ charge }}_per_debt as {{ charge }}_per_balance,
    {%- endfor %}
    months_missed as missed_instalments,
    arrears_growth,
    annual_rate / 12 as unpaid_interest_per_miss,
    1 as drawn_at_default,
    {%- for name in assumed %} models.{{ name }}, {%- endfor %}
    last_step,
    -- A card's balance is taken at par after its last month, as if it were paid off.
    case when product = 'revolving' then last_step + 1 else last_step end as closing_step,
    -- A loan's projection runs on for up to a year, in which the last defaults are worked out.
    cast(
        case
            when purpose = 'staging'
            then last_step
            when product = 'revolving'
            then {{ payback.card_life() }} + 1
            else last_step + least(ceil(4 * (months_to_write_off + months_to_recovery)), 12)
        end as integer
    ) as steps
from starts
inner join
    {{ ref("int_payback__outlook_models") }} as models
    on starts.known_at = models.known_at
    and starts.population = models.population
left join
    (
        select
            known_at,
            population,
            drawing_months,
            maturity_hazard,
            cover_floor,
            cover_slope,
            cover_share,
            cover_blur
        from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
    ) as valued
    on starts.known_at = valued.known_at
    and starts.population = valued.population
left join
    {{ ref("int_payback__climates") }} as climates
    on starts.known_at = climates.known_at
    and starts.months_ago = climates.months_ago
    and starts.population = climates.population
    and starts.forecast = climates.scenario
    and starts.opening_month = climates.month_index
inner join
    {{ ref("int_payback__outlook_paths") }} as paths
    on starts.known_at = paths.known_at
    and starts.population = paths.population
    and starts.months_ago = paths.months_ago
    and starts.forecast = paths.forecast
    and paths.step = 1
    and paths.state = case
        when is_as_opened
        then 'as_opened'
        when starts.state = 'default'
        then 'current'
        else starts.state
    end
