with
    metrics as (
        select *, number_within(value, lower_bound, upper_bound, 3) as figure
        from scorecard_performance
    )
select
    words(scorecard) as "Scorecard",
    words(sample) as "Sample",
    as_number(max(observations) filter (metric = 'auc'), 0) as "Customers or cards",
    max(figure) filter (metric = 'auc') as "AUC",
    max(figure) filter (metric = 'gini') as "Gini",
    max(figure) filter (metric = 'ks') as "KS"
from metrics
group by metrics.scorecard, metrics.sample
order by sample_order(metrics.sample), scorecard_order(metrics.scorecard)
