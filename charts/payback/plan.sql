select
    'Month ' || control_month as "Control month",
    as_percent(sum(funding_potential) filter (category = 1)) as "Identified",
    as_percent(sum(funding_potential) filter (category = 2)) as "Delayed",
    as_percent(sum(funding_potential) filter (category = 3)) as "Anticipated",
    as_percent(max(net_organic_funding)) as "Net organic funding",
    as_percent(max(accuracy_so_far)) as "Customers called right so far"
from funding_plan
where model = 'in_use' and segment = 'all'
group by control_month
order by control_month
