select
    words(rival) as "Rival",
    words(if(accepted_by = 'rival_only', rival, 'time_to_profit')) as "Accepted only by",
    as_number(customers, 0) as "Customers",
    as_number(control_month, 0) as "At month",
    as_number(profit, 0) as "Profit",
    as_number(balance, 0) as "Balance",
    as_percent(portfolio_return) as "Portfolio return",
    as_percent(default_rate) as "Default rate"
from swap_sets
where control_month = (select max(control_month) from swap_sets)
    and acceptance_rate = 0.7
    and accepted_by in ('time_to_profit_only', 'rival_only')
order by scorecard_order(swap_sets.rival), accepted_by desc
