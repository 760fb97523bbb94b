-- One row per labelled card: good or bad, transactor or revolver (paper 3, sections 2 and 3).
with

    windows as (select * from {{ ref("int_payback__card_windows") }} where status = 'labelled'),

    samples as (select * from {{ ref("int_payback__samples") }}),

    book as (
        select count(*) > 0 as has_payments
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements' and column_name = 'payments'
    )

select
    windows.account_id,
    windows.customer_id,
    -- Without payments every bill would look unpaid, and every card a revolver.
    case
        when book.has_payments
        then
            windows.default_month is null
            and windows.slips <= {{ payback.setting("transactor_slips") }}
    end as is_transactor,
    windows.default_month is not null as is_bad,
    windows.billed_statements,
    case when book.has_payments then windows.slips end as slips,
    {{ payback.month_start("windows.first_use_month") }} as first_used,
    samples.sample,
    samples.fold
from windows
inner join samples on windows.customer_id = samples.customer_id
cross join book
