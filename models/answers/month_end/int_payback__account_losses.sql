-- One row per position of this month or the last, and scenario: its chance of default and its
-- expected loss. Scenario 0 is what was to be expected of the same months at opening.
with

    terms as (
        select * from {{ ref("int_payback__outlook_terms") }} where months_ago = 1 or is_as_opened
    ),

    projected as (
        {{ payback.open_account_flows("terms", "last_step", ["loss_rate", "annual_rate"]) }}
    ),

    sums as (
        select run_id, {{ payback.sum_losses() }}, cast(null as double) as present_value
        from projected
        group by run_id
        union all
        select
            run_id,
            default_probability_12m,
            default_probability,
            loss_12m,
            lifetime_loss,
            present_value
        from {{ ref("int_payback__outlook_sums") }}
        where run_id is not null
    )

select
    position_id,
    population,
    scenario_number,
    present_value,
    {%- for name in ["default_probability_12m", "default_probability"] %}
        case when state = 'default' then 1 else least({{ name }}, 1) end as {{ name }},
    {%- endfor %}
    {%- for name in ["loss_12m", "lifetime_loss"] %}
        case when state = 'default' then amount * loss_rate else {{ name }} end as {{ name }}
        {{ "," if not loop.last }}
    {%- endfor %}
from sums
inner join {{ ref("int_payback__outlook_terms") }} using (run_id)
where known_at = 'now'
