with
    outcomes as (select first_account_id, months_at_risk, time_to_profit, covered_by from customer_outcomes),
    summary as (select account_id, term_months from account_summary),
    curves as (
        select
            *,
            min(month) filter (covered >= 0.5) over (partition by term) as median,
            max(month) over (partition by term) as last
        from being_covered('outcomes', 'summary')
    ),
    aucs as (
        select segment as term, value as auc
        from segment_comparison
        where model = 'in_use' and sample = 'holdout' and metric = 'auc' and segment != 'all'
            and (select value from run_settings where setting = 'payback_segment_by') = 'term_months'
        union all
        select 'all', value
        from scorecard_performance
        where scorecard = 'time_to_profit' and sample = 'holdout' and metric = 'auc'
    )
select *
from curves
left join aucs using (term)
where not exists (from analyses where analysis = 'cumulative_profit' and status = 'skipped')
qualify month % 6 = 0 or month = max(month) over ()
