-- One row per scorecard, model and account, with its outcome and the sample that it is judged in.
-- The model `in_use` repeats the rows of whichever model scores the account.
with

    scores as (select * from {{ ref("int_payback__scores") }}),

    targets as (select * from {{ ref("int_payback__targets") }}),

    cards as (select * from {{ ref("int_payback__cards") }}),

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
            -- An amount is good when it is above its training mean.
            targets.target
            > case when cards.link = 'linear' then cards.mean_target else 0 end as is_good,
            {{ payback.month_text("targets.cohort_month") }} as cohort,
            targets.months_at_risk,
            targets.is_event
        from scores
        inner join
            targets
            on scores.scorecard = targets.scorecard
            and scores.account_id = targets.account_id
        left join cards on scores.card_id = cards.card_id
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
    cohort,
    -- Monitoring reads the outcomes that this run's fit has not seen.
    is_good is not null
    and cohort is not null
    and (
        sample = 'holdout' or (sample = 'train' and {{ payback.setting("frozen") is not none }})
    ) as is_monitored,
    months_at_risk,
    is_event
from judged
cross join labels
where
    (labels.label = 'in_use' and (is_in_use or model = 'earlier_cohorts'))
    or (labels.label = model and scorecard = 'time_to_profit')
