with
    balances as (select month, sum(balance) as balance from customer_months group by month),
    book as (
        select
            min(month) as first_month,
            max(month) as last_month,
            count(*) as months,
            arg_max(balances.balance, month) as balance,
            list(balances.balance order by month)[-1] - list(balances.balance order by month)[-2] as balance_change,
            sum(profit) as profit,
            arg_max(profit, month) as last_profit,
            sum(overheads) as overheads,
            count(interest) > 0 as shows_income
        from balances
        left join calendar_profit using (month)
    )
select
    *,
    (select mart_total from reconciliation where measure = 'written_off') as written_off,
    (select mart_total from reconciliation where measure = 'recovered') as recovered,
    (select count(*) from customer_outcomes where outcome != 'never_used') as customers,
    (select nullif(mart_total, 0) from reconciliation where measure = 'purchases') as lent,
    not exists (from input_problems where problem = 'no_losses_visible') as shows_losses,
    (select other_products from reconciliation where measure = 'closing_balance') as other_balance,
    (
        select count(distinct problem_name(problem))
        from input_problems
        where severity = 'warning' and input != 'backtests'
    ) as warnings
from book
where months > 0
