-- One row per scenario and product: the figures that its provisions rest on.
{{ payback.mart() }}

select
    scenario,
    {{ payback.value_product("scenarios.population") }} as product,
    weight,
    default_factor,
    prepayment_factor,
    loss_factor,
    least(write_off_share * (1 - recovery_share) * loss_factor, 1) as loss_rate,
    is_loss_assumed,
    account_months,
    defaults,
    {{ payback.setting("stage_days") }} as stage_days,
    cast({{ payback.setting("stage_ratio") }} as double) as stage_ratio,
    cast({{ payback.setting("stage_margin") }} as double) as stage_margin,
    {{ payback.setting("cure_months") }} as cure_months
from {{ ref("int_payback__scenarios") }} as scenarios
inner join
    {{ ref("int_payback__outlook_models") }} as models on scenarios.population = models.population
where models.known_at = 'now'
