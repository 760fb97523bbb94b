select
    model_name(rival) as "Rival",
    model_name(if(accepted_by = 'rival_only', rival, 'time_to_profit')) as "Accepted only by",
    as_count(customers) as "Customers",
    as_count(profit) as "Profit",
    as_count(balance) as "Still owed",
    as_percent(default_rate) as "Defaulted in the first {{ settings.outcome_months }} months"
from swap_sets
where control_month = $month and acceptance_rate = $rate and accepted_by in ('time_to_profit_only', 'rival_only')
order by scorecard_order(swap_sets.rival), accepted_by desc
