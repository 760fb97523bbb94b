-- One row per simulated card or loan, opened or only applied for. A loan repeats its holder's
-- attributes.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }}),

    loans as (select * from {{ ref("int_payback__example_loans") }}),

    contracts as (
        select
            'card-' as prefix,
            customer,
            cohort as opened_month,
            'revolving' as product,
            credit_limit,
            cast(null as double) as amount,
            first_purchase,
            term_months,
            annual_rate
        from applicants
        union all
        select
            'loan-' as prefix,
            customer,
            opened_month,
            'instalment' as product,
            cast(null as integer) as credit_limit,
            amount / 100 as amount,
            amount / 100 as first_purchase,
            term_months,
            annual_rate
        from loans
    )

select
    contracts.*,
    case
        when contracts.customer > 0
        then {{ payback.to_text("contracts.customer") }}
        else concat('new-', 1 - contracts.customer)
    end as person,
    {{ payback.example_date("contracts.opened_month") }} + applicants.days_into_month as signed_on,
    {{ payback.example_attributes() }}
from contracts
inner join applicants on contracts.customer = applicants.customer
