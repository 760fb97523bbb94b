-- One row per account: the span of its statements, how they begin and how they end.
with

    accounts as (select * from {{ ref("stg_payback__accounts") }}),

    statements as (select * from {{ ref("stg_payback__statements") }}),

    book as (select max(month_index) as book_last_month from {{ ref("int_payback__calendar") }}),

    spans as (
        select
            account_id,
            count(*) as statements,
            min(month_index) as first_month,
            max(month_index) as last_month,
            min(case when balance > 0 or purchases > 0 then month_index end) as first_use_month,
            min(case when written_off > 0 then month_index end) as written_off_month,
            min_by(
                balance + payments + written_off - purchases - interest - fees, month_index
            ) as brought_forward,
            max_by(balance, month_index) as last_balance
        from statements
        group by account_id
    )

select
    accounts.account_id,
    accounts.customer_id,
    accounts.product,
    accounts.opened_on,
    accounts.opened_month,
    accounts.credit_limit,
    accounts.amount,
    accounts.term_months,
    accounts.annual_rate,
    spans.statements,
    spans.first_month,
    spans.last_month,
    spans.first_use_month,
    spans.written_off_month,
    spans.brought_forward,
    spans.last_balance,
    book.book_last_month,
    row_number() over (
        partition by accounts.customer_id
        order by
            spans.first_use_month nulls last,
            accounts.opened_on nulls last,
            spans.first_month nulls last,
            accounts.account_id
    ) as account_number,
    '{{ payback.setting("product") }}' in ('all', accounts.product) as is_profit_product,
    -- Debt on a first statement is a new loan only if the account opened that month or the last.
    coalesce(
        spans.brought_forward > 0.005
        and (accounts.opened_month is null or accounts.opened_month < spans.first_month - 1),
        false
    ) as is_history_incomplete,
    coalesce(spans.last_month < book.book_last_month and spans.last_balance > 0, false) as is_lost,
    spans.last_month < book.book_last_month and spans.last_balance <= 0 as is_closed
from accounts
cross join book
left join spans on accounts.account_id = spans.account_id
