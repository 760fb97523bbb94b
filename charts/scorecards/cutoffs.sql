select
    model_name(scorecard) as "Scorecard",
    as_count(cutoff_score) as "Score",
    as_percent(cutoff_probability) as "Probability",
    number_within(profit, profit_lower, profit_upper, 0) as "Profit",
    percent_within(average_balance_return, average_balance_return_lower, average_balance_return_upper)
        as "Return on the average balance",
    percent_within(default_rate, default_rate_lower, default_rate_upper)
        as "Defaulted in the first {{ settings.outcome_months }} months"
from acceptance_curves
where control_month = $month and acceptance_rate = $rate
order by scorecard_order(acceptance_curves.scorecard)
