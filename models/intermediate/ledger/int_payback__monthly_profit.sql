-- One row per customer and month on book, with that month's profit (paper 2, eq. 1 and 2).
{{ config(materialized="view") }}

{#- After a write-off, only a new debt makes a customer active again. #}
{%- set is_active = "(coalesce(ledger.month_index <= customers.written_off_month, true) or ledger.balance > 0)" %}
with

    customers as (select * from {{ ref("int_payback__customers") }}),

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    activity as (
        select
            customers.customer_id,
            calendar.month_index,
            calendar.month_index - customers.first_month + 1 as month_on_book,
            coalesce(calendar.month_index >= customers.written_off_month, false) as is_written_off,
            {%- for amount in ["opening_balance", "balance"] + payback.flows() %}
                coalesce(ledger.{{ amount }}, 0) as {{ amount }},
            {%- endfor %}
            ledger.days_past_due,
            coalesce(ledger.is_in_default, false) as is_in_default,
            ledger.month_index is not null and {{ is_active }} as is_active
        from customers
        inner join
            calendar on calendar.month_index between customers.first_month and customers.last_month
        left join
            {{ ref("int_payback__customer_ledger") }} as ledger
            on customers.customer_id = ledger.customer_id
            and calendar.month_index = ledger.month_index
    ),

    active_customers as (
        select ledger.month_index, count(*) as customers
        from {{ ref("int_payback__customer_ledger") }} as ledger
        inner join customers on ledger.customer_id = customers.customer_id
        where
            ledger.month_index between customers.first_month and customers.last_month
            and {{ is_active }}
        group by ledger.month_index
    ),

    contributions as (
        select
            activity.*,
            activity.interest
            + activity.fees
            + activity.commission
            - activity.costs as variable_contribution,
            case
                when activity.is_active then calendar.overheads / active_customers.customers else 0
            end as overhead
        from activity
        inner join calendar on activity.month_index = calendar.month_index
        left join active_customers on activity.month_index = active_customers.month_index
    )

select
    *,
    variable_contribution - overhead as operating_profit,
    {% if payback.setting("profit_basis") == "net" -%}
        variable_contribution - written_off + recovered - overhead as profit
    {%- else -%} variable_contribution - overhead as profit
    {%- endif %}
from contributions
