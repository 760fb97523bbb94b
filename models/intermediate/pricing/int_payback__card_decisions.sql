-- One row per pricing scenario, model and scored card or application: what it is expected to
-- earn, and whether to accept it, at the rate on offer and at the best rate.
{{ config(materialized="view") }}

with

    terms as (
        select terms.*, curve.is_best
        from {{ ref("int_payback__pricing_terms") }} as terms
        inner join
            {{ ref("int_payback__pricing_curve") }} as curve
            on terms.scenario = curve.scenario
            and terms.model = curve.model
            and terms.monthly_rate = curve.monthly_rate
        where terms.scenario != 'published_example' and (terms.is_offered_rate or curve.is_best)
    ),

    offers as (
        select
            terms.*,
            cards.account_id,
            cards.application_id,
            cards.member_id,
            cards.score,
            {{ payback.corrected_monthly_good("cards.good_probability") }} as monthly_good,
            {{ payback.corrected_transactor("cards.good_probability", "cards.transactor_probability") }}
            as transactor_chance
        from terms
        inner join
            {{ ref("int_payback__card_probabilities") }} as cards on terms.model = cards.model
    ),

    profits as (
        select *, {{ payback.expected_profit("monthly_good", "transactor_chance") }} as profit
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
        when offered.model = 'with_transactor_score' then offered.transactor_chance
    end as transactor_probability,
    offered.monthly_rate,
    offered.profit as expected_profit,
    case when offered.profit > 0 then 'accept' else 'decline' end as decision,
    best.monthly_rate as best_rate,
    best.profit as expected_profit_at_best_rate,
    case
        when best.profit > 0 then 'accept' when best.profit <= 0 then 'decline'
    end as decision_at_best_rate
from profits as offered
left join
    profits as best
    on offered.scenario = best.scenario
    and offered.model = best.model
    and offered.member_id = best.member_id
    and best.is_best
where offered.is_offered_rate
