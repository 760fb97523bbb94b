-- One row per simulated customer: the sum of its true effects on each outcome.
{{ config(enabled=payback.is_example()) }}

with

    applicants as (select * from {{ ref("int_payback__example_applicants") }}),

    effects as (select * from {{ ref("int_payback__example_effects") }})

select
    applicants.customer,
    sum(effects.payback) as payback,
    sum(effects.transactor) as transactor,
    sum(effects.card_default) as card_default,
    sum(effects.loan_default) as loan_default,
    sum(effects.loan_prepayment) as loan_prepayment
from applicants
inner join
    effects
    on effects.level = case
        effects.driver
        when 'intercept'
        then 'all'
        when 'term_months'
        then {{ payback.to_text("applicants.term_months") }}
        when 'contract'
        then applicants.contract
        when 'stratum'
        then applicants.stratum
        when 'first_product'
        then applicants.first_product
        when 'location'
        then applicants.location
        when 'age'
        then
            case
                when applicants.age < 30
                then 'under_30'
                when applicants.age >= 50
                then '50_and_over'
            end
        when 'years_at_home'
        then case when applicants.years_at_home < 3 then 'under_3' end
    end
group by applicants.customer
