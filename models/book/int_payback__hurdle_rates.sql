-- One row per calendar month: what the money lent then costs. Cash is nominal, so a rate that is
-- not set is the cost of capital with inflation.
{{ config(materialized="view") }}

{%- set given = payback.given_hurdle_rate() %}

select month_index, monthly_hurdle, power(1 + monthly_hurdle, 12) - 1 as hurdle_rate
from
    (
        select
            month_index,
            {% if given is none -%}
                coalesce(
                    case
                        when monthly_cost_of_capital = 0 and monthly_inflation = 0
                        then {{ payback.frozen_hurdle() }}
                    end,
                    (1 + monthly_cost_of_capital) * (1 + monthly_inflation) - 1
                )
            {%- else -%} power(1 + cast({{ given }} as double), 1 / 12e0) - 1
            {%- endif %} as monthly_hurdle
        from {{ ref("int_payback__calendar") }}
    ) as months
