-- One row: the weakest scorecard or loan model that was tested, and how many are weak.
with
    scorecards as (select scorecard, sample, metric, value, lower_bound, upper_bound, observations from scorecard_performance),
    segments as (select model, segment, sample, metric, value, lower_bound, upper_bound, observations from segment_comparison),
    loan_metrics as (select risk, model, method, sample, metric, value, lower_bound, upper_bound, loans from loan_performance),
    metrics as (select * from rankings('scorecards', 'segments', 'loan_metrics')),
    aucs as (
        select
            label,
            is_loan,
            place,
            max(value) filter (metric = 'auc' and sample = 'holdout') as holdout,
            max(lower_bound) filter (metric = 'auc' and sample = 'holdout') as holdout_lower,
            max(upper_bound) filter (metric = 'auc' and sample = 'holdout') as holdout_upper,
            max(value) filter (metric = 'auc' and sample = 'later_cohorts') as later,
            max(lower_bound) filter (metric = 'auc' and sample = 'later_cohorts') as later_lower,
            max(upper_bound) filter (metric = 'auc' and sample = 'later_cohorts') as later_upper,
            max(value) filter (metric = 'auc' and sample = 'train') as train,
            arg_min(value, sample_order(sample)) filter (metric = 'calibration_slope' and sample != 'train') as slope,
            arg_min(sample, sample_order(sample)) filter (metric = 'calibration_slope' and sample != 'train') as slope_sample
        from metrics
        group by label, is_loan, place
    ),
    tested as (select *, least(holdout, later) as auc from aucs where auc is not null)
select
    *,
    count(*) over () as rankings,
    count_if(auc < 0.6) over () as weak
from tested
order by auc, place
limit 1
