-- One row per pricing scenario, model and kind of applicant, with the weight of that kind: the
-- scored cards, or for the published example a fine grid over paper 3's eq. 22.
{%- set good_steps, transactor_steps = 1000, 40 %}
{{ config(materialized="view") }}

with

    scenarios as (
        select distinct scenario, model, bad_weight, outcome_months
        from {{ ref("int_payback__pricing_terms") }}
    ),

    cards as (
        select model, good_probability, transactor_probability, count(*) as cards
        from {{ ref("int_payback__card_probabilities") }}
        where application_id is null
        group by model, good_probability, transactor_probability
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
    {{ payback.corrected_monthly_good("cards.good_probability") }} as monthly_good,
    {{ payback.corrected_transactor("cards.good_probability", "cards.transactor_probability") }}
    as transactor_probability,
    cards.cards
    * {{ payback.prior_weight("cards.good_probability", "cards.transactor_probability") }} as weight
from scenarios
inner join cards on scenarios.model = cards.model
where scenarios.scenario != 'published_example'
union all
select
    scenarios.scenario,
    scenarios.model,
    published.monthly_good,
    case
        when scenarios.model = 'with_transactor_score' then published.transactor_probability else 0
    end as transactor_probability,
    published.weight
from scenarios
cross join published
where scenarios.scenario = 'published_example'
