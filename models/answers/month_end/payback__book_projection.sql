-- One row per scenario and coming month: what today's open accounts are expected to do.
{{ payback.mart() }}

{%- set flows = ["opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered"] %}
with

    sums as (
        select
            known_at,
            scenario,
            step
            {%- for name in payback.book_flows() + ["written_off_drift", "prepaid_drift", "payment_drift", "written_off_variance", "prepaid_variance"] %}
                , {{ payback.exact_sum(name) }} as {{ name }}
            {%- endfor %}
        from {{ ref("int_payback__book_months") }}
        where known_at = 'now'
        group by known_at, scenario, step
    ),

    months as (
        select
            *,
            {{ payback.flow_margin("payments") }} as payments_margin,
            {{ payback.flow_margin("written_off") }} as written_off_margin
        from sums
        inner join {{ ref("int_payback__outlook_dates") }} using (known_at)
    )

select
    scenario,
    {{ payback.month_start("date_month + step") }} as month,
    step as months_ahead,
    {%- for flow in flows %} {{ flow }}, {%- endfor %}
    greatest(
        opening_balance + purchases + interest + fees - payments - written_off, 0
    ) as closing_balance,
    {{ payback.net_cash() }} as net_cash,
    {%- for flow in ["payments", "written_off"] %}
        least(greatest({{ flow }} - {{ flow }}_margin, 0), {{ flow }}) as {{ flow }}_lower,
        {{ flow }} + {{ flow }}_margin as {{ flow }}_upper {{ "," if not loop.last }}
    {%- endfor %}
from months
