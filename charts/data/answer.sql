select
    count(distinct problem_name(problem)) as warnings,
    arg_max(problem_name(problem), amount_at_stake order by problem) as largest,
    max(amount_at_stake) as at_stake,
    (select max(abs(difference)) from reconciliation) as difference,
    (select count(*) from analyses where status = 'ran') as ran,
    (select count(*) from analyses where status = 'skipped') as skipped
from input_problems
-- A ranking that lost in the backtest is a finding about the models, and not about the data.
where severity = 'warning' and input != 'backtests'
