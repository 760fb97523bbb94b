with
    book as (
        select
            min(month) as first_month,
            max(month) as last_month,
            count(*) as months,
            arg_max(balance, month) as balance,
            list(balance order by month)[-1] - list(balance order by month)[-2] as balance_change,
            sum(profit) as profit,
            arg_max(profit, month) as last_profit,
            sum(overheads) as overheads,
            sum(written_off) as written_off,
            sum(recovered) as recovered,
            not exists (from analyses where analysis = 'calendar_profit' and status = 'skipped') as shows_income
        from calendar_profit
    )
select
    * replace (if(shows_income, profit, null) as profit, if(shows_income, last_profit, null) as last_profit),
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
