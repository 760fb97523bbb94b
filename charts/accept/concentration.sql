select
    'Month ' || control_month as "Control month",
    as_number(customers, 0) as "Customers",
    as_number(total, 0) as "Cumulative profit",
    as_percent(unprofitable_customers / nullif(customers, 0)) as "Unprofitable customers",
    as_number(stobachoff, 2) as "Stobachoff coefficient"
from profit_concentration
where measure = 'cumulative_profit' and population = 'all'
order by control_month
