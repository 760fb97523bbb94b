-- One row per target and member that a model of it can learn from or be judged on. Higher is
-- better for the lender. Only `time_to_profit` and `default` have rows without a value: young
-- cohorts, which their fits read as censored.
{%- set threshold = payback.setting("threshold") %}
{%- set window = payback.setting("outcome_months") %}
with

    labels as (select * from {{ ref("int_payback__customer_labels") }}),

    return_limits as (
        select
            known_at,
            percentile_cont(0.01) within group (order by cumulative_return) as lowest,
            percentile_cont(0.99) within group (order by cumulative_return) as highest
        from labels
        where sample = 'train'
        group by known_at
    ),

    scorecards as (
        select named.scorecard
        from
            (values ('time_to_profit'), ('profit'), ('return'), ('coverage'), ('default')) as named(
                scorecard
            )
    ),

    profit_targets as (
        select
            labels.known_at,
            scorecard,
            account_id,
            case
                when scorecard = 'time_to_profit' and has_had_horizon
                then cast(is_profitable as integer)
                when scorecard = 'profit'
                then cumulative_profit
                -- Paper 1's trimmed sample: a return needs a balance, and explodes as that nears
                -- zero.
                when scorecard = 'return' and cumulative_return is not null
                then least(greatest(cumulative_return, lowest), highest)
                when scorecard = 'coverage' and cumulative_return is not null
                then least(greatest(cumulative_return, -{{ threshold }}), {{ threshold }})
                when scorecard = 'coverage'
                then {{ threshold }} * (2 * cast(is_covered as integer) - 1)
                when scorecard = 'default'
                then cast(not is_defaulter as integer)
            end as target,
            case
                when scorecard = 'default'
                then coalesce(default_month, least(months_seen, {{ window }}))
                else months_at_risk
            end as months_at_risk,
            case
                when scorecard = 'default' then default_month is not null else is_profitable
            end as is_event,
            -- How long it could have been watched, which must not depend on when its event came.
            case
                when scorecard = 'default' and default_month is not null then age else months_seen
            end as months_followed
        from labels
        left join return_limits on labels.known_at = return_limits.known_at
        cross join scorecards
    ),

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
            not (outcome = event and exit_month <= {{ window }}) as is_good
        from {{ ref("int_payback__loan_samples") }}
        cross join ({{ payback.loan_risks() }}) as risks
        where has_whole_window
    ),

    targets as (
        select 'customers' as population, *
        from profit_targets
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
