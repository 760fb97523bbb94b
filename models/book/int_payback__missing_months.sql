-- One row per account and month without a statement between two that have one, with the balance
-- that it carries forward.
with

    accounts_with_gaps as (
        select account_id
        from {{ ref("int_payback__accounts") }}
        where statements < last_month - first_month + 1
    ),

    statements as (
        select
            account_id,
            month_index,
            balance,
            lead(month_index) over (partition by account_id order by month_index) as next_month
        from {{ ref("int_payback__statements") }}
        inner join accounts_with_gaps using (account_id)
        where not is_unseen
    )

select
    statements.account_id,
    calendar.month_index,
    statements.month_index as statement_month,
    statements.balance
from statements
inner join
    {{ ref("int_payback__calendar") }} as calendar
    on statements.month_index < calendar.month_index
    and statements.next_month > calendar.month_index
where statements.next_month > statements.month_index + 1
