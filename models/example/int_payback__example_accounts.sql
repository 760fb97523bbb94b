-- One row per simulated account: the `accounts` input. A loan repeats its holder's attributes.
{{ config(enabled=payback.is_example()) }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }}),

    loans as (select * from {{ ref("int_payback__example_loans") }}),

    accounts as (
        select
            concat('card-', customer) as account_id,
            customer,
            cohort as opened_month,
            'revolving' as product,
            credit_limit,
            cast(null as double) as amount,
            term_months,
            annual_rate
        from applicants
        union all
        select
            concat('loan-', customer) as account_id,
            customer,
            opened_month,
            'instalment' as product,
            cast(null as integer) as credit_limit,
            amount / 100 as amount,
            term_months,
            annual_rate
        from loans
    )

select
    accounts.account_id,
    concat('customer-', accounts.customer) as customer_id,
    {{ payback.example_date("accounts.opened_month") }} + applicants.days_into_month as opened_on,
    accounts.product,
    accounts.credit_limit,
    accounts.amount,
    accounts.term_months,
    accounts.annual_rate,
    applicants.age,
    applicants.stratum,
    applicants.contract,
    applicants.location,
    applicants.first_product,
    applicants.dependants,
    applicants.years_at_home,
    applicants.channel,
    applicants.sex,
    applicants.marital_status
from accounts
inner join applicants on accounts.customer = applicants.customer
