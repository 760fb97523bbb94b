-- One row per open account of this month or the last, and scenario: its chance of default and its
-- expected loss. The variation `as_opened` is what was to be expected of the same months at
-- opening.
{{ payback.built_in_batches("outlook", "staging") }}

with

    projected as (
        select flows.*, cost_of_waiting, power(1 + effective_rate / 12, - step) as discount
        from {{ ref("int_payback__flows") }} as flows
        inner join {{ ref("int_payback__starts") }} using (start_id)
        where {{ payback.has_purpose("staging") }}
    ),

    sums as (
        select
            start_id,
            {{ payback.sum_losses(payback.loss_with_wait() ~ " * discount") }},
            cast(null as double) as drawn_loss_12m,
            cast(null as double) as cecl_allowance,
            cast(null as double) as present_value
        from projected
        group by start_id
        union all
        select
            start_id,
            default_probability_12m,
            default_probability,
            months_open,
            loss_12m,
            lifetime_loss,
            drawn_loss_12m,
            cecl_allowance,
            present_value
        from {{ ref("int_payback__outlook_sums") }}
        where start_id is not null
    )

select
    position_id,
    population,
    scenario,
    variation = 'as_opened' as is_as_opened,
    present_value,
    months_open,
    effective_rate,
    loss_rate_today as loss_rate,
    {%- for name in ["default_probability_12m", "default_probability"] %}
        case when open_share = 0 then 1 else least({{ name }}, 1) end as {{ name }},
    {%- endfor %}
    {%- for name in ["loss_12m", "lifetime_loss", "drawn_loss_12m", "cecl_allowance"] %}
        old_default * (loss_rate_today + cost_of_waiting * (1 - loss_rate_today))
        + {{ name }} as {{ name }} {{ "," if not loop.last }}
    {%- endfor %}
from sums
inner join {{ ref("int_payback__starts") }} using (start_id)
where {{ payback.has_purpose("outlook", "staging") }} and known_at = 'now'
