-- One row: the last year's overheads for each month of an open account. It is null without a book.
{{ config(materialized="view") }}

with

    last_year as (
        select * from {{ ref("int_payback__calendar") }} where month_index > last_month - 12
    ),

    open_accounts as (
        select count(*) as account_months
        from {{ ref("int_payback__accounts") }} as accounts
        inner join
            last_year
            on last_year.month_index between accounts.first_use_month and least(
                accounts.last_month,
                accounts.written_off_month,
                case when accounts.product = 'instalment' then accounts.repaid_month end
            )
        where accounts.is_profit_product
    )

select
    case
        when count(*) > 0
        then coalesce({{ payback.divide("sum(overheads)", "max(account_months)") }}, 0)
    end as per_account_month
from last_year
cross join open_accounts
