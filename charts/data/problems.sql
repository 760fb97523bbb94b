select
    words(severity) as "Severity",
    input as "Input",
    column_name as "Column",
    words(problem) as "Problem",
    as_number(affected_rows, 0) as "Rows",
    example as "Example",
    advice as "What was done, and the remedy",
    severity = 'warning' as is_flagged
from input_problems
order by severity = 'note', input, problem, column_name
