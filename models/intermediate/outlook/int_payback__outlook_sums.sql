-- The open book's projection, summed two ways in one pass so that no account's months are stored: a
-- row per position and scenario, and a row per date, scenario, product and coming month.
{%- set flows = [
    "opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered",
    "commission", "costs", "prepaid",
] %}
with

    terms as (
        select *, cast(path_id as bigint) * 1000 + scenario_number as book_id
        from {{ ref("int_payback__outlook_terms") }}
        where months_ago = 0 and not is_as_opened
    ),

    projected as (
        {{ payback.project_open_accounts("terms", ["book_id", "amount", "loss_rate", "annual_rate", "monthly_hurdle"]) }}
    )

select
    run_id,
    cast(floor(book_id / 1000) as integer) as path_id,
    cast(book_id % 1000 as integer) as scenario_number,
    step,
    {{ payback.sum_losses() }},
    {{ payback.money_sum(payback.net_cash() ~ " * power(1 + monthly_hurdle, - step)") }}
    as present_value,
    {%- for flow in flows %} {{ payback.money_sum(flow) }} as {{ flow }}, {%- endfor %}
    -- An account is written off or repaid whole, or not at all. These are in thousands.
    {{ payback.money_sum("written_off * greatest(amount - written_off, 0) / 1e3") }}
    as written_off_variance,
    {{ payback.money_sum("prepaid * greatest(amount - prepaid, 0) / 1e3") }} as prepaid_variance
from projected
group by grouping sets ((run_id), (book_id, step))
