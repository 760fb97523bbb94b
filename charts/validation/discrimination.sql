with
    scorecards as (select scorecard, sample, metric, value, lower_bound, upper_bound, observations from scorecard_performance),
    segments as (select model, segment, sample, metric, value, lower_bound, upper_bound, observations from segment_comparison),
    loan_metrics as (select risk, model, method, sample, metric, value, lower_bound, upper_bound, loans from loan_performance),
    metrics as (select * from rankings('scorecards', 'segments', 'loan_metrics')),
    figures as (
        select *, number_within(value, lower_bound, upper_bound, 3) as figure from metrics where not is_loan
    )
select
    label as "Scorecard",
    as_count(max(observations) filter (metric = 'auc' and sample = 'holdout')) as "In the holdout",
    {
        'Holdout': max(figure) filter (metric = 'auc' and sample = 'holdout'),
        'Later accounts': max(figure) filter (metric = 'auc' and sample = 'later_cohorts'),
        'Training': as_number(max(value) filter (metric = 'auc' and sample = 'train'), 3)
    } as "AUC",
    {
        'Gini': as_number(max(value) filter (metric = 'gini' and sample = 'holdout'), 3),
        'KS': as_number(max(value) filter (metric = 'ks' and sample = 'holdout'), 3)
    } as "Holdout",
    bool_or(metric = 'auc' and sample != 'train' and value < 0.6) as is_flagged
from figures
group by label, place
order by place
