-- One row per control month, customer and measure. A group's profit is the sum of its amounts, and
-- its return is that sum over its balance (paper 2, eq. 16 to 19).
{{ config(materialized="view") }}

with

    customers as (select * from {{ ref("int_payback__control_months") }}),

    measures as ({{ payback.measure_rows() }})

select
    customers.control_month,
    customers.customer_id,
    measures.measure,
    measures.is_return,
    customers.sample,
    customers.is_defaulter,
    customers.fit_order,
    customers.real_balance,
    case
        measures.measure
        {%- for measure in payback.measures() %}
            when '{{ measure }}' then {{ payback.standing(measure) }}
        {%- endfor %}
    end as standing,
    -- Cumulative profit, unlike return times balance, keeps the loss of a customer written off.
    case
        measures.measure
        when 'average_profit'
        then customers.average_profit
        when 'average_return'
        then coalesce(customers.average_return * customers.real_balance, 0)
        else customers.cumulative_profit
    end as amount,
    case
        measures.measure
        when 'average_profit'
        then {{ payback.rounded_measure("average_profit") }} < 0
        when 'average_return'
        then coalesce({{ payback.rounded_measure("average_return") }} < 0, false)
        else {{ payback.rounded_measure("cumulative_profit") }} < 0
    end as is_unprofitable
from customers
cross join measures
