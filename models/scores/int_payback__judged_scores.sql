-- One row per scorecard or loan model, model and account, with its outcome and the sample that it
-- is judged in. The model `in_use` repeats the rows of whichever model scores the account.
with

    -- Later cohorts are the accounts of the year after the latest backtest date, as scored then.
    scores as (
        select *
        from {{ ref("int_payback__scores") }}
        where known_at = 'now' or known_at = {{ payback.latest_backtest_date() }}
    ),

    judged as (
        select
            scores.*,
            case
                when scores.known_at = 'now' then members.sample else 'later_cohorts'
            end as sample,
            -- An amount is good when it is above its training mean.
            targets.target > case
                when scorecards.link = 'linear' then scorecards.mean_target else 0
            end as is_good,
            {{ payback.month_text("members.cohort_month") }} as cohort,
            targets.target as outcome,
            targets.months_at_risk,
            targets.is_event
        from scores
        inner join
            {{ ref("int_payback__populations") }} as members
            on scores.population = members.population
            and scores.account_id = members.account_id
            and members.known_at = 'now'
        inner join
            {{ ref("int_payback__targets") }} as targets
            on scores.target = targets.scorecard
            and members.member_id = targets.member_id
        left join
            {{ ref("int_payback__scorecards") }} as scorecards
            on scores.scorecard_id = scorecards.scorecard_id
    ),

    -- Decile 1 is the worst, and accounts that tie stay together.
    deciles as (
        select
            scorecard,
            sample,
            ranking,
            floor(
                10
                * (sum(count(*)) over (partition by scorecard, sample order by ranking) - count(*))
                / sum(count(*)) over (partition by scorecard, sample)
            )
            + 1 as decile
        from judged
        where
            kind = 'scorecard'
            and (is_in_use or known_at != 'now')
            and is_good is not null
            and probability is not null
        group by scorecard, sample, ranking
    )

select
    scorecard,
    kind,
    labels.label as model,
    sample,
    segment,
    account_id,
    scorecard_id,
    score,
    scheduled_month,
    probability,
    predicted_value,
    outcome,
    predicted_month,
    ranking,
    is_good,
    cast(
        case when labels.label = 'in_use' and is_good is not null then decile end as integer
    ) as decile,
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
left join deciles using (scorecard, sample, ranking)
cross join (values ('in_use'), ('generic'), ('segmented')) as labels(label)
where
    (labels.label = 'in_use' and (is_in_use or known_at != 'now'))
    or (labels.label = model and scorecard = 'time_to_profit' and known_at = 'now')
