-- One row per instalment account that can be placed in time: when it was at risk and how it ended.
{{ payback.mart() }}

with

    loans as (select * from {{ ref("int_payback__loans") }}),

    samples as (select * from {{ ref("int_payback__loan_samples") }})

select
    loans.account_id,
    loans.customer_id,
    {{ payback.month_start("loans.opened_month") }} as cohort,
    loans.entry_month,
    loans.exit_month,
    loans.outcome,
    samples.sample
from loans
inner join samples on loans.account_id = samples.account_id
