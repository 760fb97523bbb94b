-- One row per backtest date and account of the year after it: its expected and realised value over
-- the same months, those that the book has now seen of it, up to a card's horizon.
{{ config(materialized="view") }}

with

    applicants as (
        select *
        from {{ ref("int_payback__value_terms") }}
        where is_applicant and account_id is not null
    ),

    projected as ({{ payback.project_applicants("applicants", ref("int_payback__value_curves")) }})

select
    applicants.known_at,
    applicants.member_id,
    applicants.account_id,
    {{ payback.exact_sum("case when step <= coalesce(age_months, steps) and (applicants.product = 'instalment' or step <= applicants.last_month) then value_added * discount else 0 end") }}
    as expected_value_so_far,
    max(realised.realised_value_in_horizon) as realised_value_so_far
from projected
inner join applicants on projected.member_id = applicants.member_id
inner join
    {{ ref("int_payback__realised_values") }} as realised
    on applicants.account_id = realised.account_id
group by applicants.known_at, applicants.member_id, applicants.account_id
