-- One row per scenario and coming month: the budget that lends only what the book brings in.
{{ payback.mart() }}

select
    scenario,
    month,
    cast(step as integer) as months_ahead,
    {%- for name in ["new_lending", "balance", "profit"] %}
        {{ payback.exact_sum("plans." ~ name) }} as {{ name }},
    {%- endfor %}
    max(shortfall) as shortfall
from {{ ref("int_payback__plans") }} as plans
inner join {{ payback.fitted("growth", "months") }} as months using (scenario, step)
where plan = 'growth'
group by scenario, month, step
