-- One row per product that is valued: what its model learned from, and what it assumes.
{{ payback.mart() }}

select
    {{ payback.value_product("population") }} as product,
    round(power(1 + monthly_hurdle, 12) - 1, 12) as hurdle_rate,
    accounts,
    defaults,
    youngest_month,
    oldest_month,
    write_off_share * (1 - recovery_share) as loss_given_default,
    write_off_share,
    recovery_share,
    months_to_write_off,
    months_to_recovery,
    usual_rate,
    interest_ratio,
    overpayment_rate,
    use_share,
    collection_cost_share,
    default_swing,
    looseness,
    fade_months,
    recency_months,
    memory_months,
    cover_floor,
    cover_slope,
    cover_share,
    cover_blur,
    exp(coalesce(closing_trend, 0)) as prepayment_growth
from {{ ref("int_payback__value_models") }}
where known_at = 'now'
