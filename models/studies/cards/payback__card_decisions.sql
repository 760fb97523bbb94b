-- One row per pricing scenario, model and card of the book: paper 3's profit and verdict.
{{ payback.mart() }}

select
    scenario,
    model,
    account_id,
    score,
    monthly_good_probability,
    transactor_probability,
    monthly_rate,
    expected_profit,
    pricing_decision,
    best_rate,
    expected_profit_at_best_rate,
    pricing_decision_at_best_rate,
    windows.customer_id,
    -- An unused card has earned nothing to compare, and a young one has yet to meet its losses.
    case
        when windows.status = 'labelled'
        then
            {{ payback.divide("realised.realised_value_in_horizon", "least(realised.age_months, " ~ payback.setting("horizon_months") ~ ")") }}
    end as realised_profit
from {{ ref("int_payback__card_decisions") }}
inner join {{ ref("int_payback__card_windows") }} as windows using (account_id)
left join {{ ref("int_payback__realised_values") }} as realised using (account_id)
