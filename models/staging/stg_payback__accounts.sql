-- One row per account that was open by the end of the book.
{{ config(materialized="view") }}

select
    account_id,
    coalesce(customer_id, account_id) as customer_id,
    opened_on,
    {{ payback.month_index("opened_on") }} as opened_month,
    coalesce(product, case when term_months > 0 then 'instalment' else 'revolving' end) as product,
    credit_limit,
    amount,
    term_months,
    annual_rate,
    attributes
from {{ ref("stg_payback__accounts_loaded") }}
where found_origin is null
