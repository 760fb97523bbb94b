-- One row per pricing scenario, model and verdict: the profit that the paper's formula expects of
-- a card in a month, beside what those cards earned.
{{ payback.mart() }}

with
    totals as (
        select
            scenario,
            model,
            coalesce(pricing_decision, 'all') as pricing_decision,
            count(*) as cards,
            {{ payback.exact_sum("expected_profit") }} / count(*) as expected_profit,
            {{ payback.exact_sum("realised_profit") }} / count(*) as realised_profit,
            {{ payback.z_95() }} * stddev_samp(realised_profit) / sqrt(count(*)) as margin
        from {{ ref("payback__card_decisions") }}
        where realised_profit is not null
        group by grouping sets ((scenario, model), (scenario, model, pricing_decision))
    )

select
    scenario,
    model,
    pricing_decision,
    cards,
    expected_profit,
    realised_profit,
    round(realised_profit - margin, 6) as realised_lower,
    round(realised_profit + margin, 6) as realised_upper,
    pricing_decision = 'all' as is_total
from totals
