with
    months as (
        select month, sum(balance) as balance, sum(profit) as profit
        from book_history
        group by month
        -- Marts that an earlier Payback published have the months, and the totals below.
        union all
        select distinct month, null, null from customer_months where not exists (from book_history)
    )
select
    min(month) as first_month,
    max(month) as last_month,
    count(*) as months,
    (select mart_total + other_products from reconciliation where measure = 'closing_balance') as balance,
    list(months.balance order by month)[-1] - list(months.balance order by month)[-2] as balance_change,
    coalesce(sum(profit), (select profit from portfolio where attribute = 'all')) as profit,
    arg_max(profit, month) as last_profit,
    not exists (from input_problems where problem = 'no_income_visible') as shows_income,
    not exists (from input_problems where problem = 'no_losses_visible') as shows_losses,
    (select mart_total + other_products from reconciliation where measure = 'written_off') as written_off,
    (select mart_total + other_products from reconciliation where measure = 'recovered') as recovered,
    (select nullif(mart_total + other_products, 0) from reconciliation where measure = 'purchases') as lent,
    (select input_total from reconciliation where measure = 'overheads') as overheads,
    (
        select count(distinct problem_name(problem))
        from input_problems
        where severity = 'warning' and input != 'backtests'
    ) as warnings
from months
having count(*) > 0
