-- One row per value model: the rule that decides its applicants. The policy is chosen for the
-- product in `payback_product`. Any other is accepted where it earns and reaches the floor on
-- value.
{{ config(materialized="view") }}

with
    models as (
        select
            population,
            '{{ payback.setting("product") }}'
            in ('all', {{ payback.value_product("population") }}) as is_profit_product
        from {{ payback.fitted("value", "assumptions") }} as fitted
    )

select
    models.population,
    rules.policy is not null and models.is_profit_product as has_policy,
    case
        when rules.policy is not null and models.is_profit_product then rules.cutoff else 0
    end as cutoff,
    case
        when rules.policy is not null and models.is_profit_product then rules.loss_weight else 0
    end as loss_weight,
    rules.min_value_per_unit
from models
left join {{ payback.fitted("policy", "rules") }} as rules on rules.policy = 'recommended'
