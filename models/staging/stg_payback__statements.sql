-- One row per account and statement month, up to payback_as_of. Amounts are exact decimals.
{{ config(materialized="view") }}

select
    account_id,
    {{ payback.month_index("month") }} as month_index,
    balance,
    {%- for flow in payback.flows() %} coalesce({{ flow }}, 0) as {{ flow }}, {%- endfor %}
    minimum_due,
    days_past_due,
    block_code
from {{ ref("stg_payback__statements_loaded") }}
where found_origin is null
