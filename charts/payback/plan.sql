select
    'Month ' || control_month as "At",
    as_percent(sum(funding_potential) filter (category = 1)) as "Paid back as predicted",
    as_percent(sum(funding_potential) filter (category = 2)) as "Paid back, not predicted",
    as_percent(sum(funding_potential) filter (category = 3)) as "Predicted, not paid back",
    as_percent(max(net_organic_funding)) as "Net funding",
    as_percent(max(accuracy_so_far)) as "Customers called right so far"
from funding_plan
where model = 'in_use' and segment = 'all'
group by control_month
order by control_month
