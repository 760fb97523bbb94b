select
    if(model.metric = 'auc_at_exit', 'AUC1, at exit', 'AUC3, over customer-months') as "Metric",
    sample_name(model.sample) as "Sample",
    number_within(model.value, model.lower_bound, model.upper_bound, 3) as "With the scorecard",
    number_within(alone.value, alone.lower_bound, alone.upper_bound, 3) as "With no attributes"
from scorecard_performance as model
inner join scorecard_performance as alone
    on model.scorecard = alone.scorecard
    and model.sample = alone.sample
    and model.metric || '_no_attributes' = alone.metric
order by model.metric desc, sample_order(model.sample)
