select item as "Item", coalesce(finding, '–') as "This run"
from (
    values
        (1, 'Months measured', (
            select strftime(min(month), '%B %Y') || ' to ' || strftime(max(month), '%B %Y')
            from calendar_profit
        )),
        (2, 'Largest difference in the reconciliation', (
            select as_number(max(abs(difference)), 2) from reconciliation
        )),
        (3, 'Warnings on the inputs and fits', (
            select coalesce(string_agg(distinct words(problem), '; ' order by words(problem)), 'None')
            from input_problems
            where severity = 'warning'
        )),
        (4, 'Analyses skipped', (
            select coalesce(string_agg(analysis, ', ' order by analysis), 'None')
            from analyses
            where status = 'skipped'
        ))
) as items (place, item, finding)
order by place
