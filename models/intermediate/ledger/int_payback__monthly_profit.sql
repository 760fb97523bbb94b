-- One row per customer and month on book, with that month's profit (paper 2, eq. 1 and 2).
{{ config(materialized="view") }}

with

    customers as (select * from {{ ref("int_payback__customers") }}),

    ledger as (select * from {{ ref("int_payback__customer_ledger") }}),

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    months as (
        select
            customers.customer_id,
            calendar.month_index,
            calendar.month_index - customers.first_month + 1 as month_on_book,
            coalesce(calendar.month_index >= customers.written_off_month, false) as is_written_off,
            coalesce(
                calendar.month_index > customers.written_off_month, false
            ) as is_after_write_off
        from customers
        inner join
            calendar on calendar.month_index between customers.first_month and customers.last_month
    ),

    activity as (
        select
            months.*,
            {%- for amount in ["opening_balance", "balance"] + payback.flows() %}
                coalesce(ledger.{{ amount }}, 0) as {{ amount }},
            {%- endfor %}
            ledger.days_past_due,
            coalesce(ledger.is_in_default, false) as is_in_default,
            ledger.customer_id is not null
            and (not months.is_after_write_off or ledger.balance > 0) as is_active
        from months
        left join
            ledger
            on months.customer_id = ledger.customer_id
            and months.month_index = ledger.month_index
    ),

    active_customers as (
        select month_index, count(*) as customers from activity where is_active group by month_index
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
