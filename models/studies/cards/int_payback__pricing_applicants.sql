-- One row per pricing scenario, model and applicant: the two probabilities that price it, and how
-- many it stands for. The applicants are the scored cards and applications, or for the published
-- example a fine grid over paper 3's eq. 22.
{%- set good_steps, transactor_steps = 1000, 40 %}
{{ config(materialized="view") }}

with

    scenarios as (
        select distinct scenario, model, bad_weight, outcome_months
        from {{ ref("payback__pricing_terms") }}
    ),

    scores as (
        select scorecard, member_id, account_id, application_id, score, probability
        from {{ ref("int_payback__scores") }}
        where population = 'cards' and is_in_use
    ),

    -- Pricing without the transactor score is pricing with it, for a card that cannot be one.
    cards as (
        select 'without_transactor_score' as model, scores.*, 0e0 as transactor_probability
        from scores
        where scorecard = 'card_good'
        union all
        select
            'with_transactor_score' as model,
            revolver.*,
            transactor.probability as transactor_probability
        from scores as revolver
        inner join scores as transactor on revolver.member_id = transactor.member_id
        where revolver.scorecard = 'revolver_good' and transactor.scorecard = 'transactor'
    ),

    -- Half are sure transactors. The rest spread evenly over the triangle 0 < t < 2p - 1 < 1.
    triangle as (
        select
            {{ payback.divide("good_step - 0.5", good_steps) }} as width,
            {{ payback.divide("transactor_step - 0.5", transactor_steps) }} as across
        from ({{ payback.whole_numbers("good_step", 1, good_steps) }}) as good_steps
        cross join
            (
                {{ payback.whole_numbers("transactor_step", 1, transactor_steps) }}
            ) as transactor_steps
    ),

    published as (
        select
            (1 + width) / 2 as monthly_good,
            across * width as transactor_probability,
            width as weight
        from triangle
        union all
        select
            1 as monthly_good,
            1 as transactor_probability,
            {{ good_steps * transactor_steps / 2 }} as weight
    )

select
    scenarios.scenario,
    scenarios.model,
    cards.member_id,
    cards.account_id,
    cards.application_id,
    cards.score,
    {{ payback.corrected_monthly_good("cards.probability") }} as monthly_good,
    {{ payback.corrected_transactor("cards.probability", "cards.transactor_probability") }}
    as transactor_probability,
    {{ payback.prior_weight("cards.probability", "cards.transactor_probability") }} as weight
from scenarios
inner join cards on scenarios.model = cards.model
where scenarios.scenario != 'published_example'
union all
select
    scenarios.scenario,
    scenarios.model,
    null as member_id,
    null as account_id,
    null as application_id,
    null as score,
    published.monthly_good,
    case
        when scenarios.model = 'with_transactor_score' then published.transactor_probability else 0
    end as transactor_probability,
    published.weight
from scenarios
cross join published
where scenarios.scenario = 'published_example'
