-- One row per scenario and product: the figures that its provisions rest on.
{{ payback.mart() }}

with

    fitted as (
        {%- for fit in ["value", "outlook"] %}
            select concat(artifact, payload) as content
            from {{ payback.store_of(fit) }}
            where fit = '{{ fit }}' and known_at = 'now' {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    signed as (
        select
            md5(
                concat(
                    sum({{ payback.hash_number("one", "content") }}),
                    ' ',
                    sum({{ payback.hash_number("two", "content") }})
                )
            ) as fingerprint
        from fitted
    )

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
    {{ payback.setting("cure_months") }} as cure_months,
    fingerprint
from {{ ref("int_payback__scenarios") }} as scenarios
inner join
    {{ ref("int_payback__outlook_models") }} as models on scenarios.population = models.population
cross join signed
where models.known_at = 'now'
