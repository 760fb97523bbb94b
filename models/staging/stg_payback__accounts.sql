-- One row per account that was open by the end of the book.
{{ config(materialized="view") }}

with

    accounts as (select * from {{ ref("stg_payback__accounts_loaded") }}),

    -- An account opened after the last statement is as unknown as one opened after payback_as_of.
    book as (select max(month_index) as last_month from {{ ref("stg_payback__statements") }})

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
from accounts
cross join book
where
    opened_on is null
    or (
        {{ payback.is_within_as_of(payback.month_index("opened_on")) }}
        and coalesce({{ payback.month_index("opened_on") }} <= book.last_month, true)
    )
