-- One row per account and statement month, up to payback_as_of. Amounts are exact decimals.
-- depends_on: {{ ref("stg_payback__reshaped") }}
{{ config(materialized="view") }}
{%- set is_reshaped = payback.loaded_book().is_reshaped %}

select
    account_id,
    {{ payback.month_index("month") ~ " as " if not is_reshaped }}month_index,
    balance,
    {%- for flow in payback.flows() %} coalesce({{ flow }}, 0) as {{ flow }}, {%- endfor %}
    minimum_due,
    days_past_due,
    block_code
{% if is_reshaped -%}
    from {{ ref("stg_payback__reshaped") }} where {{ payback.is_within_as_of("month_index") }}
{%- else -%} from {{ ref("stg_payback__statements_loaded") }} where found_origin is null
{%- endif %}
