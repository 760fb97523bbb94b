-- One row per scorecard in use and cohort old enough to have outcomes: does it still rank, and are
-- its probabilities still right? Accounts that this run's fit learned from are left out.
{{ payback.mart() }}

with

    aucs as (
        select * from {{ ref("int_payback__metrics") }} where model = 'by_cohort' and metric = 'auc'
    ),

    outcomes as (
        select
            scorecard,
            coalesce(cohort, 'all') as cohort,
            count(*) as accounts,
            count(case when is_good then 1 end) as goods,
            {{ payback.exact_sum("probability") }} as expected_goods
        from {{ ref("int_payback__judged_scores") }}
        where model = 'in_use' and is_monitored
        group by grouping sets ((scorecard), (scorecard, cohort))
    )

select
    outcomes.scorecard,
    outcomes.cohort,
    outcomes.accounts,
    aucs.value as auc,
    aucs.lower_bound as auc_lower,
    aucs.upper_bound as auc_upper,
    outcomes.expected_goods / outcomes.accounts as predicted,
    {{ payback.divide("outcomes.goods", "outcomes.accounts") }} as observed,
    {{ payback.share_bound("outcomes.goods", "outcomes.accounts", -1) }} as observed_lower,
    {{ payback.share_bound("outcomes.goods", "outcomes.accounts", 1) }} as observed_upper,
    outcomes.cohort = 'all' as is_total
from outcomes
left join aucs on outcomes.scorecard = aucs.scorecard and outcomes.cohort = aucs.segment
