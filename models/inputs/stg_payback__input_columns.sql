-- One row per input and contract column that it really had: an absent flow is not a zero one.
-- Reshaped statements have the columns that were read or could be derived.
-- depends_on: {{ ref("stg_payback__reshaped") }}
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}

select input, column_name
from {{ ref("stg_payback__inputs") }} {{ payback.for_each("found_columns", "column_name") }}
{%- if book.is_reshaped %}
    where input != 'statements' or {{ book.shape in ["statements", "tape"] }}
    {%- for column in ["balance", "days_past_due"] + payback.flows() %}
        union
        select 'statements' as input, '{{ column }}' as column_name
        from
            (
                select 1 as one
                from {{ ref("stg_payback__reshaped") }}
                where {{ column }} is not null
                limit 1
            ) as seen
    {%- endfor %}
{%- endif %}
{%- if book.shape == "statements" or not execute %}
    union
    select 'statements' as input, 'days_past_due' as column_name
    from (select 1 as one from {{ ref("stg_payback__arrears") }} limit 1) as aged
{%- endif %}
