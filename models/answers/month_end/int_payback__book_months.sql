-- One row per date, scenario and coming month: the open book's flows, with what their intervals
-- need. A book with cards is projected for a card's life, and one of loans until they have run off.
{%- set flows = [
    "opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered",
    "commission", "costs",
] %}
with

    paths as (
        select path_id, known_at, population
        from {{ ref("int_payback__outlook_paths") }}
        where step = 1
    ),

    months as (
        select
            sums.*,
            paths.known_at,
            scenarios.scenario,
            default_drift * written_off as written_off_drift,
            closing_drift * prepaid as prepaid_drift,
            payment_drift * (payments - prepaid) as payment_drift,
            max(
                case when paths.population = 'value_cards' then {{ payback.card_life() }} end
            ) over (partition by paths.known_at) as last_step
        from {{ ref("int_payback__outlook_sums") }} as sums
        inner join paths on sums.path_id = paths.path_id
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on paths.known_at = models.known_at
            and paths.population = models.population
        inner join
            {{ ref("int_payback__scenarios") }} as scenarios
            on sums.scenario_number = scenarios.scenario_number
            and paths.population = scenarios.population
    )

select
    known_at,
    scenario,
    step,
    {%- for name in flows + ["written_off_drift", "prepaid_drift", "payment_drift"] %}
        {{ payback.exact_sum(name) }} as {{ name }},
    {%- endfor %}
    1e3 * {{ payback.exact_sum("written_off_variance") }} as written_off_variance,
    1e3 * {{ payback.exact_sum("prepaid_variance") }} as prepaid_variance
from months
where coalesce(step <= last_step, true)
group by known_at, scenario, step
