-- One row per customer and month within its statements: its accounts of the measured product,
-- summed.
{%- set amounts = ["old_debt", "carried_on", "balance"] + payback.flows() %}
{%- set money = payback.money_type() %}

select
    customer_id,
    month_index,
    {%- for amount in amounts %}
        cast(sum({{ amount }}) as {{ money }}) as {{ amount }},
    {%- endfor %}
    max(days_past_due) as days_past_due,
    bool_or(is_in_default) as is_in_default
from {{ ref("int_payback__account_months") }}
where not is_only_account
group by customer_id, month_index
union all
-- Most customers have nothing to add up, and grouping their months would spill to disk.
select
    customer_id,
    month_index,
    {%- for amount in amounts %} cast({{ amount }} as {{ money }}) as {{ amount }}, {%- endfor %}
    days_past_due,
    is_in_default
from {{ ref("int_payback__account_months") }}
where is_only_account
