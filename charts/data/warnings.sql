select
    problem_name(problem) as "Problem",
    concat_ws(', column ', words(input), nullif(column_name, 'all')) as "Where",
    as_count(affected_rows) as "Rows",
    as_count(amount_at_stake) as "At stake",
    example as "Example",
    plainly(advice) as "What was done, and the remedy"
from input_problems
where severity = 'warning' and input != 'backtests'
order by amount_at_stake desc nulls last, input, problem, column_name
