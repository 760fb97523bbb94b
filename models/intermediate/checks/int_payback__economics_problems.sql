-- One row per problem in the economics.
{{ config(materialized="view") }}
{%- set rates = ["annual_inflation", "annual_cost_of_capital"] %}

with

    economics as (
        select
            *,
            {{ payback.month_text("month_index") }} as month,
            count(*) over (partition by month_index) as copies
        from {{ ref("stg_payback__economics") }}
    ),

    duplicate_month as (
        select concat(month, ' has ', copies, ' rows') as example from economics where copies > 1
    ),

    {% for rate in rates -%}
        impossible_{{ rate }} as (
            select concat(month, ' has ', {{ rate }}) as example
            from economics
            where {{ rate }} <= -1
        ),
        high_{{ rate }} as (
            select concat(month, ' has ', {{ rate }}) as example
            from economics
            where {{ rate }} >= 1
        ),
    {%- endfor %}

    negative_overheads as (
        select concat(month, ' has ', overheads) as example from economics where overheads < 0
    )

    {{ payback.problem("duplicate_month", "error", "economics", "month", "Keep one row for each month.") }}
union all
{% for rate in rates -%}
    {{ payback.problem("impossible_rate", "error", "economics", rate, "A rate must be above -1. For -2%, write -0.02 or -2%.", rows="impossible_" ~ rate) }}
    union all
    {{ payback.problem("rate_looks_like_percentage", "warning", "economics", rate, "This is read as 100% a year or more. For 12%, write 0.12 or 12%.", rows="high_" ~ rate) }}
    union all
{% endfor -%}
{{ payback.problem("sign_looks_flipped", "warning", "economics", "overheads", "Negative overheads add to profit. Write them as positive amounts.", rows="negative_overheads") }}
