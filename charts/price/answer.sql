-- One row per scenario, under the model that decides cards: with the transactor score if there is one.
select
    scenario,
    model,
    max(monthly_rate) filter (is_best) as best_rate,
    max(expected_profit) filter (is_best) as best_profit,
    max(accepted_share) filter (is_best) as best_accepted,
    max(take_rate) filter (is_best) as best_take,
    max(monthly_rate) filter (is_offered_rate) as offered_rate,
    max(expected_profit) filter (is_offered_rate) as offered_profit,
    max(accepted_share) filter (is_offered_rate) as offered_accepted,
    max(take_rate) filter (is_offered_rate) as offered_take,
    count(expected_profit) > 0 as has_take,
    best_rate in (
        min(monthly_rate) filter (expected_profit is not null), max(monthly_rate) filter (expected_profit is not null)
    ) as is_at_an_end,
    lead(max(monthly_rate) filter (is_best)) over preferred as other_rate,
    scenario not in (select scenario from pricing_assumptions where assumption = 'take_intercept') as is_take_measured
from pricing_curve
where scenario != 'published_example'
group by scenario, model
window preferred as (partition by scenario order by model != 'with_transactor_score')
qualify row_number() over preferred = 1
