-- One row per scorecard, model and account: its score and what that score predicts.
with

    totals as (select * from {{ ref("int_payback__points_totals") }}),

    cards as (select * from {{ ref("int_payback__cards") }}),

    curves as (select * from {{ ref("int_payback__score_curves") }}),

    -- The predicted month is the first in which the chance of profit reaches the percentile.
    timings as (
        select
            scores.card_id,
            scores.score,
            scores.percentile,
            max(curves.probability) as probability,
            min(
                case
                    when curves.probability * 100 >= scores.percentile then curves.month_on_book
                end
            ) as predicted_month
        from (select distinct card_id, score, percentile from totals) as scores
        inner join curves on scores.card_id = curves.card_id and scores.score = curves.score
        group by scores.card_id, scores.score, scores.percentile
    ),

    predictions as (
        select
            totals.*,
            case
                cards.link
                when 'hazard'
                then timings.probability
                when 'logit'
                then 1 / (1 + exp((cards.zero_score - totals.score) / cards.points_per_unit))
            end as probability,
            case
                when cards.link = 'linear'
                then (totals.score - cards.zero_score) / cards.points_per_unit
            end as predicted_value,
            timings.predicted_month
        from totals
        inner join cards on totals.card_id = cards.card_id
        left join
            timings
            on totals.card_id = timings.card_id
            and totals.score = timings.score
            and totals.percentile = timings.percentile
    ),

    -- Paper 3, eq. 4: a transactor cannot go bad. It has no points, and takes its parts' scale.
    combinations as (
        select
            transactor.*,
            cards.zero_score,
            cards.points_per_unit,
            greatest(
                (1 - transactor.probability) * (1 - revolver.probability), 1e-15
            ) as bad_chance,
            greatest(transactor.unseen_values, revolver.unseen_values) as most_unseen
        from predictions as transactor
        inner join predictions as revolver on transactor.account_id = revolver.account_id
        inner join cards on revolver.card_id = cards.card_id
        where transactor.scorecard = 'transactor' and revolver.scorecard = 'revolver_good'
    )

select
    scorecard,
    model,
    population,
    account_id,
    is_application,
    is_in_use,
    card_id,
    segment,
    card_segment,
    score,
    probability,
    predicted_value,
    predicted_month,
    -- Scores compare across segments only roughly; probabilities compare exactly.
    coalesce(probability, score) as ranking,
    unseen_values
from predictions
union all
select
    'card_combined' as scorecard,
    model,
    population,
    account_id,
    is_application,
    is_in_use,
    null as card_id,
    segment,
    card_segment,
    cast(
        round(zero_score + points_per_unit * ln(greatest(1 / bad_chance - 1, 1e-15))) as integer
    ) as score,
    1 - bad_chance as probability,
    null as predicted_value,
    null as predicted_month,
    1 - bad_chance as ranking,
    most_unseen as unseen_values
from combinations
