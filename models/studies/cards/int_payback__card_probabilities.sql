-- One row per pricing model and scored card: the two probabilities that price it. Pricing without
-- the transactor score is pricing with it, for a card that has no chance of being a transactor.
{{ config(materialized="view") }}

with
    scores as (
        select * from {{ ref("int_payback__scores") }} where population = 'cards' and is_in_use
    )

select
    'without_transactor_score' as model,
    account_id,
    application_id,
    member_id,
    score,
    probability as good_probability,
    cast(0 as double) as transactor_probability
from scores
where scorecard = 'card_good'
union all
select
    'with_transactor_score' as model,
    revolver.account_id,
    revolver.application_id,
    revolver.member_id,
    revolver.score,
    revolver.probability as good_probability,
    transactor.probability as transactor_probability
from scores as revolver
inner join scores as transactor on revolver.member_id = transactor.member_id
where revolver.scorecard = 'revolver_good' and transactor.scorecard = 'transactor'
