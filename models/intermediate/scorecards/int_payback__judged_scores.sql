-- One row per scorecard, model and account, with its outcome and the sample that it is judged in.
-- The model `in_use` repeats the rows of whichever model scores the account.
with

    scores as (select * from {{ ref("int_payback__scores") }}),

    targets as (select * from {{ ref("int_payback__targets") }}),

    training_means as (
        select scorecard, avg(target) as mean_target
        from targets
        where is_training
        group by scorecard
    ),

    judged as (
        select
            scores.scorecard,
            scores.model,
            scores.is_in_use,
            case
                when scores.model = 'earlier_cohorts' then 'later_cohorts' else targets.sample
            end as sample,
            scores.segment,
            scores.account_id,
            scores.card_id,
            scores.score,
            scores.probability,
            scores.predicted_month,
            scores.ranking,
            -- For a yes-or-no target this is the target itself; for an amount, its better side.
            targets.target > training_means.mean_target as is_good,
            targets.months_at_risk,
            targets.is_event
        from scores
        inner join
            targets
            on scores.scorecard = targets.scorecard
            and scores.account_id = targets.account_id
        inner join training_means on scores.scorecard = training_means.scorecard
        where scores.model != 'earlier_cohorts' or targets.is_later
    ),

    labels as (
        select 'in_use' as label
        union all
        select 'generic' as label
        union all
        select 'segmented' as label
    )

select
    scorecard,
    labels.label as model,
    sample,
    segment,
    account_id,
    card_id,
    score,
    probability,
    predicted_month,
    ranking,
    is_good,
    months_at_risk,
    is_event
from judged
cross join labels
where
    (labels.label = 'in_use' and (is_in_use or model = 'earlier_cohorts'))
    or (labels.label = model and scorecard = 'time_to_profit')
