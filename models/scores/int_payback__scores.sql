-- One row per scorecard or loan model, route and member: its score and what that score predicts.
-- A loan model's rows have its risk, and the group in its survival table.
with

    totals as (select * from {{ ref("int_payback__points_totals") }}),

    scorecards as (select * from {{ ref("int_payback__scorecards") }}),

    score_groups as (
        select {{ payback.loan_model_id() }} as scorecard_id, *
        from {{ payback.fitted("loan", "groups") }} as fitted
    ),

    -- The predicted month is the first in which the chance of profit reaches the percentile.
    timings as (
        select
            scorecard_id,
            score,
            scheduled_month,
            percentile,
            max(probability) as probability,
            min(case when probability * 100 >= percentile then month_on_book end) as predicted_month
        from
            (select distinct scorecard_id, score, scheduled_month, percentile from totals) as scores
        inner join
            {{ ref("int_payback__score_curves") }} using (scorecard_id, score, scheduled_month)
        group by scorecard_id, score, scheduled_month, percentile
    ),

    predictions as (
        select
            member_id,
            totals.model,
            totals.is_in_use,
            totals.segment,
            scorecards.segment as scorecard_segment,
            kind,
            scorecard,
            target,
            scorecard_id,
            score,
            scheduled_month,
            unseen_values,
            case
                link
                when 'hazard'
                then timings.probability
                when 'logit'
                then 1 / (1 + exp((zero_score - score) / points_per_unit))
                when 'cox'
                then (1 - tanh((logistic_intercept + logistic_effect) / 2)) / 2
            end as probability,
            case
                when link = 'linear' then (score - zero_score) / points_per_unit
            end as predicted_value,
            timings.predicted_month,
            case when link = 'cox' then cox_effect end as linear_predictor,
            logistic_intercept + logistic_effect as log_odds
        from totals
        inner join scorecards using (scorecard_id)
        left join timings using (scorecard_id, score, scheduled_month, percentile)
    ),

    -- Paper 3, eq. 4: a transactor cannot go bad. It has no points, and takes its parts' scale.
    combinations as (
        select
            transactor.*,
            scorecards.zero_score,
            scorecards.points_per_unit,
            greatest(
                (1 - transactor.probability) * (1 - revolver.probability), 1e-15
            ) as bad_chance,
            greatest(transactor.unseen_values, revolver.unseen_values) as most_unseen
        from predictions as transactor
        inner join predictions as revolver on transactor.member_id = revolver.member_id
        inner join scorecards on revolver.scorecard_id = scorecards.scorecard_id
        where transactor.scorecard = 'transactor' and revolver.scorecard = 'revolver_good'
    ),

    scores as (
        select *
        from predictions
        union all
        select
            member_id,
            model,
            is_in_use,
            segment,
            scorecard_segment,
            kind,
            'card_combined' as scorecard,
            'card_combined' as target,
            null as scorecard_id,
            cast(
                round(
                    zero_score + points_per_unit * ln(greatest(1 / bad_chance - 1, 1e-15))
                ) as integer
            ) as score,
            scheduled_month,
            most_unseen as unseen_values,
            1 - bad_chance as probability,
            predicted_value,
            predicted_month,
            linear_predictor,
            log_odds
        from combinations
    )

select
    scores.*,
    members.known_at,
    members.known_at is null as is_champion,
    members.population,
    members.account_id,
    members.application_id,
    score_groups.risk,
    score_groups.score_group,
    (1 + tanh(scores.log_odds / 2)) / 2 as logistic_probability,
    -- Higher is better. Scores compare across segments only roughly, and a loan's points are risk.
    coalesce(- linear_predictor, probability, score) as ranking
from scores
inner join {{ ref("int_payback__populations") }} as members on scores.member_id = members.member_id
left join
    score_groups
    on scores.scorecard_id = score_groups.scorecard_id
    and scores.score between score_groups.lowest_score and score_groups.highest_score
