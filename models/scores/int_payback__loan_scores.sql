-- One row per loan model and loan or application that it scores, with its group in the table.
{{ config(materialized="view") }}

select
    scores.account_id,
    scores.application_id,
    score_groups.risk,
    score_groups.model,
    scores.score,
    score_groups.score_group,
    scores.linear_predictor,
    scores.log_odds,
    (1 + tanh(scores.log_odds / 2)) / 2 as logistic_probability,
    scores.unseen_values > 0 as has_neutral_bin
from {{ ref("int_payback__scores") }} as scores
inner join
    (
        select {{ payback.loan_model_id() }} as scorecard_id, *
        from {{ payback.fitted("loan", "groups") }} as cut
    ) as score_groups
    on scores.scorecard_id = score_groups.scorecard_id
    and scores.score between score_groups.lowest_score and score_groups.highest_score
