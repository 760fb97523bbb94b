with
    months as (
        select month, sum(columns(['balance', 'purchases', 'revenue', 'written_off', 'recovered', 'profit'])) as '\0'
        from book_history
        group by month
    )
select
    min(month) as first_month,
    max(month) as last_month,
    count(*) as months,
    arg_max(balance, month) as balance,
    list(balance order by month)[-1] - list(balance order by month)[-2] as balance_change,
    sum(profit) as profit,
    arg_max(profit, month) as last_profit,
    count(revenue) > 0 as shows_income,
    sum(written_off) as written_off,
    sum(recovered) as recovered,
    nullif(sum(purchases), 0) as lent,
    (select input_total from reconciliation where measure = 'overheads') as overheads,
    (
        select count(distinct problem_name(problem))
        from input_problems
        where severity = 'warning' and input != 'backtests'
    ) as warnings
from months
having count(*) > 0
