-- One row per target and member that a model of it can learn from or be judged on. Higher is
-- better for the lender. Only `time_to_profit` and `default` have rows without a value: young
-- cohorts, which their fits read as censored.
with

    cards as (select * from {{ ref("int_payback__card_windows") }} where status = 'labelled'),

    card_targets as (
        select named.scorecard, account_id, not is_bad as is_good
        from cards
        cross join (values ('card_good'), ('card_combined'), ('revolver_good')) as named(scorecard)
        where named.scorecard != 'revolver_good' or not is_transactor
        union all
        select 'transactor' as scorecard, account_id, is_transactor as is_good
        from cards
    ),

    other_targets as (
        select 'cards' as population, scorecard, account_id, is_good
        from card_targets
        union all
        select
            'loans' as population,
            concat('loan_', risk) as scorecard,
            account_id,
            not (
                outcome = event and exit_month <= {{ payback.setting("outcome_months") }}
            ) as is_good
        from {{ ref("int_payback__loan_samples") }}
        cross join ({{ payback.loan_risks() }}) as risks
        where has_whole_window
    ),

    targets as (
        select 'customers' as population, *
        from {{ ref("int_payback__profit_targets") }}
        union all
        select
            population,
            'now' as known_at,
            scorecard,
            account_id,
            cast(is_good as integer) as target,
            null as months_at_risk,
            null as is_event,
            null as months_followed
        from other_targets
    )

select
    targets.scorecard,
    members.member_id,
    cast(targets.target as decimal(18, 4)) as target,
    targets.months_at_risk,
    targets.is_event,
    targets.months_followed
from targets
inner join
    {{ ref("int_payback__populations") }} as members
    on targets.known_at = members.known_at
    and targets.population = members.population
    and targets.account_id = members.account_id
where targets.target is not null or targets.scorecard in ('time_to_profit', 'default')
