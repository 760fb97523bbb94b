-- The open book's projection, summed two ways in one pass so that no account's months are stored: a
-- row per start, and for each batch of starts a row per date, scenario, product and coming month.
{{ payback.built_in_batches("outlook") }}

{%- set discounted_loss = payback.loss_with_wait() ~ " * discount" %}
{%- set flows = payback.book_flows() + ["prepaid"] %}
with

    projected as (
        select
            workouts.*,
            known_at,
            population,
            scenario,
            power(1 + effective_rate / 12, - step) as discount,
            starting_balance,
            cost_of_waiting,
            monthly_hurdle
        from {{ ref("int_payback__workouts") }} as workouts
        inner join {{ ref("int_payback__starts") }} using (start_id)
        where {{ payback.has_purpose("outlook") }}
    )

select
    start_id,
    null as known_at,
    null as population,
    null as scenario,
    null as step,
    {{ payback.sum_losses(discounted_loss) }},
    {{ payback.money_sum("case when step <= 12 then share_of_start * " ~ discounted_loss ~ " end") }}
    as drawn_loss_12m,
    {{ payback.money_sum("share_of_start * " ~ discounted_loss) }} as cecl_allowance,
    case
        when max(monthly_hurdle) is not null
        then {{ payback.money_sum(payback.net_cash() ~ " * power(1 + monthly_hurdle, - step)") }}
    end as present_value,
    {%- for flow in flows %} null as {{ flow }}, {%- endfor %}
    null as loss,
    null as discounted_loss,
    null as loss_in_default,
    null as written_off_variance,
    null as prepaid_variance
from projected
group by start_id
union all
select
    null as start_id,
    known_at,
    population,
    scenario,
    step,
    null as default_probability_12m,
    null as default_probability,
    null as months_open,
    null as loss_12m,
    null as lifetime_loss,
    null as drawn_loss_12m,
    null as cecl_allowance,
    null as present_value,
    {%- for flow in flows %} {{ payback.money_sum(flow) }} as {{ flow }}, {%- endfor %}
    {{ payback.money_sum(payback.loss_with_wait()) }} as loss,
    {{ payback.money_sum(discounted_loss) }} as discounted_loss,
    {{ payback.money_sum(payback.loss_with_wait("still_to_lose", "still_in_default")) }}
    as loss_in_default,
    -- An account is written off or repaid whole, or not at all. These are in thousands.
    {{ payback.money_sum("written_off * greatest(starting_balance - written_off, 0) / 1e3") }}
    as written_off_variance,
    {{ payback.money_sum("prepaid * greatest(starting_balance - prepaid, 0) / 1e3") }}
    as prepaid_variance
from projected
group by known_at, population, scenario, step
