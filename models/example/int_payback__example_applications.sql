-- One row per simulated application: the youngest cohort's cards, as they were applied for.
{{ config(enabled=payback.is_example(), materialized="ephemeral") }}

select
    concat('application-', applicants.customer) as application_id,
    {{ payback.example_date("applicants.cohort") }} + applicants.days_into_month as applied_on,
    round(applicants.credit_limit * applicants.first_purchase_share) as first_purchase,
    accounts.customer_id,
    accounts.product,
    accounts.credit_limit,
    accounts.amount,
    accounts.term_months,
    accounts.annual_rate,
    accounts.age,
    accounts.stratum,
    accounts.contract,
    accounts.location,
    accounts.first_product,
    accounts.dependants,
    accounts.years_at_home,
    accounts.channel,
    accounts.sex,
    accounts.marital_status
from {{ ref("int_payback__example_applicants") }} as applicants
inner join
    {{ ref("int_payback__example_accounts") }} as accounts
    on concat('card-', applicants.customer) = accounts.account_id
where applicants.cohort = 15
