select
    strftime(month, '%b %Y') as "Month",
    as_number(customers, 0) as "Customers expected",
    number_within(amount, amount_lower, amount_upper, 0) as "Amount (95% interval)",
    as_number(amount_extrapolated, 0) as "Of it, extrapolated",
    number_within(cumulative_amount, cumulative_amount_lower, cumulative_amount_upper, 0)
        as "Running total (95% interval)"
from funding_forecast
order by funding_forecast.month
