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
    )

select
    scorecard,
    model,
    population,
    account_id,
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
