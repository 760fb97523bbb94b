-- One row: how the run made the profits of different months comparable, if it did.
select
    coalesce(bool_or(abs(monthly_cost_of_capital) > 1e-12), false) as is_discounted,
    coalesce(bool_or(abs(average_profit - profit) > 1e-4) filter (month_on_book = 1), false) as is_deflated
from customer_months
having count(*) > 0
