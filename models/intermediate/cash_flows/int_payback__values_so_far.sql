-- One row per backtest date and account of the year after it: its expected and realised value over
-- the same months, those that the book has now seen of it, up to a card's horizon. Both are at the
-- hurdle rate of its first month, since the cost of money is given and is no part of the forecast.
{{ config(materialized="view") }}

with

    applicants as (
        select *
        from {{ ref("int_payback__value_terms") }}
        where is_applicant and account_id is not null
    ),

    projected as ({{ payback.project_applicants("applicants", ref("int_payback__value_curves")) }}),

    seen as (
        select
            applicants.known_at,
            applicants.account_id,
            projected.*,
            realised.realised_value_in_horizon,
            coalesce(realised.monthly_hurdle, projected.monthly_hurdle) as own_hurdle
        from projected
        inner join applicants on projected.member_id = applicants.member_id
        inner join
            {{ ref("int_payback__realised_values") }} as realised
            on applicants.account_id = realised.account_id
        where
            coalesce(projected.step <= realised.age_months, true)
            and (projected.product = 'instalment' or projected.step <= projected.last_month)
    )

select
    known_at,
    member_id,
    account_id,
    {{ payback.exact_sum(payback.value_added("own_hurdle") ~ " * power(1 + own_hurdle, 1 - step)") }}
    as expected_value_so_far,
    max(realised_value_in_horizon) as realised_value_so_far
from seen
group by known_at, member_id, account_id
