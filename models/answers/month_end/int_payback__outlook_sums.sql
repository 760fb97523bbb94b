-- The open book's projection, summed two ways in one pass so that no account's months are stored: a
-- row per position and scenario, and a row per date, scenario, product and coming month.
{%- set flows = [
    "opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered",
    "commission", "costs", "prepaid",
] %}
with

    terms as (
        select
            *,
            cast(path_id as bigint) * 1000 + scenario_number as book_id,
            case when state = 'default' then amount else 0 end as old_default
        from {{ ref("int_payback__outlook_terms") }}
        where months_ago = 0 and not is_as_opened
    ),

    to_default as (
        {{ payback.open_account_flows("terms", "steps", payback.workout_terms() + ["old_default"]) }}
    ),

    worked_out as (
        {{ payback.with_workouts("to_default", ["run_id"], old_default="old_default") }}
    ),

    projected as (
        select worked_out.*, book_id, amount, loss_rate, annual_rate, monthly_hurdle
        from worked_out
        inner join terms on worked_out.run_id = terms.run_id
    )

select
    run_id,
    cast(null as integer) as path_id,
    cast(null as integer) as scenario_number,
    cast(null as integer) as step,
    {{ payback.sum_losses() }},
    {{ payback.money_sum(payback.net_cash() ~ " * power(1 + monthly_hurdle, - step)") }}
    as present_value,
    {%- for flow in flows %} null as {{ flow }}, {%- endfor %}
    null as written_off_variance,
    null as prepaid_variance
from projected
group by run_id
union all
select
    null as run_id,
    cast(floor(book_id / 1000) as integer) as path_id,
    cast(book_id % 1000 as integer) as scenario_number,
    step,
    null as default_probability_12m,
    null as default_probability,
    null as loss_12m,
    null as lifetime_loss,
    null as present_value,
    {%- for flow in flows %} {{ payback.money_sum(flow) }} as {{ flow }}, {%- endfor %}
    -- An account is written off or repaid whole, or not at all. These are in thousands.
    {{ payback.money_sum("written_off * greatest(amount - written_off, 0) / 1e3") }}
    as written_off_variance,
    {{ payback.money_sum("prepaid * greatest(amount - prepaid, 0) / 1e3") }} as prepaid_variance
from projected
group by book_id, step
