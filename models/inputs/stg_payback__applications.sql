-- One row per application to be scored.
{{ config(materialized="view") }}

select
    application_id,
    customer_id,
    {{ payback.month_index("applied_on") }} as applied_month,
    product,
    coalesce(first_purchase, amount) as first_purchase,
    credit_limit,
    amount,
    term_months,
    annual_rate,
    currency,
    attributes
from {{ ref("stg_payback__applications_loaded") }}
where found_origin is null
