-- One row per simulated application for a card or a loan, in the month after the book ends.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

select
    concat('application-', prefix, person) as application_id,
    signed_on as applied_on,
    first_purchase,
    concat('customer-', person) as customer_id,
    product,
    credit_limit,
    amount,
    term_months,
    annual_rate,
    {{ payback.example_attributes() }}
from {{ ref("int_payback__example_contracts") }}
where opened_month > {{ payback.example_months() }}
