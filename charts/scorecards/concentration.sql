select
    'Month ' || control_month as "At",
    as_number(customers, 0) as "Customers",
    as_number(total, 0) as "Profit so far",
    as_percent(unprofitable_customers / nullif(customers, 0)) as "Unprofitable customers",
    as_number(stobachoff, 2) as "Concentration"
from profit_concentration
where measure = 'cumulative_profit' and population = 'all'
    and not exists (from analyses where analysis = 'profit_concentration' and status = 'skipped')
order by control_month
