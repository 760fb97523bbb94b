with
    tables as (select risk, model, score_group, month_on_book, incidence, later_incidence from survival_tables),
    groups as (select risk, model, score_group, later_loans from loan_groups),
    later as (select * from later_loans('tables', 'groups', {{ settings.outcome_months | int }})),
    figures as (
        select *, number_within(value, lower_bound, upper_bound, 2) as figure from loan_performance where method = 'cox'
    )
select
    model_name('loan_' || risk || '_' || model) as "Model",
    as_count(max(events) filter (metric = 'concordance' and sample = 'train')) as "Events learned from",
    {
        'Earlier loans': max(figure) filter (metric = 'concordance' and sample = 'train'),
        'Later loans': max(figure) filter (metric = 'concordance' and sample = 'holdout')
    } as "Concordance",
    {
        'Calibration slope': max(figure) filter (metric = 'calibration_slope' and sample = 'holdout'),
        'Expected': as_percent(max(expected)),
        'Actual': as_percent(max(actual))
    } as "Later loans",
    bool_or(metric = 'concordance' and sample = 'holdout' and value < 0.6) as is_flagged
from figures
left join later using (risk, model)
group by risk, figures.model
order by risk, figures.model
