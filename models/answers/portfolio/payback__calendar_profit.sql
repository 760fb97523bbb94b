-- One row per calendar month: the book's profit in its parts, in the money of the day. Each part
-- adds up to its `mart_total` in `reconciliation`.
{{ payback.mart() }}

{%- set parts = ["interest", "fees", "commission", "costs", "written_off", "recovered"] %}
with

    months as (
        select
            month,
            count(case when is_active then 1 end) as active_customers,
            {%- for amount in ["balance"] + parts + ["profit"] %}
                {{ payback.exact_sum(amount) }} as {{ amount }},
            {%- endfor %}
            {{ payback.exact_sum("overhead") }} as overheads,
            {{ payback.exact_sum("economic_profit") }} as economic_profit
        from {{ ref("payback__customer_months") }}
        group by month
    )

select
    month,
    active_customers,
    balance,
    interest,
    fees,
    commission,
    costs,
    interest + fees + commission - costs as variable_contribution,
    overheads,
    interest + fees + commission - costs - overheads as operating_profit,
    written_off,
    recovered,
    -- Where no income can be seen, a profit of zero would be no finding.
    case when shows_income or profit != 0 then profit end as profit,
    economic_profit
from months
cross join {{ ref("int_payback__visibility") }}
