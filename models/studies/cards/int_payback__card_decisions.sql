-- One row per pricing scenario, model and scored card or application: what it is expected to
-- earn, and paper 3's verdict on it, at the rate on offer and at the best rate.
{{ config(materialized="view") }}

with

    terms as (
        select terms.*, curve.is_best
        from {{ ref("payback__pricing_terms") }} as terms
        inner join
            {{ ref("payback__pricing_curve") }} as curve
            on terms.scenario = curve.scenario
            and terms.model = curve.model
            and terms.monthly_rate = curve.monthly_rate
        where terms.scenario != 'published_example' and (terms.is_offered_rate or curve.is_best)
    ),

    given as (
        select
            scenario,
            bool_or(assumption = 'offered_rate') as has_one_rate,
            bool_or(assumption = 'months_to_repay') as holds_plain_months,
            bool_or(assumption = 'revolver_months_to_repay') as holds_revolver_months
        from {{ ref("payback__pricing_assumptions") }}
        group by scenario
    ),

    -- Each card is offered its own rate, unless the scenario names one for all.
    rates as (
        select
            terms.*,
            cards.account_id,
            cards.application_id,
            cards.member_id,
            cards.score,
            cards.monthly_good,
            cards.transactor_probability,
            purposes.purpose,
            case
                when terms.model = 'with_transactor_score'
                then holds_revolver_months
                else holds_plain_months
            end as holds_months,
            case
                when
                    purposes.purpose = 'offered'
                    and not given.has_one_rate
                    and subjects.annual_rate between 0 and 6
                then cast(subjects.annual_rate / 12 as decimal(7, 6))
                else terms.monthly_rate
            end as own_rate
        from terms
        inner join given on terms.scenario = given.scenario
        inner join
            (values ('offered'), ('best')) as purposes(purpose)
            on case when purposes.purpose = 'best' then terms.is_best else terms.is_offered_rate end
        inner join
            {{ ref("int_payback__pricing_applicants") }} as cards
            on terms.scenario = cards.scenario
            and terms.model = cards.model
        inner join
            {{ ref("int_payback__populations") }} as members on cards.member_id = members.member_id
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on members.subject_id = subjects.subject_id
    ),

    offers as (
        select
            *,
            case
                when own_rate > 0 and not holds_months
                then 1 + (months_to_repay - 1) * monthly_rate / own_rate
                else months_to_repay
            end as own_months
        from rates
    ),

    profits as (
        select
            *,
            {{ payback.expected_profit("monthly_good", "transactor_probability", "own_rate", "own_months") }}
            as profit
        from offers
    )

select
    offered.scenario,
    offered.model,
    offered.account_id,
    offered.application_id,
    offered.score,
    offered.monthly_good as monthly_good_probability,
    case
        when offered.model = 'with_transactor_score' then offered.transactor_probability
    end as transactor_probability,
    offered.own_rate as monthly_rate,
    offered.profit as expected_profit,
    case when offered.profit > 0 then 'accept' else 'decline' end as pricing_decision,
    best.monthly_rate as best_rate,
    best.profit as expected_profit_at_best_rate,
    case
        when best.profit > 0 then 'accept' when best.profit <= 0 then 'decline'
    end as pricing_decision_at_best_rate
from profits as offered
left join
    profits as best
    on offered.scenario = best.scenario
    and offered.model = best.model
    and offered.member_id = best.member_id
    and best.purpose = 'best'
where offered.purpose = 'offered'
