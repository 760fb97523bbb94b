select
    as_number(100 * acceptance_rate, 0) || '%' as "Rate",
    if(acceptance_rate = 1, 'Any', words(scorecard)) as "Scorecard",
    as_number(if(acceptance_rate < 1, cutoff_score, null), 0) as "Score",
    as_percent(if(acceptance_rate < 1, cutoff_probability, null)) as "Probability",
    number_within(profit, profit_lower, profit_upper, 0) as "Profit",
    percent_within(portfolio_return, portfolio_return_lower, portfolio_return_upper)
        as "Portfolio return",
    percent_within(
        average_balance_return, average_balance_return_lower, average_balance_return_upper
    ) as "On the average balance",
    percent_within(default_rate, default_rate_lower, default_rate_upper) as "Default rate"
from acceptance_curves
where control_month = (select max(control_month) from acceptance_curves)
    and acceptance_rate in (0.5, 0.7, 0.9, 1)
qualify acceptance_rate < 1 or row_number() over (partition by acceptance_rate order by scorecard) = 1
order by acceptance_rate, scorecard_order(acceptance_curves.scorecard)
