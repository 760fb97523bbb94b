-- One row per customer and month on book, with that month's profit (paper 2, eq. 1 and 2).
{{ config(materialized="view") }}

with

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    active_customers as (
        select month_index, count(*) as customers
        from {{ ref("int_payback__monthly_activity") }}
        where is_active
        group by month_index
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
        from {{ ref("int_payback__monthly_activity") }} as activity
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
