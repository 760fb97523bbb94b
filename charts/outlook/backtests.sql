select
    as_month(as_of || '-01') as "From",
    if(starts_with(measure, 'written_off'), 'Write-offs', words(measure)) || ' in ' || counted(months, 'month') as "Amount",
    number_within(projected, projected_lower, projected_upper, 0) as "Projected (95% interval)",
    as_count(actual) as "Actual",
    signed(as_percent(error)) as "Error",
    signed(as_percent(naive_error)) as "Naive forecast’s error",
    not is_inside as is_flagged
from projection_backtests
qualify row_number() over (partition by as_of, left(measure, 8), months order by measure) = 1
order by as_of desc, measure
