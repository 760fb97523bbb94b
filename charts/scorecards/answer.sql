with
    everyone as (
        select
            control_month,
            max(customers) as all_customers,
            max(profit) as all_profit,
            max(average_balance_return) as all_return,
            max(default_rate) as all_default_rate
        from acceptance_curves
        where acceptance_rate = 1
        group by control_month
    )
select
    control_month as month,
    acceptance_rate as rate,
    scorecard,
    profit,
    profit_lower,
    profit_upper,
    average_balance_return,
    default_rate,
    everyone.*,
    max(profit) filter (scorecard = 'default') over (partition by control_month, acceptance_rate) as default_profit
from acceptance_curves
inner join everyone using (control_month)
where acceptance_rate in (0.5, 0.6, 0.7, 0.8, 0.9)
qualify row_number() over (partition by control_month, acceptance_rate order by profit desc, scorecard) = 1
