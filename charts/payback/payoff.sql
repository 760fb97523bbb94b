select
    sample_name(auc.sample) as "Sample",
    as_number(auc.observations, 0) as "Customers",
    number_within(auc.value, auc.lower_bound, auc.upper_bound, 3) as "AUC",
    as_number(payoff.observations, 0) as "Covered",
    as_percent(1 - payoff.value) as "Of those, by earnings",
    percent_within(payoff.value, payoff.lower_bound, payoff.upper_bound) as "Of those, by paying off"
from scorecard_performance as auc
left join scorecard_performance as payoff
    on auc.scorecard = payoff.scorecard
    and auc.sample = payoff.sample
    and payoff.metric = 'share_covered_by_payoff'
where auc.scorecard = 'time_to_profit' and auc.metric = 'auc'
order by sample_order(auc.sample)
