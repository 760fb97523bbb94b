-- One row per account that was open by the end of the book.
{{ config(materialized="view") }}

with

    customer_ids as (
        select distinct customer_id as taken_id from {{ ref("stg_payback__accounts_loaded") }}
    )

select
    account_id,
    -- An account without a customer is its own, and never another's who has its number.
    coalesce(
        customer_id,
        case when taken_id is null then account_id else concat(account_id, ' (account)') end
    ) as customer_id,
    opened_on,
    {{ payback.month_index("opened_on") }} as opened_month,
    coalesce(product, case when term_months > 0 then 'instalment' else 'revolving' end) as product,
    credit_limit,
    amount,
    term_months,
    annual_rate,
    currency,
    attributes
from {{ ref("stg_payback__accounts_loaded") }}
cross join {{ ref("stg_payback__book") }}
left join customer_ids on account_id = taken_id
where found_origin is null and coalesce({{ payback.month_index("opened_on") }} <= last_month, true)
