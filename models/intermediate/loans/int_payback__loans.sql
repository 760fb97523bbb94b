-- One row per instalment account: the months on book in which it was at risk, and how it ended.
-- Month 1 is the month it opened. A loan that cannot be placed in time says why it is left out.
with

    accounts as (select * from {{ ref("int_payback__accounts") }} where product = 'instalment'),

    ledger as (select * from {{ ref("int_payback__ledger") }}),

    -- Statements from before the money was drawn show no balance, but do not end the loan.
    endings as (
        select
            ledger.account_id,
            min(case when ledger.is_in_default then ledger.month_index end) as default_month,
            min(case when ledger.balance <= 0 then ledger.month_index end) as repaid_month
        from ledger
        inner join accounts on ledger.account_id = accounts.account_id
        where
            ledger.month_index >= accounts.first_use_month
            or accounts.first_use_month is null
            or ledger.is_in_default
        group by ledger.account_id
    ),

    loans as (
        select
            accounts.*,
            endings.default_month,
            least(endings.default_month, endings.repaid_month) as end_month,
            case
                when accounts.first_month is null
                then 'without_statements'
                when accounts.opened_month is null
                then 'without_opening_date'
                when
                    least(
                        accounts.first_use_month,
                        endings.default_month,
                        endings.repaid_month,
                        accounts.last_month
                    )
                    < accounts.opened_month
                then 'drawn_before_opening'
            end as left_out_for
        from accounts
        left join endings on accounts.account_id = endings.account_id
    )

select
    account_id,
    customer_id,
    opened_month,
    book_last_month,
    amount,
    term_months,
    annual_rate,
    left_out_for,
    greatest(first_month - opened_month, 0) as entry_month,
    coalesce(end_month, last_month) - opened_month + 1 as exit_month,
    case
        when end_month is null
        then 'open'
        when end_month = default_month
        then 'defaulted'
        when end_month - opened_month + 1 < term_months
        then 'prepaid'
        else 'matured'
    end as outcome
from loans
