-- One row per account of the measured product and month within its statements, with its customer
-- and what it owed when the month began.
{{ config(materialized="view") }}

with

    accounts as (
        select *, count(*) over (partition by customer_id) = 1 as is_only_account
        from {{ ref("int_payback__accounts") }}
        where is_profit_product
    )

select
    accounts.customer_id,
    accounts.is_only_account,
    ledger.*,
    coalesce(
        previous.balance,
        case when accounts.is_history_incomplete then accounts.brought_forward else 0 end
    ) as opening_balance
from {{ ref("int_payback__ledger") }} as ledger
inner join accounts on ledger.account_id = accounts.account_id
left join
    {{ ref("int_payback__ledger") }} as previous
    on ledger.account_id = previous.account_id
    and ledger.month_index - 1 = previous.month_index
