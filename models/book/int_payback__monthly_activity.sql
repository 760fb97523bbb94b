-- One row per customer and month on book: its balance and flows, which are zero in a month that
-- none of its accounts has.
{{ config(materialized="view") }}

{%- set amounts = ["old_debt", "carried_on", "balance"] + payback.flows() %}
with

    customers as (select * from {{ ref("int_payback__customers") }}),

    accounts as (select * from {{ ref("int_payback__accounts") }} where is_profit_product),

    months as (
        select
            customers.*,
            ledger.month_index,
            {%- for amount in amounts %} ledger.{{ amount }}, {%- endfor %}
            ledger.days_past_due,
            ledger.is_in_default,
            coalesce(ledger.month_index <= customers.written_off_month, true)
            or ledger.balance > 0 as is_active
        from {{ ref("int_payback__customer_ledger") }} as ledger
        inner join customers on ledger.customer_id = customers.customer_id
        where ledger.month_index between customers.first_month and customers.last_month
        union all
        select
            customers.*,
            calendar.month_index,
            {%- for amount in amounts %} 0 as {{ amount }}, {%- endfor %}
            null as days_past_due,
            false as is_in_default,
            false as is_active
        from customers
        inner join
            {{ ref("int_payback__calendar") }} as calendar
            on calendar.month_index between customers.first_month and customers.last_month
        left join
            accounts
            on customers.customer_id = accounts.customer_id
            and calendar.month_index between accounts.first_month and accounts.last_month
        where accounts.account_id is null
    )

select
    *,
    month_index - first_month + 1 as month_on_book,
    coalesce(month_index >= written_off_month, false) as is_written_off
from months
