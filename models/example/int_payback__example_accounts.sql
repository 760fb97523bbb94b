-- One row per simulated account: the `accounts` input.
{{ config(enabled=payback.is_example()) }}

select
    concat(prefix, person) as account_id,
    concat('customer-', person) as customer_id,
    signed_on as opened_on,
    product,
    credit_limit,
    amount,
    term_months,
    annual_rate,
    {{ payback.example_attributes() }}
from {{ ref("int_payback__example_contracts") }}
where opened_month <= {{ payback.example_months() }}
