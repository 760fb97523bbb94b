-- One row per scorecard and account that it can learn from or be judged on. Every scorecard's
-- bins, fit and performance start here. Only `time_to_profit` has rows without a target: young
-- cohorts, which its hazard fit reads as censored.
with

    members as (select * from {{ ref("int_payback__members") }}),

    targets as (
        select
            profit_targets.scorecard,
            'customers' as population,
            profit_targets.account_id,
            profit_targets.target,
            histories.is_later,
            histories.months_at_risk,
            histories.is_event
        from {{ ref("int_payback__profit_targets") }} as profit_targets
        inner join
            {{ ref("int_payback__cohort_split") }} as histories
            on profit_targets.account_id = histories.account_id
        union all
        select
            scorecard,
            'cards' as population,
            account_id,
            case when is_target then 1 else 0 end as target,
            false as is_later,
            null as months_at_risk,
            null as is_event
        from {{ ref("int_payback__card_targets") }}
    )

select
    targets.scorecard,
    targets.population,
    targets.account_id,
    cast(targets.target as decimal(18, 4)) as target,
    targets.is_later,
    targets.months_at_risk,
    targets.is_event,
    members.sample,
    members.fold,
    members.segment,
    members.cohort_month,
    members.is_training
from targets
inner join
    members on targets.population = members.population and targets.account_id = members.account_id
where targets.target is not null or targets.scorecard = 'time_to_profit'
