-- One row per customer and month within its statements: its accounts of the measured product,
-- summed.
with

    ledger as (select * from {{ ref("int_payback__ledger") }}),

    accounts as (select * from {{ ref("int_payback__accounts") }} where is_profit_product)

select
    ledger.customer_id,
    ledger.month_index,
    cast(
        sum(
            coalesce(
                ledger.previous_balance,
                case when accounts.is_history_incomplete then accounts.brought_forward else 0 end
            )
        ) as decimal(18, 6)
    ) as opening_balance,
    {%- for amount in ["balance"] + payback.flows() %}
        cast(sum(ledger.{{ amount }}) as decimal(18, 6)) as {{ amount }},
    {%- endfor %}
    max(ledger.days_past_due) as days_past_due,
    bool_or(ledger.is_in_default) as is_in_default
from ledger
inner join accounts on ledger.account_id = accounts.account_id
group by ledger.customer_id, ledger.month_index
