-- One row per account: the value of its first purchase, or of the loan where that is not seen.
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    ledger as (select * from {{ ref("int_payback__ledger") }})

select
    accounts.account_id,
    coalesce(
        cast(case when ledger.purchases > 0 then ledger.purchases end as double),
        accounts.amount,
        cast(ledger.balance as double)
    ) as first_purchase
from accounts
left join
    ledger
    on accounts.account_id = ledger.account_id
    and accounts.first_use_month = ledger.month_index
    and not accounts.is_history_incomplete
