-- One row per calendar month: what the money lent then costs, or null where nothing says so. Cash
-- is nominal, so a rate that is not set is the cost of capital with inflation. A frozen policy's
-- cut-off means nothing without a rate, so its own serves a run that has none. Applications that
-- come with no book have no calendar, and get one row with no month.
{{ config(materialized="view") }}

{%- set given = payback.given_hurdle_rate() %}
with

    economics as (
        select count(annual_cost_of_capital) > 0 as has_cost_of_capital
        from {{ ref("stg_payback__economics_loaded") }}
    ),

    months as (
        select
            month_index,
            {% if given is not none -%} power(1 + cast({{ given }} as double), 1 / 12e0) - 1
            {%- else -%}
                coalesce(
                    case
                        when has_cost_of_capital
                        then (1 + monthly_cost_of_capital) * (1 + monthly_inflation) - 1
                    end
                    {%- if payback.setting("frozen") %}
                        ,
                        (
                            select max(rules.monthly_hurdle)
                            from {{ payback.fitted("policy", "rules") }} as rules
                        )
                    {%- endif %}
                )
            {%- endif %} as monthly_hurdle
        from economics
        left join {{ ref("int_payback__calendar") }} on true
    )

select month_index, monthly_hurdle, round(power(1 + monthly_hurdle, 12) - 1, 12) as hurdle_rate
from months
