-- One row per customer and month within its statements: its accounts of the measured product,
-- summed. A month opens with what the month before carried on, and any debt older than the book.
{{ config(materialized="view") }}

{%- set amounts = {
    "old_debt": "case when month_index = first_month and is_history_incomplete then brought_forward else 0 end",
    "carried_on": "case when month_index < last_month then balance else 0 end",
} %}
{%- set names = amounts | list + ["balance"] + payback.flows() %}
{%- set money = payback.money_type() %}
with

    accounts as (
        select *, count(*) over (partition by customer_id) = 1 as is_only_account
        from {{ ref("int_payback__accounts") }}
        where is_profit_product
    )

select
    customer_id,
    month_index,
    {%- for name in names %}
        cast(sum({{ amounts.get(name, name) }}) as {{ money }}) as {{ name }},
    {%- endfor %}
    max(days_past_due) as days_past_due,
    bool_or(is_in_default) as is_in_default
from {{ ref("int_payback__ledger") }}
inner join accounts using (account_id)
where not is_only_account
group by customer_id, month_index
union all
-- Most customers have nothing to add up, and grouping their months would spill to disk.
select
    customer_id,
    month_index,
    {%- for name in names %}
        cast({{ amounts.get(name, name) }} as {{ money }}) as {{ name }},
    {%- endfor %}
    days_past_due,
    is_in_default
from {{ ref("int_payback__ledger") }}
inner join accounts using (account_id)
where is_only_account
