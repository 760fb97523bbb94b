-- One row per revolving account: what it did in its first payback_outcome_months calendar months
-- from first use, and whether that is enough to label it.
{%- set months = payback.setting("outcome_months") %}
with

    accounts as (
        select *, first_use_month + {{ months - 1 }} as window_end
        from {{ ref("int_payback__accounts") }}
        where product = 'revolving'
    ),

    months as (
        select
            ledger.*,
            -- The first statement's bill, if it has one, lies before the window.
            lag(ledger.balance) over (
                partition by ledger.account_id order by ledger.month_index
            ) as bill
        from {{ ref("int_payback__ledger") }} as ledger
        inner join accounts on ledger.account_id = accounts.account_id
        where ledger.month_index between accounts.first_use_month and accounts.window_end
    ),

    windows as (
        select
            account_id,
            min(case when is_in_default then month_index end) as default_month,
            count(case when bill > 0 then 1 end) as billed_statements,
            count(case when bill > 0 and payments < 0.99 * bill then 1 end) as slips,
            -- The opening purchase is made once, and says nothing of an ordinary month.
            sum(case when bill is not null then purchases else 0 end) as purchases,
            sum(case when bill is not null then commission else 0 end) as commission,
            sum(case when bill is not null then payments else 0 end) as repayments,
            sum(case when bill is not null then interest else 0 end) as interest,
            sum(case when bill > payments then bill - payments else 0 end) as carried,
            sum(case when bill > 0 then bill else 0 end) as billed,
            sum(
                coalesce(balance - bill + payments + written_off - interest - fees, 0)
            ) as unexplained_growth
        from months
        where has_statement
        group by account_id
    ),

    book as (
        select count(*) > 0 as has_payments
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements' and column_name = 'payments'
    )

select
    accounts.account_id,
    accounts.customer_id,
    accounts.first_use_month,
    accounts.annual_rate,
    case
        when accounts.first_use_month is null
        then 'never_used'
        when accounts.window_end > accounts.book_last_month
        then 'too_young'
        when windows.default_month = accounts.first_use_month
        then 'bad_in_first_month'
        when windows.billed_statements = 0
        then 'never_billed'
        when
            windows.default_month is null
            and accounts.last_month < accounts.window_end
            and accounts.last_balance > 0
        then 'statements_stop'
        else 'labelled'
    end as status,
    windows.default_month,
    windows.billed_statements,
    windows.default_month is not null as is_bad,
    -- Without payments every bill would look unpaid, and every card a revolver.
    case when book.has_payments then windows.slips end as slips,
    case
        when book.has_payments
        then
            windows.default_month is null
            and windows.slips <= {{ payback.setting("transactor_slips") }}
    end as is_transactor,
    windows.purchases,
    windows.commission,
    windows.repayments,
    windows.interest,
    windows.carried,
    windows.billed,
    windows.unexplained_growth
from accounts
cross join book
left join windows on accounts.account_id = windows.account_id
