-- One row per customer with an account of the measured product: where its months begin and end.
with

    accounts as (select * from {{ ref("int_payback__accounts") }} where is_profit_product),

    first_use as (
        select customer_id, min(month_index) as first_use_month
        from {{ ref("int_payback__customer_ledger") }}
        where balance > 0 or purchases > 0
        group by customer_id
    ),

    histories as (
        select
            customer_id,
            min_by(account_id, account_number) as first_account_id,
            min(case when is_history_incomplete then first_month end) as old_debt_month,
            min(case when is_lost then last_month end) as lost_month,
            min(written_off_month) as written_off_month,
            case when bool_and(is_closed) then max(last_month) end as closed_month,
            max(last_month) as last_statement_month,
            max(book_last_month) as book_last_month
        from accounts
        group by customer_id
    ),

    started as (
        select
            histories.*,
            histories.old_debt_month is not null as is_history_incomplete,
            least(first_use.first_use_month, histories.old_debt_month) as first_month
        from histories
        left join first_use on histories.customer_id = first_use.customer_id
    )

select
    started.customer_id,
    first_account_id,
    is_history_incomplete,
    first_month,
    -- An account can be in credit before it is first used.
    coalesce(month_before.carried_on, 0) as carried_in,
    -- Rows run on to the horizon, because a closed customer is known not to pay back later.
    coalesce(
        lost_month,
        least(
            greatest(
                last_statement_month, first_month + {{ payback.setting("horizon_months") }} - 1
            ),
            book_last_month
        )
    ) as last_month,
    lost_month,
    written_off_month,
    closed_month,
    -- How old the customer's cohort is when the book ends, whatever became of the customer.
    book_last_month - first_month + 1 as cohort_months
from started
left join
    {{ ref("int_payback__customer_ledger") }} as month_before
    on started.customer_id = month_before.customer_id
    and started.first_month - 1 = month_before.month_index
