-- One row per calendar month: the book's profit in its parts, in the money of the day. Each part
-- adds up to its `mart_total` in `reconciliation`. A book that shows no income has no rows.
{{ payback.mart() }}

{%- set parts = ["interest", "fees", "commission", "costs", "written_off", "recovered"] %}
with

    seen as (
        select *, {{ payback.shows_profit() }} as shows_profit
        from {{ ref("int_payback__visibility") }}
    ),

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
    case when shows_losses then written_off end as written_off,
    case when shows_losses or recovered != 0 then recovered end as recovered,
    case when shows_profit then profit end as profit,
    case when shows_profit then economic_profit end as economic_profit
from months
cross join seen
where shows_income
