-- One row per backtest date and account of the year after it: its expected and realised value over
-- the same months, those that the book has now seen of it, up to a card's horizon. Both are at the
-- hurdle rate of its first month, since the cost of money is given and is no part of the forecast.
{{ config(materialized="view") }}

with

    applicants as (
        select
            terms.*,
            realised.realised_value_in_horizon,
            coalesce(realised.monthly_hurdle, terms.monthly_hurdle) as own_hurdle,
            least(
                coalesce(realised.age_months, terms.steps),
                case when terms.product = 'instalment' then terms.steps else terms.last_month end
            ) as months_seen
        from {{ ref("int_payback__value_terms") }} as terms
        inner join
            {{ ref("int_payback__realised_values") }} as realised
            on terms.account_id = realised.account_id
        where terms.is_applicant
    ),

    own_terms as (
        select months_seen, {{ payback.changed_terms({"monthly_hurdle": "own_hurdle"}) }}
        from applicants
    ),

    sums as (
        {{ payback.sum_values("own_terms", ref("int_payback__value_curves"), until="months_seen") }}
    )

select
    applicants.known_at,
    applicants.member_id,
    applicants.account_id,
    sums.expected_value as expected_value_so_far,
    applicants.realised_value_in_horizon as realised_value_so_far
from applicants
inner join sums on applicants.member_id = sums.member_id
