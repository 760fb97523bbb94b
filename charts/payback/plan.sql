select
    'Month ' || control_month as "At",
    as_percent(sum(funding_potential) filter (category = 1)) as "Covered as predicted",
    as_percent(sum(funding_potential) filter (category = 2)) as "Covered, not predicted",
    as_percent(sum(funding_potential) filter (category = 3)) as "Predicted, not covered",
    as_percent(max(net_organic_funding)) as "Net funding",
    as_percent(max(accuracy_so_far)) as "Customers called right so far"
from funding_plan
where model = 'in_use' and segment = 'all'
group by control_month
order by control_month
