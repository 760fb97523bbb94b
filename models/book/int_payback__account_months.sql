-- One row per account of the measured product and month within its statements, with its customer.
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
    -- A month opens with what the month before carried on, and any debt older than the book.
    case when ledger.month_index < accounts.last_month then ledger.balance else 0 end as carried_on,
    case
        when ledger.month_index = accounts.first_month and accounts.is_history_incomplete
        then accounts.brought_forward
        else 0
    end as old_debt
from {{ ref("int_payback__ledger") }} as ledger
inner join accounts on ledger.account_id = accounts.account_id
