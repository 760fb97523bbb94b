-- One row per date, scenario and coming month: the open book's flows, with what their intervals
-- need. A book with cards is projected for a card's life, and one of loans until they have run off.
{%- set flows = [
    "opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered",
    "commission", "costs",
] %}
with

    months as (
        select
            sums.*,
            default_drift * written_off as written_off_drift,
            closing_drift * prepaid as prepaid_drift,
            payment_drift * (payments - prepaid) as payment_drift,
            max(case when sums.population = 'value_cards' then {{ payback.card_life() }} end) over (
                partition by sums.known_at
            ) as last_step
        from {{ ref("int_payback__outlook_sums") }} as sums
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on sums.known_at = models.known_at
            and sums.population = models.population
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
